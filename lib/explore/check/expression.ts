import { refuse } from "@/lib/plan/mistake";
import type { Expression } from "@/lib/plan/plan";
import { arrayOf, type DataType, plain } from "@/lib/plan/types";
import { toItem } from "../compile/storage";
import { node } from "../planner/node";
import { Lowering, reordered, shownFields } from "../planner/relation";
import { branching, call, constant, type Term, term } from "../planner/term";
import { callOf } from "./call";
import { cast } from "./cast";
import { definite, expected, loose, met, typeOfValue, valueAs } from "./coerce";
import { columnOf, inside, type Place } from "./context";
import { typeAt } from "./type-at";

const BOOLEAN = plain("boolean");

export const conditionOf = (expression: Expression, place: Place): Term =>
  expected(termOf(expression, place), BOOLEAN, "A condition");

function whenOf({ cases, otherwise, at }: Expression & { kind: "when" }, place: Place): Term {
  const tests = cases.map(({ when }) => conditionOf(when, place));
  const results = [...cases.map(({ then }) => termOf(then, place)), otherwise ? termOf(otherwise, place) : loose(null)];
  const values = met(results, "CASE", at, "values");
  const branches = tests.map((_, index) => `WHEN $${index + 1} THEN $${tests.length + index + 1}`);
  const template = `CASE ${branches.join(" ")} ELSE $${2 * tests.length + 1} END`;
  return branching("case", template, values[0]?.type ?? BOOLEAN, ...tests, ...values);
}

function subqueryOf({ plan, as, value, at }: Expression & { kind: "subquery" }, place: Place): Term {
  const { relation, captured } = inside(place, plan);
  const lowering = new Lowering(relation);
  const made = (template: string, type: DataType, output?: Term, ...more: Term[]) => {
    const own = { output: output && lowering.lower(output), outer: captured.map(({ slot }) => slot.id) };
    const args = [...captured.map(({ term }) => term), ...more];
    return term({ kind: "subquery", template, ...own, node: lowering.node }, type, args);
  };
  if (as === "exists") return made("EXISTS ($0)", BOOLEAN);

  const [only, second] = shownFields(relation);
  if (!only || second) refuse("This subquery must have exactly one column.", at);
  const output = definite(only.term);
  if (as === "value") return made("($0)", output.type, output);
  if (as === "array") {
    const order = reordered(relation.order, lowering.lower);
    if (order.length > 0) lowering.node = node({ kind: "limit", input: lowering.node, order });
    return made("ARRAY($0)", arrayOf(output.type), call(toItem(output.type, "$1"), output.type, output));
  }
  const [wanted = output, item] = met(
    [termOf(value ?? refuse("It needs a value.", at), place), output],
    "IN",
    at,
    "operands",
  );
  return made(`($${captured.length + 1} IN ($0))`, BOOLEAN, item, wanted);
}

function unplaced(expression: Expression, place: Place): Term {
  const { at } = expression;
  switch (expression.kind) {
    case "column":
      return columnOf(place, expression);
    case "parameter":
      return place.context.checking.parameter(expression.name, at);
    case "value": {
      const { value, type: name } = expression;
      if (name === undefined && typeof value !== "number" && typeof value !== "boolean") return loose(value);
      const type = name === undefined ? typeOfValue(value) : typeAt(name, at);
      return constant(valueAs(value, type, at), type);
    }
    case "cast":
      return cast(termOf(expression.value, place), typeAt(expression.type, at), at);
    case "when":
      return whenOf(expression, place);
    case "subquery":
      return subqueryOf(expression, place);
    case "call":
      return callOf(expression, place, termOf);
  }
}

export function termOf(expression: Expression, place: Place): Term {
  return {
    ...unplaced(expression, expression.kind === "call" ? place : { ...place, isJoin: false }),
    at: expression.at,
  };
}
