import { Client } from "@modelcontextprotocol/sdk/client/index.js";
import { StreamableHTTPClientTransport } from "@modelcontextprotocol/sdk/client/streamableHttp.js";
import { beforeEach, describe, expect, test, vi } from "vitest";
import { dispatch } from "@/lib/api/dispatch";
import { newMember, send, withDatabase } from "@/testing/database";
import { declined, diskFull, minutesAgo } from "@/testing/events";
import { inTurns, withStandIn } from "@/testing/gateway";
import { rest } from "@/testing/rest";
import { auditLines, newAgent, newDesk } from "@/testing/tools";
import { runQuery } from "./run";

const statements = vi.hoisted(() => []);
vi.mock("@/lib/db/read-only/run", async (original) => {
  const real = await original();
  return { ...real, readOnly: (statement, options) => (statements.push(statement), real.readOnly(statement, options)) };
});

withDatabase();
const { model, alias, configure } = await withStandIn();

let desk;
beforeEach(async () => {
  configure({});
  desk = await newDesk();
  await send(desk.scope, declined(), declined("checkout", minutesAgo(180)), diskFull("nightly", { level: "warning" }));
});

const cells = async (sql, more, as = desk) => (await as.rows("run_sql", { sql, ...more })).map(Object.values);
const post = async (path, body) => (await rest(`/api/v1/explore/${path}`, desk.token, body)).body;

test("nothing that the user wrote is in the SQL that the database gets", async () => {
  statements.length = 0;
  const sql = `with "mark's cte" as (select message as "mark; col", struct("mark key" => 987654) as mark_struct from events mark_alias /* mark */)
    select (mark_struct)."mark key", 'mark'' or 1=1 --' || :mark as "mark""out" from "mark's cte" where "mark; col" !~ 'mark$1' limit 456789`;
  expect((await desk.rows("run_sql", { sql, params: { mark: "'; mark" } }))[0]).toEqual({
    "mark key": 987654,
    'mark"out': "mark' or 1=1 --'; mark",
  });
  const { textOf } = await import("@/lib/db/read-only/text");
  expect(statements).toHaveLength(1);
  expect(textOf(statements[0]).text).not.toMatch(/mark|987654|456789/);
});

test("a plain comparison is part of reading its table, below a join, unless the join could make it null", async () => {
  statements.length = 0;
  const sql = `select count(*) from events e left join issues i using (issue_id)
    where e.timestamp > now() - interval '1 hour' and i.severity = 'error'`;
  expect(await cells(sql)).toEqual([[1]]);
  expect(statements[0].sources.map(({ where }) => /timestamp|severity/.exec(where.text)?.[0])).toEqual([
    "timestamp",
    undefined,
  ]);
});

test("a result is cut at its limit, and says how many rows there are", async () => {
  const sql = "select n, n as n, n as n_2 from generate_series(1, 5000) n order by 1 desc";
  const table = await desk.table("run_sql", { sql, limit: 1e6 });
  expect([table.returned_result_count, table.total_result_count, table.rows[0]]).toEqual([
    1000,
    5000,
    { n: 5000, n_3: 5000, n_2: 5000 },
  ]);
  expect(table.steps).toMatchObject([
    { operation: "sql", rows: 1000 },
    { operation: "sql", rows: 1 },
  ]);
});

test("severities compare by rank, spans count back from now, and a parameter may be a list", async () => {
  expect(
    await cells("select max(severity), min(severity), count(*) filter (where severity > 'warn') from events"),
  ).toEqual([["error", "warn", 2]]);
  const sql = "select count(*) from events where timestamp > :since and error_type = any(:types)";
  expect(await cells(sql, { params: { since: "1h", types: ["CardDeclined", "Other"] } })).toEqual([[1]]);
  expect(await desk.refusal("run_sql", { sql: "select 1", params: { extra: 1 } })).toMatch(
    /^400.*no parameter "extra"/,
  );
});

test("a plan's mistake names its step, and a wrong plan its path", async () => {
  const where = { kind: "call", name: "is_null", args: [{ kind: "column", name: "servce" }] };
  const plan = (...steps) => ({ plan: { from: { table: "events" }, steps } });
  expect(await desk.refusal("run_query", plan({ step: "alias", name: "e" }, { step: "filter", where }))).toBe(
    '400 In step 2 (filter): There is no column "servce". Did you mean "service"?',
  );
  expect(await desk.refusal("run_query", plan({ step: "filter", where: "true" }))).toMatch(/^400 plan.steps.0.where/);
  expect(await desk.rows("run_query", { plan: JSON.stringify(plan().plan) })).toHaveLength(3);
  expect(await desk.refusal("run_query", { plan: "select 1" })).toMatch(/^400 .*JSON/);
});

test("check gives columns and parameters, or the stretch of a mistake with its mending", async () => {
  expect(await post("check", { sql: "select count * :factor as n from issues where last_seen > :since" })).toEqual({
    columns: [{ name: "n", type: "integer" }],
    parameters: [
      { name: "since", type: "timestamp" },
      { name: "factor", type: "integer" },
    ],
  });
  for (const [sql, mended] of [
    ["select 'é', e.mesage from events e", "select 'é', e.message from events e"],
    ["select evnts.message from events", "select events.message from events"],
    ["select 1 from issues where status = 'opne'", "select 1 from issues where status = 'open'"],
  ]) {
    const { start, end, suggestion } = (await post("check", { sql })).mistake;
    expect(sql.slice(0, start) + suggestion + sql.slice(end)).toBe(mended);
  }
});

test("every column of the catalog is described, and can be read and profiled", async () => {
  const { tables } = (await rest("/api/v1/explore/catalog", desk.token)).body;
  expect((await desk.rows("describe_tables")).map(({ table }) => table)).toEqual(tables.map(({ name }) => name));
  for (const { name, columns } of tables) {
    expect(columns.filter(({ description }) => !description)).toEqual([]);
    expect((await desk.table("run_sql", { sql: `select * from ${name}` })).table_schema).toEqual(
      columns.map(({ name, type }) => ({ name, type })),
    );
    expect(await desk.rows("profile_table", { table: name })).toHaveLength(columns.length);
  }
  const profile = await desk.rows("profile_table", { table: "events" });
  expect(profile.find(({ column }) => column === "severity")).toEqual({
    ...{ column: "severity", type: "severity", rows: 3, nulls: 0, distinct_values: 2 },
    ...{ min: "warn", max: "error", commonest: "error (2); warn (1)" },
  });
  expect(profile.find(({ column }) => column === "release")).toMatchObject({
    nulls: 3,
    distinct_values: 0,
    commonest: null,
  });
  expect(await desk.refusal("profile_table", { table: "isues" })).toMatch(/^400.*Did you mean "issues"/);
});

test("knowledge, memory, the board and calls of tools show as they are now", async () => {
  await desk.rows("add_document", {
    title: "Call",
    format: "transcript",
    content: "[0:05] Ana: Is it down?\n[0:09] Ben: Yes, it is.",
  });
  for (const content of ["old", "new"]) await desk.rows("remember", { key: "owner", content });
  const { task_id } = await desk.row("create_task", { title: "Look" });
  await desk.rows("add_finding", { topic: "t", content: "Found", confidence: 0.5, agent: "a", task_id });
  await desk.call("get_issue", { issue_id: 2 ** 30 });
  expect(await cells("select t.speaker, t.seconds from documents, transcript_turns(transcript) t")).toEqual([
    ["Ana", 5],
    ["Ben", 9],
  ]);
  expect(await cells("select key, content, version from memory")).toEqual([["owner", "new", 2]]);
  expect(await cells("select t.title, f.content from tasks t join findings f using (task_id)")).toEqual([
    ["Look", "Found"],
  ]);
  expect(
    await cells(
      "select tool, outcome, row_count, caller, token from tool_calls where tool in ('get_issue', 'create_task') order by call_id",
    ),
  ).toEqual([
    ["create_task", "ok", 1, desk.email, "test"],
    ["get_issue", "not_found", null, desk.email, "test"],
  ]);
});

test("conversations are seen as their tools see them, through a view too", async () => {
  const other = await newAgent(desk.scope, "other");
  const turns = (content) => [{ role: "user", content }];
  await desk.rows("append_conversation", { conversation: "mine", turns: turns("mine") });
  await other.rows("append_conversation", { conversation: "private", turns: turns("private") });
  await other.rows("append_conversation", { conversation: "open", turns: turns("open") });
  await other.rows("share_conversation", { conversation: "open" });
  await other.rows("save_view", {
    name: "said",
    sql: "select text from turns join conversations using (conversation_id) order by 1",
  });

  expect((await cells("select * from said")).flat()).toEqual(["mine", "open"]);
  const seenBy = async (scope) => (await runQuery(scope, { sql: "select * from said" })).rows.map(({ text }) => text);
  expect(await seenBy(desk.scope)).toEqual(["mine", "open", "private"]);
  expect(await seenBy((await newMember(desk, "admin")).scope)).toEqual(["open"]);
  expect(await cells("select 1 from turns where text <> 'mine' and text <> 'open' and text::int = 1")).toEqual([]);
});

test("a result is saved as a table, appended to and overwritten, and keeps its types", async () => {
  const sql =
    "select error_type, count(*) as n, array_agg(distinct severity) as lanes, struct(at => min(timestamp)) as first, '# a'::markdown as note from events group by 1";
  const { table_schema, rows } = await desk.table("run_sql", { sql: `${sql} order by 1` });
  expect(await desk.row("save_table", { name: "By Type", sql })).toMatchObject({ table: "by_type", row_count: 2 });
  expect(await desk.table("run_sql", { sql: "select * from by_type order by 1" })).toMatchObject({
    table_schema,
    rows,
  });
  expect(await desk.refusal("save_table", { name: "by_type", sql })).toMatch(/^409/);
  expect(await desk.row("save_table", { name: "by_type", sql: "select * from by_type", mode: "append" })).toMatchObject(
    { row_count: 4, added: 2 },
  );
  await desk.rows("save_table", { name: "by_type", sql: "select sum(n) as total from by_type", mode: "overwrite" });
  expect(await cells("select * from by_type")).toEqual([[6]]);
  expect(await (await newDesk()).refusal("run_sql", { sql: "select * from by_type" })).toMatch(/^400.*no table/);
  expect(await desk.refusal("save_table", { name: "big", sql: "select generate_series(0, 100000)" })).toMatch(
    /^413.*queryRows/,
  );
});

test("a saved table keeps the rank of severities and every digit, and takes quoted values", async () => {
  await desk.rows("save_table", {
    name: "kept",
    sql: "select severity, 1234567890.123456789 as exact, now() as at from events",
  });
  await desk.rows("save_table", {
    name: "kept",
    mode: "append",
    sql: "select 'info' as severity, null as exact, '2026-01-01' as at",
  });
  expect(await cells("select count(*), max(exact)::text from kept where severity >= 'warn'")).toEqual([
    [3, "1234567890.123456789"],
  ]);
  expect(
    await desk.refusal("save_table", {
      name: "kept",
      mode: "append",
      sql: "select 'bad' as severity, 1 as exact, now() as at",
    }),
  ).toMatch(/^400.*not one of/);
});

test("another project's row cannot make a query fail, however cheap the condition", async () => {
  const other = await newDesk();
  await send(other.scope, declined());
  const probe =
    "case when message in ('no space left on device') then (select true from generate_series(1, 2)) else false end";
  expect(await desk.refusal("run_sql", { sql: `select count(*) from events where ${probe}` })).toMatch(
    /more than one row/,
  );
  expect(await cells(`select count(*) from events where ${probe}`, {}, other)).toEqual([[0]]);
});

test("a view is always current, and says so when what it reads has gone", async () => {
  await desk.rows("save_table", { name: "wanted", sql: "select 'OSError' as error_type" });
  await desk.rows("save_view", {
    name: "found",
    sql: "select count(*) as n from events join wanted using (error_type)",
  });
  await desk.rows("save_view", { name: "doubled", sql: "select 2 * n as n from found" });
  await send(desk.scope, diskFull());
  expect(await cells("select n from doubled")).toEqual([[4]]);
  expect(await desk.refusal("save_view", { name: "found", mode: "overwrite", sql: "select * from doubled" })).toMatch(
    /^400.*would read itself/,
  );
  expect(await desk.refusal("save_view", { name: "v", sql: "select :x" })).toMatch(/^400.*parameter/);
  await desk.rows("drop_table", { name: "wanted" });
  expect(await desk.refusal("run_sql", { sql: "select n from found" })).toMatch(
    /^400 Line 1, column 15: The view "found" does not work: There is no table "wanted"/,
  );
});

test.each(["json", "parquet"])("an export as %s loads again with the same types and values", async (format) => {
  const sql =
    "select event_id, timestamp, tags, 9007199254740993 as big, array[0.5::float4] as list, '=1+1'::html as page, null::date as day from events order by 1";
  const headers = { authorization: `Bearer ${desk.token}` };
  const file = await dispatch(
    new Request("http://localhost/api/v1/explore/export", {
      method: "POST",
      headers,
      body: JSON.stringify({ sql, format }),
    }),
  );
  expect((await rest("/api/v1/explore/tables?name=again", desk.token, await file.bytes())).status).toBe(200);
  const { table_schema, rows } = await desk.table("run_sql", { sql });
  expect(await desk.table("run_sql", { sql: "select * from again order by 1" })).toMatchObject({ table_schema, rows });
});

describe("a saved tool", () => {
  const BY_SEVERITY = {
    name: "Events By Severity",
    description: "Events of one severity",
    sql: "select error_type from events where severity >= :severity and timestamp > :since and (:least is null or length(message) > :least) order by 1",
    params: [
      { name: "severity", description: "The lowest", allowed_values: ["error", "warn"], default_value: "error" },
      { name: "since", description: "From when", default_value: "1d" },
      { name: "least", description: "Of its length", default_value: null },
    ],
    result_limit: 2,
  };

  test("has inferred types, its defaults and its limit, over REST and MCP", async () => {
    const client = new Client({ name: "test", version: "1" });
    const requestInit = { headers: { authorization: `Bearer ${desk.token}` } };
    await client.connect(
      new StreamableHTTPClientTransport(new URL("http://localhost/api/mcp"), {
        requestInit,
        fetch: (url, init) => dispatch(new Request(url, init)),
      }),
    );
    expect(await desk.row("save_tool", BY_SEVERITY)).toMatchObject({
      name: "events_by_severity",
      params: "severity: severity, since: timestamp, least: integer",
    });

    const counts = async (input) =>
      desk.table("events_by_severity", input).then((table) => [table.returned_result_count, table.total_result_count]);
    expect([
      await counts({}),
      await counts({ severity: "warn", limit: 50 }),
      await counts({ since: "1h" }),
      await counts({ least: 500 }),
    ]).toEqual([
      [2, 2],
      [2, 3],
      [1, 1],
      [0, 0],
    ]);
    for (const input of [{ severity: "info" }, { least: "many" }, { since: "soon" }, { other: 1 }])
      expect(await desk.refusal("events_by_severity", input), JSON.stringify(input)).toMatch(/^400/);

    const listed = (await client.listTools()).tools.at(-1);
    expect(listed).toMatchObject({ name: "events_by_severity", annotations: { readOnlyHint: true } });
    expect(listed.inputSchema.properties.severity).toMatchObject({
      enum: ["error", "warn"],
      default: "error",
      description: "The lowest",
    });
    expect(
      (await client.callTool({ name: "events_by_severity", arguments: { severity: "warn" } })).content[0].text,
    ).toMatch(/CardDeclined[^]*2 of 3 rows/);
    expect(await (await newDesk()).refusal("events_by_severity")).toMatch(/^404/);

    await desk.rows("remove_tool", { name: "events_by_severity" });
    expect(await desk.refusal("events_by_severity")).toMatch(/^404/);
    expect((await auditLines(desk.scope, "explore")).join("\n")).toMatch(
      /saved a tool: events_by_severity\n.*removed a tool/,
    );
    await client.close();
  });

  test("is in chat at once, with a model and without", async () => {
    await desk.rows("save_tool", BY_SEVERITY);
    const ask = async (query) => (await rest("/query", desk.token, { query })).body.response;
    expect(await ask("events by severity, warn")).toMatch(/The first 2 of 3 rows from `events_by_severity`/);
    expect(await ask("run events_by_severity since=2026-01-01 10:00, limit=1")).toMatch(/The first 1 of 2 rows/);
    expect(await ask("select error_type from events where severity = 'warn'")).toMatch(
      /OSError[^]*1 row from `run_sql`|1 row from `run_sql`[^]*OSError/,
    );

    configure({ aliases: { main: alias() } });
    model.reply = inTurns({ tool: "events_by_severity", input: {} }, { text: ["Two."] });
    await ask("What is there?");
    expect(model.requests[0].tools.map(({ name }) => name)).toContain("events_by_severity");
    expect(JSON.stringify(model.requests[1].messages.at(-1))).toContain("CardDeclined");
  });

  test.each([
    [{ params: BY_SEVERITY.params.slice(1) }, /^400 The query uses :severity, which is not declared/],
    [{ params: [...BY_SEVERITY.params, { name: "spare" }] }, /^400 The parameter "spare" is not used/],
    [
      { sql: "select :a", params: [{ name: "a", allowed_values: ["x"], default_value: "y" }] },
      /^400.*"y", is not among its allowed values/,
    ],
    [
      { sql: "select 1 from issues where count > :a", params: [{ name: "a", default_value: "many" }] },
      /^400.*does not fit its use as integer/,
    ],
    [
      { sql: "select 1 from issues where status = :a", params: [{ name: "a", allowed_values: ["closed"] }] },
      /^400.*"closed" is not one of open, resolved/,
    ],
    [
      { sql: "select 1 from issues where count > :a and title = :a", params: [{ name: "a" }] },
      /^400.*used as an integer and as a string/,
    ],
    [{ sql: "select :limit", params: [{ name: "limit" }] }, /^400.*which every tool has/],
    [{ sql: "select nothing from events", params: [] }, /^400 Line 1, column 8/],
    [
      { sql: "select (select fuzzy_ratio(title, e.message) from issues) from events e", params: [] },
      /^400.*Use a join/,
    ],
    [{ name: "Search Issues" }, /^400 search_issues is a built-in tool/],
    [{ name: "moreTools" }, /^400 more_tools is a built-in tool/],
    [{ name: "!" }, /^400 name/],
  ])("is refused for %j", async (change, message) => {
    expect(await desk.refusal("save_tool", { ...BY_SEVERITY, ...change })).toMatch(message);
  });

  test("takes the right to write, and replaces another only when told to", async () => {
    const reader = await newAgent(desk.scope, "reader", ["read"]);
    expect(await reader.refusal("save_tool", BY_SEVERITY)).toMatch(/^403/);
    await desk.rows("save_tool", BY_SEVERITY);
    expect(await desk.refusal("save_tool", BY_SEVERITY)).toMatch(/^409/);
    await desk.rows("save_tool", {
      ...BY_SEVERITY,
      sql: "select n from generate_series(1, 9) n limit :most",
      params: [{ name: "most" }],
      replace: true,
    });
    expect(await reader.rows("events_by_severity", { most: 5 })).toEqual([{ n: 1 }, { n: 2 }]);
    expect(await reader.refusal("events_by_severity")).toMatch(/^400 most: is missing/);
    expect(await (await newAgent(desk.scope, "sender", ["ingest"])).refusal("events_by_severity")).toMatch(/^403/);
  });
});
