import { expect, test } from "vitest";
import { db } from "@/lib/db/client";
import { LIMITS } from "@/lib/limits";
import { plain } from "@/lib/plan/types";
import { listAudit } from "@/lib/queries/list-audit";
import { readInterval } from "@/lib/tabular/interval";
import { RESERVED_WORDS } from "@/lib/tabular/names";
import { dropTableTool } from "@/lib/tools/explore/drop-table";
import { loadTableTool } from "@/lib/tools/explore/load-table";
import { newTenant, sendOne, withDatabase } from "@/testing/database";
import { declined, times } from "@/testing/events";
import { rest } from "@/testing/rest";
import { dropTable } from "./drop-table";
import { loadTable } from "./load-table";
import { saveRows } from "./save-rows";
import { saveView } from "./save-view";

withDatabase();

const columnsOf = (types) => Object.entries(types).map(([name, kind]) => ({ name, type: plain(kind) }));
const N = columnsOf({ n: "integer" });
const rowsOf = async ({ projectId }, name) =>
  (await db().tableRow.findMany({ where: { load: { table: { projectId, name } } }, orderBy: { id: "asc" } })).map(
    ({ cells }) => cells,
  );

test("a file is loaded, appended to by its table's schema, overwritten and dropped", async () => {
  const [{ scope, token }, other] = [await newTenant(), await newTenant()];
  const post = (query, body) => rest(`/api/v1/explore/tables?name=Team%20Owners&${query}`, token, body);
  expect((await post("schema=größe:text", "Größe,since\n12,2024-03-14")).body).toEqual({
    name: "team_owners",
    columns: [
      { name: "größe", type: "string" },
      { name: "since", type: "date" },
    ],
    row_count: 1,
    added: 1,
    notes: [expect.stringContaining("größe")],
  });
  expect((await post("mode=append&dates=day_first", "since;größe\n01/02/2024;34")).body.row_count).toBe(2);
  expect((await post("mode=append", '{"größe": 56}')).body.row_count).toBe(3);
  for (const [query, body, status, words] of [
    ["", "a\n1", 409, "Append to it, overwrite it"],
    ["mode=append", "größe,extra\n1,2", 400, "the table has no column extra; the new rows have no column since"],
    ["mode=append", "größe,since\n1,2024-01-01\n2,soon", 400, 'Line 3: "soon" in since is not a date'],
    ["mode=overwrite&schema=a:number", "a\n1", 400, "schema: must read like"],
  ])
    expect(await post(query, body)).toMatchObject({
      status,
      body: { error: { message: expect.stringContaining(words) } },
    });
  expect(await rowsOf(scope, "team_owners")).toEqual([
    ["12", "2024-03-14"],
    ["34", "2024-02-01"],
    ["56", null],
  ]);

  const { rows } = await loadTableTool.run(scope, { name: "team_owners", mode: "overwrite", content: "n\n7" });
  expect([rows, await rowsOf(scope, "team_owners")]).toEqual([
    [{ name: "team_owners", columns: "n: integer", row_count: 1, added: 1 }],
    [[7]],
  ]);
  await expect(dropTable(other.scope, "team_owners")).rejects.toMatchObject({ status: 404 });
  await dropTableTool.run(scope, { name: "team_owners" });
  expect(await rowsOf(scope, "team_owners")).toEqual([]);
  const { entries } = await listAudit(scope, { area: "explore", limit: 9, offset: 0 });
  expect(entries.map(({ action }) => action.replace(" a table", ""))).toEqual([
    "dropped",
    "overwrote",
    "appended to",
    "appended to",
    "created",
  ]);
});

test("secrets are masked, and every value still suits its type", async () => {
  const { scope } = await newTenant();
  const rowWith = (id) => ({
    id,
    card: 4111111111111111,
    password: "hunter2!",
    db: { secret: 123456, url: "postgres://u:hunter2@db/x" },
  });
  const text = [4111111111111111, 4111111111111112].map((id) => JSON.stringify(rowWith(id))).join("\n");
  const { notes } = await loadTable(scope, text, { name: "accounts" });
  expect((await rowsOf(scope, "accounts"))[0]).toEqual([
    4111111111111111,
    null,
    "[redacted]",
    { secret: null, url: "postgres://u:[redacted]@db/x" },
  ]);
  expect(notes).toHaveLength(3);
});

test("rows show all at once, and events come in meanwhile", async () => {
  const { scope } = await newTenant();
  const load = { projectId: scope.projectId };
  const saving = saveRows(scope, { name: "many", mode: "create", columns: N, rows: times(40_000, (n) => [n]) });
  while ((await db().tableRow.count({ where: { load } })) === 0);
  await sendOne(scope, declined());
  expect([await rowsOf(scope, "many"), await db().projectTable.count({ where: load })]).toEqual([[], 0]);
  expect(await saving).toMatchObject({ rowCount: 40_000 });
  expect(await db().tableRow.count({ where: { load: { table: load } } })).toBe(40_000);
});

test("of two that create one name, one wins whole", async () => {
  const { scope } = await newTenant();
  const results = await Promise.allSettled(
    [1, 2].map((n) => saveRows(scope, { name: "t", mode: "create", columns: N, rows: [[n]] })),
  );
  expect(results.map(({ reason }) => reason?.status).sort()).toEqual([409, undefined]);
  expect(await rowsOf(scope, "t")).toHaveLength(1);
});

test("appended rows go by name, and may be of a narrower type", async () => {
  const { scope } = await newTenant();
  const append = (types, row) => saveRows(scope, { name: "t", mode: "append", columns: columnsOf(types), rows: [row] });
  await append({ x: "double", say: "markdown" }, [1.5, "a"]);
  await append({ Say: "string", x: "integer" }, ["b\0", 2]);
  await expect(append({ x: "date", say: "string" }, [null, null])).rejects.toThrow(
    "x is double in the table, not date",
  );
  expect(await rowsOf(scope, "t")).toEqual([
    [1.5, "a"],
    [2, "b"],
  ]);
});

test("names, rights and limits hold for tables and views alike", async () => {
  const { scope } = await newTenant();
  const { projectId } = scope;
  const table = (name, mode = "create", who = scope) => saveRows(who, { name, mode, columns: N, rows: [[1]] });
  const view = (name, mode = "create", who = scope) => saveView(who, { name, mode, columns: N, query: `"${mode}"` });
  for (const save of [table, view]) {
    await expect(save("Events")).rejects.toThrow("built-in");
    await expect(save("order")).rejects.toThrow("a word of SQL");
    await expect(save("t", "create", { projectId, userId: null, rights: ["read"] })).rejects.toMatchObject({
      status: 403,
    });
  }
  await table("t");
  await view("v");
  await view("v", "overwrite");
  expect(await db().projectTable.findFirst({ where: { projectId, name: "v" } })).toMatchObject({
    query: '"overwrite"',
  });
  await expect(view("t", "overwrite")).rejects.toThrow("t is a table");
  await expect(table("v", "append")).rejects.toThrow("v is a view");

  await db().tableLoad.updateMany({ where: { projectId }, data: { rowCount: LIMITS.tableRowsPerProject } });
  await expect(table("t", "append")).rejects.toThrow("tableRowsPerProject");
  expect(await table("t", "overwrite")).toMatchObject({ rowCount: 1 });
  const filler = { projectId, description: "", columns: [], author: "", updatedAt: new Date() };
  await db().projectTable.createMany({
    data: times(LIMITS.tablesPerProject - 2, (n) => ({ ...filler, name: `f${n}` })),
  });
  await expect(view("more")).rejects.toThrow("tablesPerProject");
});

test("reserved words and the spelling of intervals are PostgreSQL's", async () => {
  const words = await db().$queryRaw`SELECT word FROM pg_get_keywords() WHERE catcode IN ('R', 'T')`;
  expect(words.filter(({ word }) => !RESERVED_WORDS.has(word))).toEqual([]);
  const texts = ["P14M2W", "PT0S", "-1 day 26:00:00.5", "PT-3661.000001S", "1.5 hours", "P-13M1.5D"];
  const [, printed] = await db().$transaction([
    db().$executeRaw`SET LOCAL intervalstyle = iso_8601`,
    db().$queryRaw`SELECT t::interval::text FROM unnest(${texts}::text[]) t`,
  ]);
  expect(texts.map(readInterval)).toEqual(printed.map(({ t }) => t));
});
