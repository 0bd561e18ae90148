import type { A_Const, A_Indirection, CaseExpr, Node, SubLink, TypeCast } from "libpg-query";
import { refuse } from "../mistake";
import type { Expression } from "../plan";
import { callOf } from "./call";
import { call, not, operatorOf } from "./operator";
import { lacks, nameOf, namesOf, type Reading, subPlan } from "./reading";

const value = (value: string | number | boolean | null, at?: number): Expression => ({ kind: "value", value, at });

/** The masks by which the parser tells `interval '1' day`. */
const INTERVAL_UNITS: Partial<Record<number, string>> = {
  2: "month",
  4: "year",
  8: "day",
  1024: "hour",
  2048: "minute",
  4096: "second",
};

function constantOf({ ival, fval, sval, boolval, isnull }: A_Const, at?: number): Expression {
  if (isnull) return value(null, at);
  if (ival) return value(ival.ival ?? 0, at);
  if (boolval) return value(boolval.boolval ?? false, at);
  if (sval) return value(sval.sval ?? "", at);
  // As text, so that no digit is lost and 1.0 stays a decimal.
  const digits = fval?.fval?.replaceAll("_", "") ?? lacks("bit strings", at);
  const isInteger = /^-?\d+$/.test(digits) && BigInt.asIntN(64, BigInt(digits)) === BigInt(digits);
  return { kind: "value", value: digits, type: isInteger ? "integer" : "decimal", at };
}

function castOf({ arg, typeName = {} }: TypeCast, reading: Reading): Expression {
  const at = reading.at(typeName);
  const name = nameOf(typeName.names, at);
  const given = expressionOf(arg, reading);
  const modifiers = (typeName.typmods ?? []).map((node) => expressionOf(node, reading));
  const [first, second] = modifiers.map((modifier) => (modifier.kind === "value" ? modifier.value : null));
  const cast = (value: Expression, type = name): Expression => {
    return { kind: "cast", value, type: typeName.arrayBounds ? `array<${type}>` : type, at };
  };
  if (modifiers.length === 0 || name.startsWith("timestamp")) return cast(given);
  if (name === "embedding") return cast(given, `embedding<${Number(first)}, ${JSON.stringify(second)}>`);
  if (name === "numeric") return call("round", [cast(given), modifiers[1] ?? value(0)], at);
  if (name === "varchar") return call("left", [cast(given), ...modifiers], at);
  const unit = name === "interval" && INTERVAL_UNITS[Number(first)];
  if (unit && given.kind === "value" && typeof given.value === "string")
    return cast(value(`${given.value} ${unit}`, given.at));
  return lacks("such size of a type", at, "Leave out the brackets.");
}

function caseOf({ arg, args = [], defresult, location }: CaseExpr, reading: Reading): Expression {
  const cases = args.map((node) => {
    const { expr, result } = "CaseWhen" in node ? node.CaseWhen : {};
    const test = expressionOf(expr, reading);
    const when = arg ? call("=", [expressionOf(arg, reading), test], test.at) : test;
    return { when, then: expressionOf(result, reading) };
  });
  return {
    kind: "when",
    cases,
    otherwise: defresult && expressionOf(defresult, reading),
    at: reading.at({ location }),
  };
}

function subqueryOf(link: SubLink, reading: Reading): Expression {
  const at = reading.at(link);
  const subquery = { kind: "subquery", plan: subPlan(link.subselect, reading, at), at } as const;
  const among = (): Expression => ({ ...subquery, as: "in", value: expressionOf(link.testexpr, reading) });
  switch (`${link.subLinkType} ${namesOf(link.operName).join() || "="}`) {
    case "EXPR_SUBLINK =":
      return { ...subquery, as: "value" };
    case "ARRAY_SUBLINK =":
      return { ...subquery, as: "array" };
    case "EXISTS_SUBLINK =":
      return { ...subquery, as: "exists" };
    case "ANY_SUBLINK =":
      return among();
    case "ALL_SUBLINK <>":
      return not(among());
    default:
      return lacks("such comparison with a subquery", at, "Use IN, or compare with its min() or max().");
  }
}

function partOf({ arg, indirection = [] }: A_Indirection, reading: Reading): Expression {
  return indirection.reduce(
    (whole, node) => {
      if ("String" in node) return call("field", [whole, value(node.String.sval ?? "")], whole.at);
      if (!("A_Indices" in node)) lacks("(…).*", whole.at, "Name the struct in a subquery, and write name.*.");
      const { is_slice, lidx, uidx } = node.A_Indices;
      const [from, to] = [lidx, uidx].map((end) => end && expressionOf(end, reading));
      const ends = is_slice ? [from ?? value(1), to ?? value(2 ** 31 - 1)] : [to ?? value(null)];
      return call(is_slice ? "slice" : "item", [whole, ...ends], whole.at);
    },
    expressionOf(arg, reading),
  );
}

function columnOf([first = "", name, ...fields]: string[], at?: number): Expression {
  if ([first, name, ...fields].includes("*")) refuse("* stands only for a result's columns, and in count(*).", at);
  const column: Expression = name ? { kind: "column", table: first, name, at } : { kind: "column", name: first, at };
  return fields.reduce<Expression>((whole, field) => call("field", [whole, value(field)], at), column);
}

export function expressionOf(node: Node | undefined, reading: Reading): Expression {
  const translate = (inner: Node | undefined) => expressionOf(inner, reading);
  const all = (nodes: Node[] = []) => nodes.map(translate);
  if (!node) return refuse("An expression is missing.");
  const at = reading.at(Object.values<{ location?: number }>(node as Record<string, object>)[0] ?? {});

  if ("A_Const" in node) return constantOf(node.A_Const, at);
  if ("ColumnRef" in node) return columnOf(namesOf(node.ColumnRef.fields), at);
  if ("A_Expr" in node) return operatorOf(node.A_Expr, reading, translate);
  if ("FuncCall" in node) return callOf(node.FuncCall, reading, translate);
  if ("TypeCast" in node) return castOf(node.TypeCast, reading);
  if ("CaseExpr" in node) return caseOf(node.CaseExpr, reading);
  if ("SubLink" in node) return subqueryOf(node.SubLink, reading);
  if ("A_Indirection" in node) return partOf(node.A_Indirection, reading);
  if ("A_ArrayExpr" in node) return call("array", all(node.A_ArrayExpr.elements), at);
  if ("CoalesceExpr" in node) return call("coalesce", all(node.CoalesceExpr.args), at);
  if ("MinMaxExpr" in node)
    return call(node.MinMaxExpr.op === "IS_LEAST" ? "least" : "greatest", all(node.MinMaxExpr.args), at);
  if ("BoolExpr" in node) {
    const { boolop = "AND_EXPR", args } = node.BoolExpr;
    return call(boolop.replace("_EXPR", "").toLowerCase(), all(args), at);
  }
  if ("NullTest" in node || "BooleanTest" in node) {
    const { arg, ...tests } = { ...("NullTest" in node ? node.NullTest : node.BooleanTest) };
    const test = String("nulltesttype" in tests ? tests.nulltesttype : "booltesttype" in tests && tests.booltesttype);
    const result = call(test.replace("NOT_", "").replace("UNKNOWN", "NULL").toLowerCase(), [translate(arg)], at);
    return test.includes("NOT_") ? not(result) : result;
  }
  if ("ParamRef" in node) {
    const name = reading.parameters.get(node.ParamRef.location ?? 0);
    return name ? { kind: "parameter", name, at } : lacks("numbered parameters", at, "Name each, as :service.");
  }
  if ("SQLValueFunction" in node) {
    const { op = "" } = node.SQLValueFunction;
    if (op === "SVFOP_CURRENT_DATE") return call("current_date", [], at);
    if (op.includes("TIMESTAMP")) return call("now", [], at);
    if (op === "SVFOP_USER") lacks("function user", at, "An event's user is in the column end_user.");
  }
  if ("GroupingSet" in node) lacks("ROLLUP, CUBE or GROUPING SETS", at, "Join the groupings with UNION ALL.");
  if ("RowExpr" in node) lacks("row values such as (a, b)", at, "Compare the columns one by one, or use struct(…).");
  return lacks("such expression", at);
}
