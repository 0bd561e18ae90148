// Random queries, each written twice: as SQL, and with the builder.
import * as b from "@/client";
import { times } from "../events";
import type { Draw } from "./draw";
import { aggregateOf, listed, sortKey, windowOf } from "./summaries";
import { cast, comparison, type Field, form, keyOf, type Kind, KINDS, type Scene, type Term, termOf } from "./terms";

export type Columns = Record<string, Kind | "severity">;

export interface Query {
  sql: string;
  frame: b.Frame;
  /** Its rows come in one order only. */
  isSorted?: boolean;
}

interface Setting {
  draw: Draw;
  tables: Record<string, Columns>;
  /** How many more queries may be nested. */
  depth: number;
  /** The columns of the queries around it. */
  outer: Field[];
}

interface Rows extends Query {
  fields: Field[];
}

/** "firsts" are rows in an order, or the first of each kind. */
const SHAPES = ["rows", "rows", "groups", "groups", "windows", "total", "firsts"] as const;

const nameAt = (index: number) => `c${index + 1}`;
const columnsOf = (kinds: Kind[]): Columns => Object.fromEntries(kinds.map((kind, index) => [nameAt(index), kind]));
const someKinds = (draw: Draw) => times(draw.integer(1, 4), () => draw.pick(KINDS));
const deeper = (setting: Setting, outer = setting.outer) => ({ ...setting, depth: setting.depth - 1, outer });

function fieldsOf(table: string, columns: Columns): Field[] {
  return Object.entries(columns).flatMap(([name, kind]): Field[] => {
    const column = { sql: `${table}."${name}"`, expr: b.col(name, table) };
    if (kind !== "severity") return [{ ...column, kind }];
    // An enum, whose order is not that of its text.
    const isHigh = form("($1 >= 'warn')", [column], (x) => x.ge("warn"));
    return [
      { ...isHigh, kind: "boolean" },
      { ...cast(column, "string"), kind: "string" },
    ];
  });
}

function sourceOf(setting: Setting): Rows {
  const { draw, tables, depth } = setting;
  const alias = draw.name("t");
  if (depth > 0 && draw.chance(30)) {
    const kinds = someKinds(draw);
    const { sql, frame } = queryOf(deeper(setting), kinds);
    return { sql: `(${sql}) ${alias}`, frame: frame.alias(alias), fields: fieldsOf(alias, columnsOf(kinds)) };
  }
  const [name, columns] = draw.pick(Object.entries(tables));
  return { sql: `${name} ${alias}`, frame: b.table(name).alias(alias), fields: fieldsOf(alias, columns) };
}

/** An equality between a column of each, if they have two of a kind. */
function linkOf(draw: Draw, ones: Field[], others: Field[]): Term | undefined {
  const pairs = ones.flatMap((one) =>
    others.filter(({ kind }) => kind === one.kind && kind !== "boolean").map((other): [Term, Term] => [one, other]),
  );
  const namesakes = pairs.filter(([one, other]) => one.sql.split(".")[1] === other.sql.split(".")[1]);
  const choices = namesakes.length > 0 && !draw.chance(10) ? namesakes : pairs;
  return choices.length > 0 ? form("$1 = $2", draw.pick(choices), (x, y) => x.eq(y)) : undefined;
}

/** Either of two, since one alone often holds of no row, and an empty result shows little. */
const conditionOf = (scene: Scene, depth: number) =>
  form("($1 OR $2)", [termOf(scene, "boolean", depth), termOf(scene, "boolean", 1)], b.or);

function lateral(setting: Setting, left: Rows): Rows {
  const { draw } = setting;
  const [alias, kinds, how] = [draw.name("t"), someKinds(draw), draw.pick(["inner", "left"] as const)];
  const { sql, frame } = queryOf(deeper(setting, left.fields), kinds);
  return {
    sql: `${left.sql} ${how} JOIN LATERAL (${sql}) ${alias} ON true`,
    frame: left.frame.join(frame.alias(alias), b.lit(true), { how, lateral: true }),
    fields: [...left.fields, ...fieldsOf(alias, columnsOf(kinds))],
  };
}

function joined(setting: Setting, left: Rows): Rows {
  const { draw, depth } = setting;
  if (depth > 0 && draw.chance(15)) return lateral(setting, left);
  const right = sourceOf(setting);
  const fields = [...left.fields, ...right.fields];
  const link = linkOf(draw, left.fields, right.fields);
  const how = draw.pick(["inner", "left", "right", "full", "cross"] as const);
  if (how === "cross" || !link)
    return { sql: `${left.sql} CROSS JOIN ${right.sql}`, frame: left.frame.crossJoin(right.frame), fields };
  const on = draw.chance(30) ? form("$1 AND $2", [link, conditionOf({ draw, fields }, 1)], b.and) : link;
  const frame = left.frame.join(right.frame, on.expr, { how });
  return { sql: `${left.sql} ${how} JOIN ${right.sql} ON ${on.sql}`, frame, fields };
}

function exploded(draw: Draw, rows: Rows): Rows {
  const words = form("string_to_array($1, ' ')", [keyOf({ draw, fields: rows.fields }, "string")], (x) =>
    b.stringToArray(x, " "),
  );
  const [alias, name, position, keepEmpty] = [draw.name("t"), draw.name("word"), draw.name("place"), draw.chance(40)];
  const items = `unnest(${words.sql}) WITH ORDINALITY ${alias}(${name}, ${position})`;
  const added = Object.entries({ [name]: "string", [position]: "integer" } as const);
  return {
    sql: `${rows.sql} ${keepEmpty ? `LEFT JOIN LATERAL ${items} ON true` : `CROSS JOIN ${items}`}`,
    frame: rows.frame.explode(name, { from: words.expr, position, keepEmpty }),
    fields: [...rows.fields, ...added.map(([each, kind]) => ({ sql: `${alias}.${each}`, expr: b.col(each), kind }))],
  };
}

function subqueryOf(setting: Setting, fields: Field[], kind: Kind): Term {
  const { draw } = setting;
  const inner = { ...setting, depth: 0, outer: draw.chance(60) ? fields : [] };
  if (kind !== "boolean") {
    const isTotal = !draw.chance(40);
    const { sql, frame } = selectOf(inner, [kind], isTotal ? "total" : "rows");
    if (isTotal) return { sql: `(${sql})`, expr: frame.asValue() };
    return { sql: `(${sql} ORDER BY 1 LIMIT 1)`, expr: frame.sort(nameAt(0)).limit(1).asValue() };
  }
  const some = draw.pick(KINDS);
  const { sql, frame } = queryOf(inner, [some]);
  if (!draw.chance(50)) return { sql: `EXISTS (${sql})`, expr: frame.exists() };
  const value = keyOf({ draw, fields }, some);
  return { sql: `(${value.sql} IN (${sql}))`, expr: value.expr.isIn(frame) };
}

/** FROM and WHERE. */
function rowsOf(setting: Setting): Rows & { scene: Scene } {
  const { draw, depth, outer } = setting;
  let rows = sourceOf(setting);
  if (draw.chance(outer.length === 0 ? 45 : 10)) rows = joined(setting, rows);
  if (draw.chance(12)) rows = exploded(draw, rows);
  const { fields } = rows;
  const scene = { draw, fields, subquery: depth > 0 ? (kind: Kind) => subqueryOf(setting, fields, kind) : undefined };
  const conditions = [linkOf(draw, fields, outer), draw.chance(45) ? conditionOf(scene, 2) : undefined].filter(
    (condition) => condition !== undefined,
  );
  const where = conditions.length > 0 ? ` WHERE ${conditions.map(({ sql }) => sql).join(" AND ")}` : "";
  const frame = conditions.reduce((filtered, { expr }) => filtered.filter(expr), rows.frame);
  return { sql: `FROM ${rows.sql}${where}`, frame, fields, scene };
}

function selectOf(setting: Setting, kinds: Kind[], shape: (typeof SHAPES)[number]): Query {
  const { draw } = setting;
  const { sql, frame, scene } = rowsOf(setting);
  const select = (terms: Term[]) => terms.map((term, index) => `${term.sql} AS ${nameAt(index)}`).join(", ");
  const aliased = (terms: Term[]) => terms.map(({ expr }, index) => expr.alias(nameAt(index)));
  // A bare string would take its type from the other side of a union.
  const typed = (term: Term, kind: Kind) => (term.sql.startsWith("'") ? cast(term, kind) : term);

  if (shape !== "groups" && shape !== "total") {
    const terms = kinds.map((kind, index) =>
      shape === "windows" && draw.chance(60) ? windowOf(scene, kind, index === 0) : typed(termOf(scene, kind, 2), kind),
    );
    const selected = draw.chance(25)
      ? terms
          .reduce((wider, { expr }, index) => wider.withColumn(`new${index}`, expr), frame)
          .select(...terms.map((_, index) => b.col(`new${index}`).alias(nameAt(index))))
      : frame.select(...aliased(terms));
    if (shape === "firsts") {
      // By a key that is not selected, and then by all that is.
      const hidden = keyOf(scene, draw.pick(KINDS));
      const keys = terms.map((_, index) => sortKey(draw, { sql: nameAt(index), expr: b.col(nameAt(index)) }));
      const wide = frame.select(hidden.expr.alias("hidden"), ...aliased(terms));
      const order = keys.map(({ key }) => key);
      const isFirsts = draw.chance(50);
      return {
        sql: `SELECT ${isFirsts ? `DISTINCT ON (${hidden.sql}) ` : ""}${select(terms)} ${sql} ORDER BY ${listed([hidden, ...keys])}`,
        frame: (isFirsts ? wide.distinctOn("hidden", order) : wide.sort("hidden", ...order)).drop("hidden"),
        isSorted: true,
      };
    }
    if (draw.chance(15)) return { sql: `SELECT DISTINCT ${select(terms)} ${sql}`, frame: selected.distinct() };
    return { sql: `SELECT ${select(terms)} ${sql}`, frame: selected };
  }

  const keyCount = shape === "total" ? 0 : draw.integer(1, Math.min(2, kinds.length));
  const terms = kinds.map((kind, index) => (index < keyCount ? keyOf(scene, kind) : aggregateOf(scene, kind)));
  const keys = draw.chance(50) ? listed(terms.slice(0, keyCount)) : times(keyCount, (index) => index + 1).join(", ");
  const having =
    keyCount > 0 &&
    draw.chance(30) &&
    comparison(
      draw,
      aggregateOf(scene, "integer"),
      termOf(
        { draw, fields: [], subquery: setting.depth > 0 ? (kind) => subqueryOf(setting, [], kind) : undefined },
        "integer",
        1,
      ),
    );
  const groups = frame.groupBy(...aliased(terms).slice(0, keyCount));
  return {
    sql: `SELECT ${select(terms)} ${sql}${keys && ` GROUP BY ${keys}`}${having ? ` HAVING ${having.sql}` : ""}`,
    frame: (having ? groups.having(having.expr) : groups).agg(...aliased(terms).slice(keyCount)),
  };
}

function combined(setting: Setting, kinds: Kind[]): Query {
  const { draw } = setting;
  const [one, other] = [queryOf(deeper(setting), kinds), queryOf(deeper(setting), kinds)];
  const [how, all] = [draw.pick(["union", "union", "except", "intersect"] as const), draw.chance(50)];
  return { sql: `(${one.sql}) ${how}${all ? " ALL" : ""} (${other.sql})`, frame: one.frame[how](other.frame, { all }) };
}

/** By every column, so that a limit keeps the same rows for all who run it. */
function sorted(draw: Draw, { sql, frame }: Query, kinds: Kind[]): Query {
  const keys = kinds.map((_, index) => sortKey(draw, { sql: nameAt(index), expr: b.col(nameAt(index)) })).reverse();
  const whole = { sql: `${sql} ORDER BY ${listed(keys)}`, frame: frame.sort(...keys.map(({ key }) => key)) };
  if (!draw.chance(60)) return { ...whole, isSorted: true };
  const [count, offset] = [draw.integer(1, 12), draw.pick([0, 0, 1, 3])];
  return {
    sql: `${whole.sql} LIMIT ${count} OFFSET ${offset}`,
    frame: whole.frame.offset(offset).limit(count),
    isSorted: true,
  };
}

function queryOf(setting: Setting, kinds: Kind[]): Query {
  const { draw, depth } = setting;
  const query = depth > 0 && draw.chance(15) ? combined(setting, kinds) : selectOf(setting, kinds, draw.pick(SHAPES));
  return !query.isSorted && draw.chance(40) ? sorted(draw, query, kinds) : query;
}

export function randomQuery(draw: Draw, tables: Record<string, Columns>, kinds = someKinds(draw)): Query {
  const setting = { draw, tables, depth: 1, outer: [] };
  if (!draw.chance(20)) return queryOf({ ...setting, depth: draw.integer(1, 2) }, kinds);
  const shared = someKinds(draw);
  const named = queryOf(setting, shared);
  const readable = Object.fromEntries([["named", columnsOf(shared)], draw.pick(Object.entries(tables))]);
  const query = queryOf({ ...setting, tables: readable }, kinds);
  return { ...query, sql: `WITH named AS (${named.sql}) ${query.sql}`, frame: query.frame.with("named", named.frame) };
}
