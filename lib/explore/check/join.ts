import { quoted, refuse } from "@/lib/plan/mistake";
import type { Join, Placed, Step } from "@/lib/plan/plan";
import { plain } from "@/lib/plan/types";
import { allOf } from "../planner/filter";
import { grouped } from "../planner/group";
import { joined } from "../planner/join";
import { node } from "../planner/node";
import { closed, type Field, Lowering, mapTerms, type Relation, relationOf, shownFields } from "../planner/relation";
import { call, newColumn } from "../planner/term";
import { loose, met } from "./coerce";
import { columnOf, type Context, inside, placeIn, tablesOf } from "./context";
import { conditionOf } from "./expression";

export function joinOf(input: Relation, step: Join & Placed, context: Context): Relation {
  const { plan, on, using, lateral, at } = step;
  const how = step.how === "cross" ? "inner" : step.how;
  if ((step.how === "cross") !== !(on ?? using) || (on && using))
    refuse("A cross join takes no condition, and any other either `on` or `using`.", at);
  const inner = lateral ? inside(placeIn(input, context), plan) : undefined;
  const other = inner?.relation ?? context.checking.relationOf(plan, context);
  const twice = tablesOf(other.fields).find((table) => tablesOf(input.fields).includes(table));
  if (twice) refuse(`${quoted(twice)} names both sides of this join. Give one an alias.`, at);
  if (inner?.captured.length && (how === "right" || how === "full"))
    refuse("LATERAL needs an inner or a left join.", at);

  const lowering = new Lowering(how === "right" || how === "full" ? (input = closed(input)) : input);
  const captured = inner?.captured.map(({ slot, term }) => ({ slot, term: lowering.lower(term) }));
  const outer = captured?.length ? captured : undefined;
  const [left, right] = [lowering.into(input), how === "left" || how === "full" || outer ? closed(other) : other];
  if (!using) {
    const place = { ...placeIn(left, context, "a join's condition"), fields: [...left.fields, ...right.fields] };
    return joined(how, left, right, on && conditionOf(on, { ...place, isJoin: true }), outer);
  }

  const pairs = using.map((name) => {
    const own = { ...context, outer: undefined };
    const sides = [left, right].map((side) => columnOf(placeIn(side, own), { name, at }));
    return { name, sides: met(sides, "USING", at, "operands") };
  });
  const result = joined(
    how,
    left,
    right,
    allOf(pairs.map(({ sides }) => call("($1 = $2)", plain("boolean"), ...sides))),
    outer,
  );
  const merged = pairs.flatMap(({ name, sides: [one, other] }): Field[] => {
    if (!one || !other) return [];
    return [
      { name, term: how === "full" ? call("coalesce($1, $2)", one.type, one, other) : how === "right" ? other : one },
    ];
  });
  const others = result.fields.map((field) => (using.includes(field.name) ? { ...field, isHidden: true } : field));
  return { ...result, fields: [...merged, ...others] };
}

type Combination = Step & { step: "union" | "intersect" | "except" };

export function combined(left: Relation, { step, plan, all = false, by_name, at }: Combination, context: Context) {
  const right = context.checking.relationOf(plan, context);
  const [ours, theirs] = [shownFields(left), shownFields(right)];
  const word = step.toUpperCase();
  if (!by_name && ours.length !== theirs.length)
    refuse(`The sides of ${word} must have as many columns, and have ${ours.length} and ${theirs.length}.`, at);
  const names = by_name ? [...new Set([...ours, ...theirs].map(({ name }) => name))] : ours.map(({ name }) => name);
  const pairs = names.map((name, index) => {
    const sides = [ours, theirs].map((side) => (by_name ? side.find((field) => field.name === name) : side[index]));
    const terms = met(
      sides.map((field) => (field ? { ...field.term, written: field.name } : loose(null))),
      word,
      at,
      "values",
    );
    return { name, terms, term: newColumn(terms[0]?.type ?? plain("string")) };
  });

  const sides = [left, right].map((side, index) => {
    const lowering = new Lowering(side);
    const terms = pairs.flatMap(({ terms }) => terms[index] ?? []).map(lowering.lower);
    return { node: lowering.node, terms };
  });
  const slots = pairs.map(({ term }) => term);
  const fields = pairs.map(({ name, term }) => ({ name, term }));
  const rows = relationOf(node({ kind: step, all: all || step === "union", slots, sides }), fields);
  if (all || step !== "union") return rows;
  // Grouping drops repeats as UNION does, and keeps what produced each row.
  const { groups, regroup } = grouped(rows, slots, [], "");
  return mapTerms({ ...groups, fields }, regroup);
}
