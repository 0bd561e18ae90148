import type { Alias, JoinExpr, Node, RangeFunction } from "libpg-query";
import type { Join, Plan, Step } from "../plan";
import { expressionOf } from "./expression";
import { itemsOf, lacks, namesOf, type Reading, subPlan } from "./reading";

const JOINS: Partial<Record<string, Join["how"]>> = { JOIN_LEFT: "left", JOIN_RIGHT: "right", JOIN_FULL: "full" };

const then = (plan: Plan, ...steps: Step[]): Plan => ({ ...plan, steps: [...plan.steps, ...steps] });

export function aliased(plan: Plan, alias: Alias | undefined, at?: number): Plan {
  if (!alias?.aliasname) return plan;
  return then(plan, { step: "alias", name: alias.aliasname, columns: alias.colnames && namesOf(alias.colnames), at });
}

/** A function in FROM gives a row for each item of its array. */
function explosionOf({ functions = [], alias, ordinality }: RangeFunction, reading: Reading) {
  const value = expressionOf(itemsOf(functions[0])[0], reading);
  if (functions.length > 1) lacks("ROWS FROM", value.at);
  const table = alias?.aliasname ?? (value.kind === "call" ? value.name : "item");
  const name = value.kind === "call" && /^jsonb?_array_elements/.test(value.name) ? "value" : table;
  const [columns, position] = [alias?.colnames && namesOf(alias.colnames), ordinality ? "ordinality" : undefined];
  return { step: "explode", value, name, table, columns, position, at: value.at } as const;
}

function joined(left: Plan, right: Node | undefined, join: Omit<Join, "step" | "plan">, reading: Reading): Plan {
  if (!right || !("RangeFunction" in right)) {
    const lateral = right && "RangeSubselect" in right ? right.RangeSubselect.lateral : undefined;
    const plan = tableOf(right, reading);
    return then(left, { step: "join", plan, lateral, at: plan.from?.at, ...join });
  }
  const explosion = explosionOf(right.RangeFunction, reading);
  const { how, on, using } = join;
  const isAlways = !using && (!on || (on.kind === "value" && on.value === true));
  if (isAlways && how !== "right" && how !== "full") return then(left, { ...explosion, keep_empty: how === "left" });
  return then(left, {
    step: "join",
    plan: { steps: [explosion] },
    lateral: how === "inner" || how === "left",
    ...join,
  });
}

function joinOf(
  { jointype = "JOIN_INNER", larg, rarg, quals, usingClause, isNatural, alias }: JoinExpr,
  reading: Reading,
): Plan {
  if (isNatural) lacks("NATURAL JOIN", undefined, "Name the columns: JOIN … USING (issue_id).");
  const how = JOINS[jointype] ?? ((quals ?? usingClause) ? "inner" : "cross");
  const join = { how, on: quals && expressionOf(quals, reading), using: usingClause && namesOf(usingClause) };
  return aliased(joined(tableOf(larg, reading), rarg, join, reading), alias);
}

function tableOf(node: Node | undefined, reading: Reading): Plan {
  if (node && "RangeVar" in node) {
    const { schemaname, relname = "", alias } = node.RangeVar;
    const at = reading.at(node.RangeVar);
    if (schemaname && schemaname !== "public") lacks("schemas", at, "describe_tables lists its tables.");
    return aliased({ from: { table: relname, at }, steps: [] }, alias, at);
  }
  if (node && "RangeSubselect" in node) {
    const { subquery, alias } = node.RangeSubselect;
    return aliased({ from: { plan: subPlan(subquery, reading, undefined) }, steps: [] }, alias);
  }
  if (node && "RangeFunction" in node) return { steps: [explosionOf(node.RangeFunction, reading)] };
  if (node && "JoinExpr" in node) return joinOf(node.JoinExpr, reading);
  return lacks("such kind of FROM", undefined, "Name a table, a subquery or unnest(…).");
}

export function fromOf([first, ...others]: Node[], reading: Reading): Plan {
  if (!first) return { steps: [] };
  return others.reduce((left, right) => joined(left, right, { how: "cross" }, reading), tableOf(first, reading));
}
