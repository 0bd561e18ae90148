import { Client } from "@modelcontextprotocol/sdk/client/index.js";
import { StreamableHTTPClientTransport } from "@modelcontextprotocol/sdk/client/streamableHttp.js";
import { once } from "node:events";
import { createServer } from "node:http";
import { setTimeout as sleep } from "node:timers/promises";
import { getRequestListener } from "@hono/node-server";
import { afterAll, beforeAll, expect, onTestFinished, test, vi } from "vitest";
import { createToken } from "@/lib/actions/tokens";
import { dispatch } from "@/lib/api/dispatch";
import { LIMITS } from "@/lib/limits";
import { linkRepository } from "@/lib/repository/link";
import { TOOLS } from "@/lib/tools/catalog";
import { coverageMetrics } from "@/lib/tools/coverage-metrics";
import { makeCheckout } from "@/testing/checkout";
import { newTenant, send, sendOne, withDatabase } from "@/testing/database";
import { declined, diskFull, times } from "@/testing/events";
import { rest } from "@/testing/rest";
import { scratchFolder } from "@/testing/scratch";

withDatabase();
const server = createServer(getRequestListener(dispatch, { overrideGlobalObjects: false }));
await once(server.listen(0, "127.0.0.1"), "listening");
afterAll(() => server.close().closeAllConnections());

let scope, token, issueId;
beforeAll(async () => {
  ({ scope, token } = await newTenant());
  issueId = await sendOne(scope, declined(), declined());
  await send(scope, diskFull());
});

async function connect(bearer, query = "") {
  const client = new Client({ name: "test", version: "1" });
  const url = new URL(`http://127.0.0.1:${server.address().port}/api/mcp${query}`);
  await client.connect(
    new StreamableHTTPClientTransport(url, { requestInit: { headers: { authorization: `Bearer ${bearer}` } } }),
  );
  onTestFinished(() => client.close());
  return {
    client,
    names: async () => (await client.listTools()).tools.map(({ name }) => name),
    call: (name, given) => client.callTool({ name, arguments: given }),
  };
}
const tokenWith = async (...scopes) => (await createToken(scope, { name: "test", scopes })).token;

test("every tool has its schema, all four hints, table_format and a capped limit", async () => {
  const linked = await newTenant();
  await linkRepository(linked.scope, makeCheckout(scratchFolder(), { "a.py": "" }).folder);
  const { tools } = await (await connect(linked.token)).client.listTools();
  expect(tools.map(({ name }) => name)).toEqual(TOOLS.map(({ name }) => name));
  const [hint, text] = [expect.any(Boolean), expect.any(String)];
  for (const tool of tools) {
    expect(tool).toMatchObject({
      description: text,
      inputSchema: {
        type: "object",
        properties: { table_format: { default: "markdown" }, limit: { type: "integer" } },
      },
      annotations: { readOnlyHint: hint, idempotentHint: hint, destructiveHint: hint, openWorldHint: false },
    });
    expect(TOOLS.find(({ name }) => name === tool.name).input.shape.limit.parse(1e6)).toBeLessThanOrEqual(1000);
  }
  expect(tools.filter(({ annotations }) => !annotations.readOnlyHint).map(({ name }) => name)).toEqual([
    "update_issue",
    "merge_issues",
    "split_issue",
    "reject_suggestion",
    "undo_correction",
    ...["add_document", "remove_document", "remember", "rollback_memory", "forget"],
    ...["append_conversation", "share_conversation", "forget_conversation"],
    ...["create_task", "claim_next_task", "update_task_status", "edit_task", "add_finding", "send_message"],
    ...["start_query", "cancel_query_run", "load_table", "save_table", "save_view", "drop_table"],
    ...["save_tool", "remove_tool"],
  ]);
});

test("a tool answers in Markdown, or as the table that REST gives, within its limit", async () => {
  const { call } = await connect(token);
  expect((await call("search_issues", { sort: "count", limit: 1 })).content[0].text).toMatch(
    /^\| issue_id \|[^]*CardDeclined[^]*1 of 2 rows/,
  );
  const { structuredContent } = await call("investigate_issue", {
    issue_id: issueId,
    limit: 2,
    table_format: "structured",
  });
  expect(structuredContent).toEqual(
    (await rest("/api/v1/tools/investigate_issue", token, { issue_id: issueId, limit: 2 })).body,
  );
  expect([structuredContent.rows.length, structuredContent.total_result_count > 2]).toEqual([2, true]);
});

test("patterns have no backreference or lookaround, which clients in Python cannot compile", async () => {
  const linked = await newTenant();
  await linkRepository(linked.scope, makeCheckout(scratchFolder(), { "a.py": "" }).folder);
  const { tools } = await (await connect(linked.token)).client.listTools();
  for (const [, pattern] of JSON.stringify(tools).matchAll(/"pattern":("(?:[^"\\]|\\.)*")/g))
    expect(JSON.parse(pattern)).not.toMatch(/\\\d|\(\?<?[=!]/);
  const path = new RegExp(tools.find(({ name }) => name === "read_file").inputSchema.properties.path.pattern, "u");
  expect(["x0.py", "a\0b", "a\nb"].map((each) => path.test(each))).toEqual([true, false, false]);
});

test("a wrong call is a result that says what to mend", async () => {
  const { call } = await connect(token);
  const failed = (text) => ({ isError: true, content: [{ text: expect.stringMatching(text) }] });
  expect(await call("get_issue", {})).toMatchObject(failed(/issue_id: is missing/));
  expect(await call("get_issue", { issue_id: issueId, table_format: "csv" })).toMatchObject(failed(/table_format/));
  expect(await call("drop_tables")).toMatchObject(failed(/no such tool/));
  expect(await (await connect((await newTenant()).token)).call("get_issue", { issue_id: issueId })).toMatchObject(
    failed(/has no issue/),
  );
});

test("a read-only token sees and runs only reading tools, and one that may write does", async () => {
  const reader = await connect(await tokenWith("read"));
  const change = { issue_id: issueId, status: "ignored" };
  expect((await reader.client.listTools()).tools.map(({ annotations }) => annotations.readOnlyHint)).toEqual(
    times(32, () => true),
  );
  expect(await reader.call("update_issue", change)).toMatchObject({
    isError: true,
    content: [{ text: expect.stringContaining('"write" scope') }],
  });
  expect((await (await connect(token)).call("update_issue", change)).content[0].text).toContain("| ignored |");
});

test("a client chooses its sets", async () => {
  const { names, call } = await connect(token, "?sets=triage,code");
  expect([await names(), (await call("search_issues", {})).isError]).toEqual([["update_issue"], true]);
  await expect(connect(token, "?sets=issue")).rejects.toThrow("must list some of issues,triage");
});

test("it needs a token that may read or write", async () => {
  await expect(connect("wrong")).rejects.toMatchObject({ code: 401 });
  await expect(connect(await tokenWith("ingest"))).rejects.toMatchObject({ code: 403 });
  expect([(await rest("/api/mcp", null, {})).status, (await rest("/api/mcp", token)).status]).toEqual([401, 405]);
});

test("a batch that cancels its own call is answered", async () => {
  const call = { jsonrpc: "2.0", id: 1, method: "tools/call", params: { name: "search_issues" } };
  const cancel = { jsonrpc: "2.0", method: "notifications/cancelled", params: { requestId: 1 } };
  const headers = { accept: "application/json, text/event-stream", "content-type": "application/json" };
  expect((await rest("/api/mcp", token, [call, cancel], headers)).status).toBe(200);
});

test("calls past the limit queue, and none is lost", async () => {
  const { run } = coverageMetrics;
  let [running, most] = [0, 0];
  const full = Promise.withResolvers();
  const spy = vi.spyOn(coverageMetrics, "run").mockImplementation(async (...given) => {
    most = Math.max(most, ++running);
    if (running === LIMITS.mcpCallsAtOnce) full.resolve(sleep(200));
    await full.promise;
    return run(...given).finally(() => running--);
  });
  onTestFinished(() => spy.mockRestore());
  const { call } = await connect(token);
  const results = await Promise.all(times(20, () => call("coverage_metrics", {})));
  expect([most, results.filter(({ isError }) => !isError).length]).toEqual([LIMITS.mcpCallsAtOnce, 20]);
});
