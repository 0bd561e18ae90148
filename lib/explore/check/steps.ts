import { isPlanMistake, PlanMistake, refuse, refuseName } from "@/lib/plan/mistake";
import type { Expression, Plan, Step } from "@/lib/plan/plan";
import { plain } from "@/lib/plan/types";
import { fieldsOf } from "../functions/collections";
import { filtered } from "../planner/filter";
import { oneRow } from "../planner/node";
import { limited, type Relation, relationOf, withRowsRead } from "../planner/relation";
import { has, type Term } from "../planner/term";
import { described, expected } from "./coerce";
import { type Context, countParts, countStep, findField, placeIn, withField } from "./context";
import { explosionOf } from "./explode";
import { conditionOf, termOf } from "./expression";
import { combined, joinOf } from "./join";
import { orderingOf } from "./ordering";
import { named, originOf, withNamed } from "./origin";
import { asField, selected } from "./select";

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
      return explosionOf(input, step, ofEachRow(step.value, input, context));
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
      countParts(context, input.fields);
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
