import type { Node, SelectStmt, WithClause } from "libpg-query";
import type { Output, Plan, Select, Step } from "../plan";
import { sortKeysOf } from "./call";
import { expressionOf } from "./expression";
import { aliased, fromOf } from "./from";
import { itemsOf, lacks, namesOf, type Reading, subPlan } from "./reading";

const COMBINATIONS = { SETOP_UNION: "union", SETOP_INTERSECT: "intersect", SETOP_EXCEPT: "except" } as const;

function outputOf(node: Node, reading: Reading): Output {
  const { name, val } = "ResTarget" in node ? node.ResTarget : {};
  if (val && "ColumnRef" in val && val.ColumnRef.fields?.some((field) => "A_Star" in field)) {
    const table = namesOf(val.ColumnRef.fields).at(-2);
    return { all: true, table, at: reading.at(val.ColumnRef) };
  }
  return { value: expressionOf(val, reading), name };
}

function withOf({ ctes = [], recursive, location }: WithClause, reading: Reading): Plan["with"] {
  if (recursive) lacks("WITH RECURSIVE", reading.at({ location }), "Write out the levels that you need.");
  return ctes.map((node) => {
    const cte = "CommonTableExpr" in node ? node.CommonTableExpr : {};
    const { ctename: aliasname = "", aliascolnames: colnames } = cte;
    const at = reading.at(cte);
    return { name: aliasname, plan: aliased(subPlan(cte.ctequery, reading, at), { aliasname, colnames }, at) };
  });
}

function selectOf(select: SelectStmt, reading: Reading): Plan {
  const { targetList = [], whereClause, groupClause, havingClause, distinctClause, sortClause, fromClause } = select;
  const expression = (node: Node) => expressionOf(node, reading);
  if (targetList.length === 0) lacks("SELECT without columns", undefined, "Name some, or write *.");
  const { from, steps } = fromOf(fromClause ?? [], reading);
  const isOnAll = distinctClause?.every((node) => Object.keys(node).length === 0);
  const selection: Select = {
    step: "select",
    columns: targetList.map((target) => outputOf(target, reading)),
    group_by: groupClause?.map(expression),
    having: havingClause && expression(havingClause),
    distinct: isOnAll ? true : distinctClause?.map(expression),
    order_by: sortClause && sortKeysOf(sortClause, (node) => expressionOf(node, reading)),
  };
  const filter: Step[] = whereClause ? [{ step: "filter", where: expression(whereClause) }] : [];
  return { from, steps: [...steps, ...filter, selection] };
}

function bodyOf(select: SelectStmt, reading: Reading): Plan {
  const { op = "SETOP_NONE", larg = {}, rarg = {}, all, valuesLists, sortClause } = select;
  if (op === "SETOP_NONE" && !valuesLists) return selectOf(select, reading);
  const sort: Step[] = sortClause
    ? [
        {
          step: "select",
          columns: [{ all: true }],
          order_by: sortKeysOf(sortClause, (node) => expressionOf(node, reading)),
        },
      ]
    : [];
  if (op === "SETOP_NONE") {
    const values = (valuesLists ?? []).map((row) => itemsOf(row).map((cell) => expressionOf(cell, reading)));
    return { from: { values }, steps: sort };
  }
  const [first] = rarg.targetList ?? [];
  const at = first && "ResTarget" in first ? reading.at(first.ResTarget) : undefined;
  const combination: Step = { step: COMBINATIONS[op], plan: planOf(rarg, reading), all, at };
  return { from: { plan: planOf(larg, reading) }, steps: [combination, ...sort] };
}

export function planOf(select: SelectStmt, outer: Reading): Plan {
  const { intoClause, lockingClause, withClause, windowClause = [], limitCount, limitOffset, limitOption } = select;
  if (intoClause) lacks("SELECT INTO", outer.at(intoClause.rel ?? {}), "Keep a result with save_table.");
  if (lockingClause) lacks("FOR UPDATE or FOR SHARE", undefined, "It only reads.");
  if (limitOption === "LIMIT_OPTION_WITH_TIES") lacks("WITH TIES", undefined, "Filter by rank() instead.");
  const reading = { ...outer, windows: windowClause.flatMap((node) => ("WindowDef" in node ? node.WindowDef : [])) };

  const named = withClause && withOf(withClause, reading);
  const { from, steps } = bodyOf(select, reading);
  const [count, offset] = [limitCount, limitOffset].map((node) => node && expressionOf(node, reading));
  return { with: named, from, steps: (count ?? offset) ? [...steps, { step: "limit", count, offset }] : steps };
}
