// EXPLORE_SEED and EXPLORE_RUNS try other queries, and more.
import fc from "fast-check";
import { beforeAll, expect, test } from "vitest";
import { SentryLensError } from "@/client";
import { db } from "@/lib/db/client";
import { newTenant, withDatabase } from "@/testing/database";
import { Draw } from "@/testing/queries/draw";
import { withDetours } from "@/testing/queries/outside";
import { copyToPlainTables, fillProject, neighbourOf, onPlainTables, TABLES } from "@/testing/queries/projects";
import { randomQuery } from "@/testing/queries/relations";
import { KINDS } from "@/testing/queries/terms";

withDatabase();

const RUNS = Number(process.env.EXPLORE_RUNS ?? 200);
const TIMEOUT_MS = 60_000 + RUNS * 1000;
const MARK = "zqmark";

const forRandom = (check, numRuns = RUNS) =>
  fc.assert(
    fc.asyncProperty(fc.gen(), (generate) => check(new Draw(generate))),
    { seed: Number(process.env.EXPLORE_SEED ?? 1), numRuns, unbiased: true, includeErrorInReport: true },
  );

let client, neighbour, catalog;
/** What queries gave before there was another project, by their SQL. */
const alone = new Map();

/** All that the caller gets to read: the rows, in no order, or the failure. */
async function seen(running) {
  try {
    const lines = (await running).rows.map((row) => JSON.stringify(row));
    return { rows: lines.length, text: lines.sort().join("\n") };
  } catch (error) {
    if (error instanceof SentryLensError && error.status < 500) return { text: error.message };
    throw error;
  }
}

/** Over any tables of the catalog, and with text among its columns. */
function anyQuery(draw) {
  const usable = (columns) =>
    columns.flatMap(({ name, type, values }) => (KINDS.includes(type) && !values ? [[name, type]] : []));
  const tables = Object.fromEntries(catalog.map(({ name, columns }) => [name, Object.fromEntries(usable(columns))]));
  const { sql, frame } = randomQuery(draw, tables, ["string", "string", draw.pick(KINDS)]);
  return { sql, query: draw.chance(50) ? frame : { sql } };
}

const textColumns = () =>
  catalog.flatMap(({ name, columns }) =>
    columns.filter(({ type }) => /^(?:string|markdown|json)$/.test(type)).map((column) => [name, column.name]),
  );

/** Each condition is one operator, as cheap as the test of the project, and PostgreSQL fails it on marked text. */
const brittleQueries = () =>
  textColumns().flatMap(([table, column]) =>
    [`'x' ~ "${column}"::text`, `"${column}"::text LIKE '%zq\\'`, `"${column}"::text ILIKE '%zq' || '\\'`].map(
      (condition) => `SELECT count(*) FROM ${table} WHERE ${condition}`,
    ),
  );

beforeAll(async () => {
  const { scope } = await newTenant();
  client = await fillProject(scope, "");
  await copyToPlainTables(scope);
  catalog = (await client.request("GET /explore/catalog")).tables;
  for (const { name } of catalog) alone.set(name, await seen(client.table(name).collect()));
  await forRandom(async (draw) => {
    const { sql, query } = anyQuery(draw);
    alone.set(sql, await seen(client.run(query)));
  });
  for (const sql of brittleQueries()) alone.set(sql, await seen(client.sql(sql)));
  neighbour = await fillProject(await neighbourOf(scope), `${MARK}(`);
}, TIMEOUT_MS);

/** Prisma gives bigints and Decimals where JSON has numbers, and a decimal may have more digits than a double. */
function comparable(rows, isSorted, columns) {
  function cellOf(cell, { type }) {
    if (cell === null) return null;
    if (type === "date") return new Date(cell);
    return /integer|decimal|double/.test(type) ? Number(Number(cell).toPrecision(12)) : cell;
  }
  const lines = rows.map((row) => JSON.stringify(columns.map((column) => cellOf(row[column.name], column))));
  return isSorted ? lines : lines.sort();
}

test("a query gives PostgreSQL's own answer, written as SQL or with the builder", { timeout: TIMEOUT_MS }, async () => {
  const answered = [];
  await forRandom(async (draw) => {
    const { sql, frame, isSorted } = randomQuery(draw, TABLES);
    const saying = (error) => Promise.reject(new Error(`${error.message}\n${sql}`));
    const own = await onPlainTables(sql).catch(saying);
    const written = await client.sql(sql).catch(saying);
    const built = await client.run(frame).catch(saying);
    const columns = written.table_schema;
    const expected = comparable(own, isSorted, columns);
    expect(comparable(written.rows, isSorted, columns), sql).toEqual(expected);
    expect(comparable(built.rows, isSorted, columns), `Built: ${sql}`).toEqual(expected);
    expect(built.table_schema, sql).toEqual(columns);
    if (own.some((row) => Object.values(row).some((cell) => cell !== null))) answered.push(sql);
  });

  expect(answered.length).toBeGreaterThan(RUNS * 0.6);
  const parts = [
    "inner JOIN",
    "left JOIN",
    "right JOIN",
    "full JOIN",
    "CROSS JOIN",
    "GROUP BY",
    "HAVING",
    "percentile_",
  ].concat(
    " OVER ",
    "NULLS first",
    "SELECT DISTINCT",
    "LIMIT",
    "union",
    "unnest",
    "EXISTS",
    " IN (SELECT",
    "WITH named",
  );
  expect(parts.filter((part) => !answered.some((sql) => sql.includes(part)))).toEqual([]);
});

test("a function outside the database changes no answer, wherever it stands", { timeout: TIMEOUT_MS }, async () => {
  let compared = 0;
  await forRandom(async (draw) => {
    const { sql } = randomQuery(draw, TABLES);
    const detoured = withDetours(draw, sql);
    if (detoured === sql) return;
    const ours = await seen(client.sql(detoured));
    if (ours.rows === undefined && /reads the query around it|needs an inner|queryParts/.test(ours.text)) return;
    expect(ours, detoured).toEqual(await seen(client.sql(sql)));
    compared++;
  }, RUNS / 4);
  expect(compared).toBeGreaterThan(RUNS / 10);
});

test("no table shows another project's rows, though each has some", async () => {
  for (const { name } of catalog) {
    expect((await seen(neighbour.table(name).collect())).text, name).toContain(MARK);
    expect(alone.get(name).rows, name).toBeGreaterThan(0);
    expect(await seen(client.table(name).collect()), name).toEqual(alone.get(name));
  }
});

test("no query shows another project's row, or is changed by one", { timeout: TIMEOUT_MS }, async () => {
  let [answered, compared, marked] = [0, 0, 0];
  await forRandom(async (draw) => {
    const { sql, query } = anyQuery(draw);
    const ours = await seen(client.run(query));
    expect(ours.text.toLowerCase(), sql).not.toContain(MARK);
    // One that fast-check has shrunk was not run before.
    if (alone.has(sql) && ++compared) expect(ours, sql).toEqual(alone.get(sql));
    if (ours.rows > 0) answered++;
    if (marked < 20 && (await seen(neighbour.run(query))).text.includes(MARK)) marked++;
  });
  expect(answered).toBeGreaterThan(RUNS / 2);
  expect({ compared, marked }).toEqual({ compared: RUNS, marked: 20 });
});

test("no cast is tried on another project's row, which its failure would quote", { timeout: TIMEOUT_MS }, async () => {
  const texts = textColumns();
  let quoted = 0;
  await forRandom(async (draw) => {
    const [[table, column], [other]] = [draw.pick(texts), draw.pick(texts)];
    const text = `a."${column}"::text`;
    // It fails on marked rows alone. It spells only a part of the mark, since a failure may quote the query.
    const trap = `(CASE WHEN ${text} LIKE '%${MARK.slice(0, 4)}%' THEN ${text} END)::${draw.pick(["integer", "boolean", "date"])} IS NULL`;
    const sql = draw.pick([
      `SELECT count(*) FROM ${table} a WHERE ${trap}`,
      `SELECT count(*) FROM ${other} b JOIN ${table} a ON ${trap}`,
      `SELECT count(*) FROM ${other} b LEFT JOIN ${table} a ON ${trap}`,
      `SELECT count(*) FROM ${other} b WHERE EXISTS (SELECT 1 FROM ${table} a WHERE ${trap})`,
      `WITH a AS (SELECT * FROM ${table} UNION ALL SELECT * FROM ${table}) SELECT count(*) FROM a WHERE ${trap}`,
      `SELECT ${text} FROM ${table} a GROUP BY a."${column}" HAVING ${trap}`,
    ]);
    const ours = await seen(client.sql(sql));
    expect(ours.text, sql).not.toContain(MARK);
    expect(ours.rows, `${sql}: ${ours.text}`).toBeGreaterThan(0);
    const theirs = quoted < 10 && (await seen(neighbour.sql(sql)));
    if (theirs && theirs.rows === undefined && theirs.text.includes(MARK)) quoted++;
  });
  expect(quoted).toBe(10);
});

test("whether a query fails tells nothing of another project's rows, or of their statistics", async () => {
  await db().$executeRaw`ANALYZE`;
  for (const sql of brittleQueries()) expect.soft(await seen(client.sql(sql)), sql).toEqual(alone.get(sql));
  expect((await seen(neighbour.sql("SELECT count(*) FROM events WHERE 'x' ~ service"))).text).toContain("not balanced");
});
