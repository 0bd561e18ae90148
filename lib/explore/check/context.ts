import { LIMITS, pastLimit } from "@/lib/limits";
import { quoted, refuse, refuseName } from "@/lib/plan/mistake";
import type { Plan } from "@/lib/plan/plan";
import type { DataType } from "@/lib/plan/types";
import type { CatalogTable } from "../catalog/table";
import { fieldOf } from "../functions/collections";
import type { Computed } from "../planner/node";
import type { Field, Relation } from "../planner/relation";
import { struct } from "./cast";
import { call, newId, type Ordering, placesOf, type Term, term } from "../planner/term";

/** What holds for a whole query. */
export interface Checking {
  tables: ReadonlyMap<string, CatalogTable>;
  /** The plans of the views that the query reads. */
  views: ReadonlyMap<string, Plan>;
  parameter: (name: string, at?: number) => Term;
  /** Of what `embed` makes. */
  embedding: DataType;
  /** One moment for all its statements. */
  now: Date;
  relationOf: (plan: Plan, context: Context) => Relation;
  /** What it has read so far. */
  read: Set<CatalogTable>;
  steps: number;
  parts: number;
  /** Those of jq, which only jq can check. */
  programs: { text: string; at?: number }[];
}

/** What holds for one plan in it. */
export interface Context {
  checking: Checking;
  /** Those of WITH. */
  named: ReadonlyMap<string, () => Relation>;
  /** The views that are being written out. */
  views: string[];
  /** The query around a subquery, and what has been read of it. */
  outer?: { place: Place; captured: Computed[] };
}

/** Where an expression stands. */
export interface Place {
  context: Context;
  fields: Field[];
  order: Ordering[];
  /** "a filter", where no aggregate, window or unnest may be. */
  forbids?: string;
  isJoin?: boolean;
  /** Its windows are over groups, which have no order yet. */
  isGrouped?: boolean;
}

export const placeIn = ({ fields, order }: Relation, context: Context, forbids?: string): Place => ({
  context,
  fields,
  order,
  forbids,
});

/** Each step nests the SQL once more, which PostgreSQL's stack has to hold. */
const STEP_PARTS = 40;
/** How often checking may go over as many parts as a query can have. */
const MOST_PASSES = 15;

export function countStep({ checking }: Context): void {
  if (++checking.steps * STEP_PARTS > LIMITS.queryParts) throw pastLimit("queryParts");
}

/** Checking runs on the thread that serves requests, and a few words can name a column of thousands of parts. */
export function countParts({ checking }: Context, parts: { term: Term }[]): void {
  for (const { term } of parts) checking.parts += term.size;
  if (checking.parts > LIMITS.queryParts * MOST_PASSES) throw pastLimit("queryParts");
  if (parts.length > LIMITS.columnsPerTable * 5) throw pastLimit("columnsPerTable");
}

export interface Reference {
  name: string;
  table?: string;
  at?: number;
}

const candidates = (fields: Field[], table?: string) =>
  fields.filter((field) => (table === undefined ? !field.isHidden : field.table === table));

export function findField(fields: Field[], { name, table, at }: Reference): Field | undefined {
  const [found, ...others] = candidates(fields, table).filter((field) => field.name === name);
  if (!found || others.every(({ term }) => term.key === found.term.key)) return found;
  const ways = [found, ...others].flatMap((field) => (field.table && !table ? `${field.table}.${name}` : []));
  const advice = ways.length > 1 ? `Write ${ways.join(" or ")}.` : "Give them different names.";
  return refuse(`${quoted(name)} is the name of more than one column. ${advice}`, at);
}

/** `cause.kind`, where `cause` is no table but a struct. */
function findPart(fields: Field[], { name, table, at }: Reference): Term | undefined {
  const whole = table === undefined ? undefined : findField(fields, { name: table, at })?.term;
  return whole?.type.kind === "struct" ? fieldOf(whole, name, at) : undefined;
}

/** A table's name alone stands for its row. One of only nulls, as an outer join fills in, is null. */
function findRow(fields: Field[], { name, table }: Reference): Term | undefined {
  const own = table === undefined ? candidates(fields, name) : [];
  const [first, second] = own;
  if (!first || (first.isItem && !second)) return first?.term;
  const [row, cells] = [struct(own.map(({ name, term }) => [name, term])), own.map(({ term }) => term)];
  const hasValue = placesOf(cells, 1).map((place) => `${place} IS NOT NULL`);
  return call(`CASE WHEN ${hasValue.join(" OR ")} THEN $1 END`, row.type, row, ...cells);
}

/** In the place of the field of its name, or else last. */
export function withField(fields: Field[], name: string, term: Term, at?: number): Field[] {
  const old = findField(fields, { name, at });
  return old ? fields.map((field) => (field === old ? { ...field, term } : field)) : [...fields, { name, term }];
}

const findColumn = (fields: Field[], reference: Reference) =>
  findField(fields, reference)?.term ?? findPart(fields, reference);

function find({ fields, context: { outer } }: Place, reference: Reference, by: typeof findRow): Term | undefined {
  const own = by(fields, reference);
  if (own || !outer || (reference.table && candidates(fields, reference.table).length > 0)) return own;
  const found = find(outer.place, reference, by);
  if (!found) return undefined;
  const known = outer.captured.find(({ term }) => term.key === found.key)?.slot;
  const slot = known ?? term({ kind: "column", id: newId(), isOuter: true }, found.type);
  if (!known) outer.captured.push({ slot, term: found });
  return slot;
}

const fieldsInReach = (place: Place | undefined): Field[] =>
  place ? [...place.fields, ...fieldsInReach(place.context.outer?.place)] : [];

export const tablesOf = (fields: Field[]) => fields.flatMap(({ table }) => table ?? []);

export function columnOf(place: Place, reference: Reference): Term {
  const { name, table, at } = reference;
  const found = find(place, reference, findColumn) ?? find(place, reference, findRow);
  if (found) countParts(place.context, [{ term: found }]);
  if (found) return { ...found, at, written: name };
  const fields = fieldsInReach(place);
  const [qualifier = "", ...rest] = name.split(".");
  if (table === undefined && rest.length > 0 && tablesOf(fields).includes(qualifier))
    return columnOf(place, { table: qualifier, name: rest.join("."), at });
  if (table !== undefined && !tablesOf(fields).includes(table)) refuseName("table", table, tablesOf(fields), at);
  return refuseName(
    "column",
    name,
    candidates(fields, table).map(({ name }) => name),
    at,
    "Text goes in single quotes.",
  );
}

/** Checks a plan that may read the columns of a place. */
export function inside(place: Place, plan: Plan): { relation: Relation; captured: Computed[] } {
  const captured: Computed[] = [];
  const relation = place.context.checking.relationOf(plan, { ...place.context, outer: { place, captured } });
  return { relation, captured };
}
