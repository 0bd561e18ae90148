import type { A_Expr, Node } from "libpg-query";
import type { Expression } from "../plan";
import { itemsOf, lacks, nameOf, type Reading } from "./reading";

export const call = (name: string, args: Expression[], at?: number): Expression => ({ kind: "call", name, args, at });
export const not = (value: Expression) => call("not", [value], value.at);

const NAMES = new Map(Object.entries({ "~~": "like", "~~*": "ilike" }));

export function operatorOf(node: A_Expr, reading: Reading, translate: (node?: Node) => Expression): Expression {
  const { kind, lexpr, rexpr } = node;
  const at = reading.at(node);
  const operator = nameOf(node.name, at);
  const applied = (name: string) => call(name, [lexpr, rexpr].filter(Boolean).map(translate), at);
  const listed = (name: string) => call(name, [lexpr, ...itemsOf(rexpr)].map(translate), at);

  switch (kind) {
    case "AEXPR_OP":
    case "AEXPR_LIKE":
    case "AEXPR_ILIKE":
    case "AEXPR_SIMILAR": {
      const positive = operator.replace(/^!(?=~)/, "");
      const result = applied(NAMES.get(positive) ?? positive);
      return positive === operator ? result : not(result);
    }
    case "AEXPR_IN":
      return operator === "=" ? listed("in") : not(listed("in"));
    case "AEXPR_BETWEEN":
      return listed("between");
    case "AEXPR_NOT_BETWEEN":
      return not(listed("between"));
    case "AEXPR_DISTINCT":
      return applied("is_distinct_from");
    case "AEXPR_NOT_DISTINCT":
      return not(applied("is_distinct_from"));
    case "AEXPR_NULLIF":
      return applied("nullif");
    case "AEXPR_OP_ANY":
    case "AEXPR_OP_ALL": {
      const isAny = kind === "AEXPR_OP_ANY";
      if (operator === (isAny ? "=" : "<>")) return isAny ? applied("any") : not(applied("any"));
      if (!rexpr || !("A_ArrayExpr" in rexpr))
        lacks("such ANY or ALL", at, "List the values in ARRAY[…], or use contains_any.");
      const each = (rexpr.A_ArrayExpr.elements ?? []).map((item) =>
        operatorOf({ ...node, kind: "AEXPR_OP", rexpr: item }, reading, translate),
      );
      return call(isAny ? "or" : "and", each, at);
    }
    default:
      return lacks("BETWEEN SYMMETRIC", at, "Use least and greatest.");
  }
}
