import { isPlanMistake, PlanMistake, refuse, refuseName } from "@/lib/plan/mistake";
import type { Expression, Plan, Step } from "@/lib/plan/plan";
import { plain } from "@/lib/plan/types";
import { exploded, fieldsOf } from "../functions/collections";
import { filtered } from "../planner/filter";
import { node, oneRow } from "../planner/node";
import { type Field, limited, Lowering, type Relation, relationOf, withRowsRead } from "../planner/relation";
import { ascending, has, newColumn, type Term } from "../planner/term";
import { described, expected } from "./coerce";
import { type Context, countStep, findField, placeIn } from "./context";
import { conditionOf, termOf } from "./expression";
import { combined, joinOf } from "./join";
import { orderingOf } from "./ordering";
import { named, originOf, withNamed } from "./origin";
import { asField, selected } from "./select";

/** In the place of the field of its name, or else last. */
function withField(fields: Field[], name: string, term: Term, at?: number): Field[] {
  const old = findField(fields, { name, at });
  return old ? fields.map((field) => (field === old ? { ...field, term } : field)) : [...fields, { name, term }];
}

function ofEachRow(expression: Expression, input: Relation, context: Context): Term {
  const term = termOf(expression, placeIn(input, context));
  if (has(term, "aggregate")) refuse("An aggregate needs groups, or a window. Use groupBy, or OVER.", expression.at);
  return asField(term);
}

function countOf(expression: Expression | undefined, context: Context): number | undefined {
  if (!expression) return undefined;
  const given = termOf(expression, placeIn(relationOf(oneRow(), []), context, "LIMIT"));
  const count = expected(given, plain("integer"), "LIMIT or OFFSET");
  if (count.kind !== "value" || Number(count.value) < 0)
    refuse("LIMIT and OFFSET take a fixed whole number from 0, or a parameter.", expression.at);
  return count.value === null ? undefined : Math.min(Number(count.value), Number.MAX_SAFE_INTEGER);
}

function explosionOf(input: Relation, step: Step & { step: "explode" }, context: Context): Relation {
  const { name, table, keep_empty: keepsEmpty = false, at } = step;
  const given = ofEachRow(step.value, input, context);
  const items = given.kind === "explode" ? given : exploded(given);
  const [list = items] = items.args;
  if (has(list, "explode") || has(list, "window")) refuse("Compute this array in a step before.", at);
  const lowering = new Lowering(input);
  const array = lowering.lower(list);
  const [item, position] = [newColumn(items.type), newColumn(plain("integer"))];
  lowering.node = node({ kind: "explode", input: lowering.node, array, item, position, keepsEmpty });

  const added = [
    { name, table, term: item },
    ...(step.position ? [{ name: step.position, table, term: position }] : []),
  ];
  const fields = table
    ? [...input.fields, ...added]
    : added.reduce((all, own) => withField(all, own.name, own.term, at), input.fields);
  return lowering.into({
    ...input,
    fields,
    order: input.order.length > 0 ? [...input.order, ascending(position)] : [],
  });
}

function unnested(input: Relation, name: string, at?: number): Relation {
  const whole =
    findField(input.fields, { name, at }) ??
    refuseName(
      "column",
      name,
      input.fields.map(({ name }) => name),
      at,
    );
  if (whole.term.type.kind !== "struct")
    refuse(`Only a struct can be unnested, and this is ${described(whole.term)}. For an array, use explode.`, at);
  return { ...input, fields: input.fields.flatMap((field) => (field === whole ? fieldsOf(whole.term) : field)) };
}

function stepOf(input: Relation, step: Step, context: Context): Relation {
  switch (step.step) {
    case "select":
      return selected(input, step, context);
    case "with_column":
      return withRowsRead({
        ...input,
        fields: withField(input.fields, step.name, ofEachRow(step.value, input, context), step.at),
      });
    case "filter":
      return filtered(input, conditionOf(step.where, placeIn(input, context, "a filter")));
    case "sort":
      return withRowsRead({
        ...input,
        order: step.by.map((key) => orderingOf(key, ofEachRow(key.by, input, context))),
      });
    case "limit":
      return limited(input, countOf(step.count, context), countOf(step.offset, context));
    case "join":
      return joinOf(input, step, context);
    case "explode":
      return explosionOf(input, step, context);
    case "unnest":
      return unnested(input, step.column, step.at);
    case "alias":
      return named(input, step.name, step.columns, step.at);
    default:
      return combined(input, step, context);
  }
}

export function relationOfPlan(plan: Plan, outer: Context): Relation {
  countStep(outer);
  const context = withNamed(plan, outer);
  return plan.steps.reduce(
    (input, step, index) => {
      countStep(context);
      try {
        return stepOf(input, step, context);
      } catch (error) {
        if (!isPlanMistake(error)) throw error;
        const place = [`step ${index + 1} (${step.step})`, error.step].filter(Boolean).join(", in its ");
        throw new PlanMistake(error.advice, error.at, error.suggestion, place);
      }
    },
    originOf(plan.from, context),
  );
}
