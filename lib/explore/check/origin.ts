import { isPlanMistake, quoted, refuse, refuseName } from "@/lib/plan/mistake";
import type { Origin, Plan } from "@/lib/plan/plan";
import { plain } from "@/lib/plan/types";
import { conform } from "@/lib/tabular/conform";
import type { View } from "../catalog/table";
import { node, oneRow } from "../planner/node";
import { closed, type Relation, relationOf, shownFields } from "../planner/relation";
import { ascending, has, newColumn } from "../planner/term";
import { met } from "./coerce";
import { type Context, placeIn } from "./context";
import { termOf } from "./expression";
import { typeAt } from "./type-at";

export function named(relation: Relation, table: string, names: string[] = [], at?: number): Relation {
  const fields = shownFields(relation);
  if (names.length > fields.length) refuse(`${quoted(table)} has ${fields.length} columns, not ${names.length}.`, at);
  return { ...relation, fields: fields.map(({ name, term }, index) => ({ name: names[index] ?? name, table, term })) };
}

function viewOf({ name }: View, context: Context, at?: number): Relation {
  const { checking, views } = context;
  if (views.includes(name)) refuse(`The view ${quoted(name)} reads itself.`, at);
  try {
    const plan = checking.views.get(name) ?? { steps: [] };
    return named(checking.relationOf(plan, { checking, named: new Map(), views: [...views, name] }), name);
  } catch (error) {
    if (isPlanMistake(error)) refuse(`The view ${quoted(name)} does not work: ${error.advice}`, at);
    throw error;
  }
}

function tableOf(name: string, context: Context, at?: number): Relation {
  const { tables, read } = context.checking;
  const given = context.named.get(name);
  if (given) return given();
  const table = tables.get(name) ?? refuseName("table", name, [...context.named.keys(), ...tables.keys()], at);
  read.add(table);
  if (table.kind === "view") return viewOf(table, context, at);
  const slots = table.columns.map((stored) => ({ slot: newColumn(stored.type), stored }));
  const keyId = table.kind === "built_in" ? slots[0]?.slot.id : undefined;
  const columns = slots.map(({ slot, stored }) => ({ slot: { ...slot, keyId }, stored }));
  const fields = columns.map(({ slot, stored }) => ({ name: stored.name, table: name, term: slot }));
  return relationOf(node({ kind: "scan", table, columns }), fields);
}

function valuesOf({ values }: Extract<Origin, { values: unknown }>, context: Context): Relation {
  const place = placeIn(relationOf(oneRow(), []), context, "VALUES");
  const given = values.map((row) => row.map((cell) => termOf(cell, place)));
  const [first = []] = given;
  const odd = given.find((row) => row.length !== first.length || row.some((cell) => has(cell, "ask")));
  if (odd) refuse(`Each row of VALUES must have ${first.length} plain values.`, odd[0]?.at);
  const columns = first.map(({ at }, index) =>
    met(
      given.flatMap((row) => row[index] ?? []),
      "VALUES",
      at,
      "values",
    ),
  );
  const slots = columns.map(([cell]) => newColumn(cell?.type ?? plain("string")));
  const rows = given.map((_, row) => columns.flatMap((cells) => cells[row] ?? []));
  const fields = slots.map((term, index) => ({ name: `column${index + 1}`, term }));
  return relationOf(node({ kind: "values", slots, rows }), fields);
}

function rowsOf({ columns, rows: given, at }: Extract<Origin, { rows: unknown }>): Relation {
  const fields = columns.map(({ name, type }) => ({ name, term: newColumn(typeAt(type, at)) }));
  const rows = given.map((row, number) => {
    if (row.length !== fields.length) refuse(`Row ${number + 1} has ${row.length} values, not ${fields.length}.`, at);
    return fields.map(({ name, term }, index) => {
      const cell = conform(row[index], term.type);
      return "value" in cell ? cell.value : refuse(`${quoted(name)} in row ${number + 1} ${cell.fault}.`, at);
    });
  });
  const position = newColumn(plain("integer"));
  const slots = fields.map(({ term }) => term);
  return relationOf(node({ kind: "rows", slots, position, rows }), fields, [ascending(position)]);
}

export function originOf(from: Origin | undefined, context: Context): Relation {
  if (!from) return relationOf(oneRow(), []);
  if ("table" in from) return tableOf(from.table, context, from.at);
  if ("plan" in from) return context.checking.relationOf(from.plan, context);
  return "values" in from ? valuesOf(from, context) : rowsOf(from);
}

/** Every name that a plan reads as a table, as often as it does. */
export function tablesRead(part: unknown): string[] {
  if (typeof part !== "object" || part === null) return [];
  if ("kind" in part && part.kind === "value") return [];
  const own = "from" in part && typeof part.from === "object" && part.from && "table" in part.from && part.from.table;
  const inner = Object.entries(part).flatMap(([key, value]) => (key === "rows" ? [] : tablesRead(value)));
  return typeof own === "string" ? [own, ...inner] : inner;
}

/** The context in which the tables of a plan's WITH can be read. One that is read twice is computed once. */
export function withNamed(plan: Plan, outer: Context): Context {
  const reads = plan.with?.length ? tablesRead(plan) : [];
  return (plan.with ?? []).reduce((context, { name, plan: own }) => {
    const check = () => named(context.checking.relationOf(own, context), name);
    const unread = [check()];
    const [first] = unread;
    const isShared = !context.outer && reads.indexOf(name) !== reads.lastIndexOf(name);
    const keys = first?.order.map(({ by }) => ({ name: "", term: by, isHidden: true })) ?? [];
    const common = isShared && first ? closed({ ...first, fields: [...keys, ...first.fields] }) : undefined;
    function read(): Relation {
      if (!common) return unread.pop() ?? check();
      const columns = common.fields.map((field) => ({ ...field, slot: newColumn(field.term.type) }));
      const fields = columns.map(({ slot, ...field }) => ({ ...field, term: slot }));
      const order = (first?.order ?? []).map((key, index) => ({ ...key, by: fields[index]?.term ?? key.by }));
      return relationOf(node({ kind: "shared", input: common.node, columns }), fields.slice(keys.length), order);
    }
    return { ...context, named: new Map([...context.named, [name, read]]) };
  }, outer);
}
