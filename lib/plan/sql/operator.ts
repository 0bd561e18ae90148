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
    case "AEXPR_ILIKE": {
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
      return operator === "=" ? applied("any") : lacks("ANY but = ANY", at, "For text there is contains_any.");
    case "AEXPR_OP_ALL":
      return operator === "<>" ? not(applied("any")) : lacks("ALL but <> ALL", at, "Compare with min() or max().");
    default:
      return lacks("SIMILAR TO or BETWEEN SYMMETRIC", at, "Use LIKE, ~ or BETWEEN.");
  }
}
