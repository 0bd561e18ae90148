import { setTimeout } from "node:timers/promises";
import { raw } from "@prisma/client/runtime/client";
import { beforeAll, describe, expect, test, vi } from "vitest";
import { LIMITS } from "@/lib/limits";
import { runtime } from "@/lib/runtime/current";
import { newTenant, send, withDatabase } from "@/testing/database";
import { declined, diskFull, times } from "@/testing/events";
import { db, sql } from "../client";
import { estimatedRows, readOnly } from "./run";

withDatabase();
const isEmbedded = !process.env.TEST_DATABASE_URL;
const EVENTS = 600;

let scope;
beforeAll(async () => {
  ({ scope } = await newTenant());
  const other = await newTenant();
  for (const tenant of [scope, other.scope, scope]) {
    await send(tenant, ...times(EVENTS / 2, (index) => (index % 3 ? declined() : diskFull("job", { level: "info" }))));
  }
});

function events(columns = {}, name = "events") {
  return {
    name,
    columns: Object.entries(columns).map(([name, [type, text]]) => ({ name, type, sql: raw(text) })),
    from: sql`events e JOIN issues i ON i.id = e.issue_id`,
    where: sql`e.project_id = ${scope.projectId}`,
    key: { table: sql`events`, column: sql`id`, sql: sql`e.id` },
    isFenced: true,
  };
}

const plain = (select) => ({ sources: [], shared: [], select: typeof select === "string" ? raw(select) : select });
const counting = () => ({ sources: [events()], shared: [], select: sql`SELECT count(*) FROM events` });
const RUNAWAY =
  "SELECT count(*) FROM generate_series(1, 50000) a, generate_series(1, 50000) b, generate_series(1, 99) c";

/** Outlasts its slice in the embedded database, and is quick on a copy, which lacks our tables. */
const ASIDE = sql`0 < (SELECT count(*) FROM (
  SELECT generate_series(1, CASE WHEN ${isEmbedded} AND to_regclass('projects') IS NOT NULL THEN 1e12 ELSE 1 END)) s)`;

async function expectWhole() {
  expect(await readOnly(counting())).toEqual([[String(EVENTS)]]);
  const tenant = await newTenant();
  await send(tenant.scope, declined());
  expect(await db().event.count({ where: { projectId: tenant.scope.projectId } })).toBe(1);
}

test("cells are PostgreSQL's text, in UTC and ISO, and values stay values", async () => {
  const texts = [`'); DROP TABLE events; --`, 'a "b", \\ {c}', "NULL", null, "ü😀"];
  const select = sql`SELECT '2026-01-02 03:04+02'::timestamptz, interval '1 day 2 hours', ${true}::boolean,
    ${0.1}::float8 + 0.2, ${null}::text, length(${"x".repeat(5_000_000)}), to_jsonb(${texts}::text[])`;
  const [row] = await readOnly(plain(select));
  expect(row.slice(0, -1)).toEqual(["2026-01-02 01:04:00+00", "P1DT2H", "t", "0.30000000000000004", null, "5000000"]);
  expect(JSON.parse(row.at(-1))).toEqual(texts);
});

test("writes are refused, as internal errors", async () => {
  const deleting = { sources: [], shared: [sql`gone AS (DELETE FROM events RETURNING id)`], select: sql`TABLE gone` };
  await expect(readOnly(deleting)).rejects.toMatchObject({ code: "25006" });
  await expect(readOnly(plain("SELECT nextval('events_id_seq')"))).rejects.toMatchObject({ code: "25006" });
  await expect(readOnly(plain("COMMIT; DELETE FROM events"))).rejects.toMatchObject({ code: "42601" });
  await expectWhole();
});

test("no setting stays on a connection", async () => {
  // Those with a dot appear on a connection when it loads an extension.
  const settings = () =>
    Promise.all(times(10, () => db().$queryRaw`SELECT name, setting FROM pg_settings WHERE name NOT LIKE '%.%'`));
  const before = await settings();
  await readOnly(plain("SELECT set_config('work_mem', '77MB', false)"));
  await expect(readOnly(plain("SELECT 1 / 0"))).rejects.toThrow();
  expect(await settings()).toEqual(before);
});

test.each([
  ["SELECT repeat('x', 5000)::integer", /invalid input syntax.{100,300}try_cast/],
  ["SELECT 1 / 0", /division by zero.*nullif/],
  ["SELECT 'a' ~ '('", /regular expression.*pattern/],
  ["SELECT (SELECT generate_series(1, 2))", /more than one row.*LIMIT 1/],
  ["SELECT FROM generate_series(1, 2) a FULL JOIN generate_series(1, 2) b ON a < b", /FULL JOIN.*another way/],
  ["SELECT repeat('xx', 1000000000)", /too large.*smaller values/],
  ["SELECT repeat('[', 500000)::jsonb", /stack depth.*less deeply/],
])("%s is the query's fault", async (select, message) => {
  await expect(readOnly(plain(select))).rejects.toMatchObject({
    code: "invalid_input",
    message: expect.stringMatching(message),
  });
  expect(await readOnly(counting())).toEqual([[String(EVENTS)]]);
});

test("rows and bytes are capped", async () => {
  const series = (count) => plain(sql`SELECT generate_series(1, ${count}::bigint)`);
  expect(await readOnly(series(LIMITS.queryRows + 1))).toHaveLength(LIMITS.queryRows + 1);
  await expect(readOnly(series(LIMITS.queryRows + 2))).rejects.toThrow("(queryRows)");
  await expect(readOnly(series(1e12))).rejects.toThrow("(queryRows)");
  const wide = (bytes, rows) =>
    plain(sql`SELECT repeat(repeat('x', 1000), ${bytes / 1000}) FROM generate_series(1, ${rows})`);
  await expect(readOnly(wide(16_000_000, 50_000))).rejects.toThrow("(queryBytes)");
  await expect(readOnly(wide(70_000_000, 1))).rejects.toThrow("(queryBytes)");
  await expectWhole();
});

test("estimates come from the planner, which runs nothing", async () => {
  const [few, many] = await estimatedRows([plain("SELECT 1 / (g - 1) FROM generate_series(1, 70) g"), plain(RUNAWAY)]);
  expect([few, many]).toEqual([70, 1]);
});

describe("the deadline", () => {
  const REGEX = String.raw`repeat('ab', 300) ~ '^(.*)(.*)(.*)(.*)\4\3\2\1.$'`;

  test.each([
    ["a cross join", RUNAWAY],
    ["a sort", "SELECT md5(g::text) FROM (SELECT generate_series(1, 1000000000) g) s ORDER BY 1 LIMIT 1 OFFSET 1e9"],
    ["a regular expression", `SELECT ${REGEX}`],
    ["one giant value", "SELECT length(string_agg(md5(g::text), '')) FROM (SELECT generate_series(1, 30000000) g) s"],
    ["a loop that heeds no cancel", "SELECT strpos(repeat('a', 400000), 'b' || repeat('a', 20000))"],
  ])("stops %s", async (_, select) => {
    await expect(readOnly(plain(select), { seconds: 0.1 })).rejects.toMatchObject({
      code: "too_slow",
      message: expect.stringContaining("querySeconds"),
    });
    await expectWhole();
  });

  test("stops planning too", async () => {
    await expect(estimatedRows([plain(`SELECT ${REGEX}`)], { seconds: 0.1 })).rejects.toThrow("querySeconds");
    await expectWhole();
  });

  test("never hits another statement, however close to the end of its own it comes", async () => {
    const tenant = await newTenant();
    const outcomes = [];
    const restarts = vi.spyOn(console, "error");
    let isOver = false;
    let sent = 0;
    const sending = (async () => {
      for (; !isOver; sent++) await Promise.all([send(tenant.scope, declined()), setTimeout(1)]);
    })();
    // Grows after each success and shrinks after each stop, so that the statement keeps ending near its deadline.
    for (let round = 0, rows = 20_000; round < 80; round++) {
      const select = sql`SELECT count(*) FROM generate_series(1, ${Math.ceil(rows)}::integer)`;
      const outcome = await readOnly(plain(select), { seconds: 0.02 }).then(
        () => "done",
        (error) => error.code,
      );
      outcomes.push(outcome);
      rows *= outcome === "done" ? 1.3 : 0.7;
    }
    isOver = true;
    await sending;
    // Otherwise the last resort did the stopping, and no cancel.
    expect(outcomes.filter((outcome) => outcome === "too_slow").length).toBeGreaterThan(restarts.mock.calls.length);
    expect(["done", "too_slow"]).toEqual(expect.arrayContaining(outcomes));
    expect(await db().event.count({ where: { projectId: tenant.scope.projectId } })).toBe(sent);
  });
});

describe("a long statement", () => {
  const columns = {
    id: ["int8", "e.id"],
    'odd "name"': ["text", String.raw`e.message || E'\t\n\\N ü😀'`],
    severity: ["severity", "e.severity"],
    levels: ["severity[]", "ARRAY[e.severity, NULL]"],
    at: ["timestamptz", "e.timestamp AT TIME ZONE 'UTC'"],
    details: ["jsonb", "e.details"],
    third: ["double precision", "e.id / 3::float8"],
    nothing: ["text", "NULL::text"],
    embedding: ["vector", "ARRAY[e.id::integer, 1]::vector"],
  };

  test("gives the same rows as a short one", async () => {
    const statement = (condition) => ({
      sources: [events({}, "severity"), events(columns)],
      shared: [sql`total AS (SELECT count(*) AS n FROM severity WHERE ${condition})`],
      select: sql`SELECT *, embedding <-> ${"[0,0]"}::vector FROM events, total ORDER BY severity, id`,
    });
    const short = await readOnly(statement(sql`true`));
    expect(short).toHaveLength(EVENTS);
    expect(await readOnly(statement(ASIDE))).toEqual(short);
  });

  test("may read more bytes than a result may have", async () => {
    const source = events({
      id: ["int8", "e.id"],
      text: ["text", "repeat(repeat('x', 1000), (e.id < 30)::int * 2500)"],
    });
    const select = sql`SELECT count(DISTINCT id), sum(octet_length(text)) FROM events WHERE ${ASIDE}`;
    expect(await readOnly({ sources: [source], shared: [], select })).toEqual([
      [String(EVENTS), String(29 * 2_500_000)],
    ]);
  });

  test("fails as a short one does, and leaves nothing for the next", async () => {
    const failing = { ...counting(), select: sql`SELECT 1 / (count(*) - ${EVENTS}) FROM events WHERE ${ASIDE}` };
    await expect(readOnly(failing)).rejects.toMatchObject({ code: "invalid_input" });
    const select = sql`SELECT count(*), current_setting('transaction_read_only') FROM events WHERE ${ASIDE}`;
    expect(await readOnly({ ...counting(), select })).toEqual([[String(EVENTS), "on"]]);
  });

  test.runIf(isEmbedded)("that needs much memory takes none of it in the main database", async () => {
    const select = `SELECT to_regclass('projects'), octet_length(repeat(repeat('x', 1000), ${LIMITS.querySliceMemoryBytes / 2 ** 10}))`;
    expect(await readOnly(plain(select))).toEqual([[null, "524288000"]]);
  });

  test("lets events in while it runs, until it is cancelled", async () => {
    const happenings = [];
    const stop = new AbortController();
    const aside = vi.spyOn(runtime().asideThread, "run");
    // On a server, more than its pool has connections.
    const queries = times(isEmbedded ? 2 : 12, () =>
      readOnly(plain(RUNAWAY), { signal: stop.signal }).catch((error) => happenings.push(error)),
    );
    const active = async () =>
      (
        await db().$queryRaw`SELECT pid FROM pg_stat_activity
        WHERE datname = current_database() AND state = 'active' AND query = ${RUNAWAY}`
      ).length;
    if (isEmbedded) await expect.poll(() => aside.mock.calls.length, { timeout: 20_000 }).toBe(1);
    else await expect.poll(active, { timeout: 20_000 }).toBe(LIMITS.queriesAtOnce);

    const tenant = await newTenant();
    for (let round = 0; round < 5; round++) {
      await setTimeout(50);
      happenings.push((await send(tenant.scope, declined())).stored.length);
    }
    stop.abort("cancelled");
    await Promise.all(queries);
    expect(happenings).toEqual([1, 1, 1, 1, 1, ...queries.map(() => "cancelled")]);
    if (isEmbedded) await expect(aside.mock.results[0].value).rejects.toBe("cancelled");
    else await expect.poll(active, { timeout: 10_000 }).toBe(0);
    await expectWhole();
  });
});
