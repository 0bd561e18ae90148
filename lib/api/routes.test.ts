import { randomUUID } from "node:crypto";
import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { z } from "zod";
import { scratchFolder } from "@/testing/scratch";
import { makeCheckout } from "@/testing/checkout";
import { linkRepository } from "@/lib/repository/link";
import { mergeIssues } from "@/lib/actions/corrections/merge";
import { signatureOf } from "@/lib/auth/secrets";
import { LIMITS } from "@/lib/limits";
import { getProjectKeys } from "@/lib/queries/get-project-keys";
import { runtime } from "@/lib/runtime/current";
import { newTenant, send, settle, withDatabase } from "@/testing/database";
import { declined, diskFull, sentryEvent, exportFailed, noIban } from "@/testing/events";
import { jsonReply } from "@/testing/explore-model";
import { withStandIn } from "@/testing/gateway";
import { rest } from "@/testing/rest";
import { toolsWith } from "@/testing/tools";

withDatabase();
const { model, alias, configure } = await withStandIn();

describe("the webhook", () => {
  test("answers with the issue and the cluster: noise at first, then a cluster", async () => {
    // A sender waits only so long for a model that is still loading.
    await runtime().embedder.load();
    const { token } = await newTenant();
    const post = async (event) => (await rest("/webhooks/sentry", token, event)).body;
    const first = await post(declined("checkout", { event_id: "abc123" }));
    expect(first).toEqual({
      status: "received",
      error_id: "abc123",
      issue_id: expect.any(Number),
      cluster_id: -1,
      cluster_label: "Noise",
    });

    const repeat = await post(declined("checkout"));
    expect(repeat).toMatchObject({
      issue_id: first.issue_id,
      cluster_label: "CardDeclined: card declined for order <num>",
    });
    const alike = await post(declined("renew"));
    expect(alike.issue_id).not.toBe(first.issue_id);
    expect(alike.cluster_id).toBe(repeat.cluster_id);
    expect(await post(diskFull())).toMatchObject({ cluster_id: -1 });
  });

  test("stores one of several posts of one id, and answers 409 to the rest", async () => {
    const { token } = await newTenant();
    const event = declined();
    const answers = await Promise.all([1, 2, 3].map(() => rest("/webhooks/sentry", token, event)));
    expect(answers.map(({ status }) => status).sort()).toEqual([200, 409, 409]);
  });

  test("takes a signature of the very bytes in place of a token", async () => {
    const [own, other] = [
      await getProjectKeys((await newTenant()).scope),
      await getProjectKeys((await newTenant()).scope),
    ];
    const body = JSON.stringify(declined(), null, 1);
    const post = async (signature, url = own.webhookUrl) =>
      (await rest(new URL(url).pathname, null, body, { "sentry-hook-signature": signature })).status;
    const right = signatureOf(body, own.webhookSecret);
    expect([
      await post(""),
      await post(signatureOf(`${body} `, own.webhookSecret)),
      await post(right, other.webhookUrl),
    ]).toEqual([401, 401, 401]);
    expect(await post(right)).toBe(200);
  });

  test("refuses a body past the limit, also when it is small until inflated", async () => {
    const { token } = await newTenant();
    const ofSize = (size) => JSON.stringify(declined()).padEnd(size);
    const statusOf = async (body) => (await rest("/webhooks/sentry", token, body)).status;
    const [atLimit, over] = [ofSize(LIMITS.requestBytes), ofSize(LIMITS.requestBytes + 1)];
    expect([
      await statusOf(atLimit),
      await statusOf(over),
      await statusOf(gzipSync(over)),
      await statusOf(gzipSync(ofSize(0))),
    ]).toEqual([200, 413, 413, 200]);
  });
});

test("errors are listed newest first with short messages, and read whole by any id", async () => {
  const { scope, token } = await newTenant();
  const message = "😀".repeat(300);
  const ids = ["search", "a/b?c#d %", "'; --"];
  await send(
    scope,
    ...ids.map((event_id, day) =>
      sentryEvent("E", message, ["main", "fail"], { event_id, timestamp: `2026-03-0${day + 1}` }),
    ),
  );

  const { body } = await rest("/errors?limit=2&offset=1", token);
  expect(body).toMatchObject({
    total: 3,
    errors: [{ error_id: ids[1], error_message: "😀".repeat(200) }, { error_id: ids[0] }],
  });
  for (const id of ids) {
    expect((await rest(`/api/v1/errors/${encodeURIComponent(id)}`, token)).body).toMatchObject({
      error_id: id,
      error_message: message,
      stack_trace: expect.stringMatching(/line 10, in main\n.*line 11, in fail\nE: /),
    });
  }
});

test("cluster sizes count events, and add up with the noise", async () => {
  const { scope, token } = await newTenant();
  await send(scope, diskFull(), diskFull(), declined("checkout"), declined("checkout"), declined("renew"), {
    event_id: "lone",
    message: "certificate expired",
  });
  await settle(scope);
  const { body } = await rest("/clusters", token);
  expect(body).toMatchObject({ total_clusters: 2, noise_points: 1, clusters: [{ size: 3 }, { size: 2 }] });
  expect((await rest(`/clusters/${body.clusters[0].cluster_id}?limit=1`, token)).body).toMatchObject({
    ...body.clusters[0],
    errors: [{ error_type: "CardDeclined" }],
  });
  expect((await rest("/clusters/-1", token)).body).toMatchObject({ size: 1, errors: [{ error_id: "lone" }] });
  expect((await rest("/health", token)).body).toMatchObject({ errors_loaded: 6, clusters_loaded: 2, pending_jobs: 0 });
  expect((await rest("/health", null)).body).toEqual({ status: "ok", version: expect.any(String) });
});

test.each([
  ["/errors?limit=many", undefined, 400, "limit: must be a whole number"],
  ["/errors?offset=-1", undefined, 400, "offset"],
  ["/errors/%00", undefined, 404, "no error"],
  ["/errors/%zz", undefined, 400, "percent-encoded"],
  ["/clusters/99999999999", undefined, 400, "id"],
  ["/clusters/999999", undefined, 404, "no cluster 999999"],
  ["/errors/search", { query: " " }, 400, "query: must not be empty"],
  ["/errors/search", "{", 400, "not valid JSON"],
  ["/query", "", 400, "query: is missing"],
  ["/query", undefined, 405, "takes POST"],
  ["/webhooks/sentry", { message: "m" }, 400, "event_id: is missing"],
  ["/webhooks/sentry", [], 400, "expected object"],
  ["/api/v1/nothing", undefined, 404, "openapi.json"],
])("%s with %j is a %i that says why", async (path, body, status, reason) => {
  expect(await rest(path, (await newTenant()).token, body)).toEqual({
    status,
    body: { error: { code: expect.any(String), message: expect.stringContaining(reason) } },
  });
});

test("every answer fits what the OpenAPI document promises", async () => {
  const { scope, token } = await newTenant();
  await rest("/webhooks/sentry", token, declined());
  const { body: receipt } = await rest("/webhooks/sentry", token, declined("checkout", { event_id: "first" }));
  await send(scope, noIban("payout"), noIban("refund", { event_id: "joined" }));
  await settle(scope);
  const { webhookUrl, webhookSecret } = await getProjectKeys(scope);
  await linkRepository(scope, makeCheckout(scratchFolder(), { "shop.py": "pass\n" }).folder);
  // Each call gets something of its own to correct.
  const pair = async () => {
    const tags = { service: randomUUID() };
    const { stored } = await send(scope, exportFailed("invoices", { tags }), exportFailed("receipts", { tags }));
    return {
      issue_ids: stored.map(({ issueId }) => issueId),
      suggestion_id: stored[1].id,
      fingerprints: [stored[1].hash],
    };
  };
  const merged = async () => {
    const { issue_ids, fingerprints } = await pair();
    return { issue_id: issue_ids[0], fingerprints, correction_id: (await mergeIssues(scope, issue_ids)).correctionId };
  };
  const given = {
    "/errors/{error_id}/grouping": { error_id: "joined" },
    "/issues/{issue_id}": await merged(),
    "/issues/{issue_id}/investigation": await merged(),
    "/issues/{issue_id}/split": await merged(),
    "/corrections/{correction_id}/undo": await merged(),
    "/suggestions/{suggestion_id}/accept": await pair(),
    "/suggestions/{suggestion_id}/reject": await pair(),
  };
  const { issue_id, fingerprints } = await merged();
  const tools = toolsWith(token);
  const { document_id } = await tools.row("add_document", { title: "Runbook", content: "Ask for another card." });
  const { task_id } = await tools.row("create_task", { title: "Look" });
  const [key, conversation, agent] = ["pager", "thread", "scout"];
  const turns = [{ role: "user", content: "Which card?" }];
  await tools.rows("remember", { key, content: "blue" });
  await tools.rows("append_conversation", { conversation, turns });
  const sql = "select count(*) from events";
  const { run_id } = await tools.row("start_query", { sql });
  await tools.rows("save_tool", { name: "count_events", description: "Counts", sql });
  model.reply = () => jsonReply({ sql, reading: "All events." });
  const bodies = {
    ...Object.fromEntries(["check", "explain", "run", "runs"].map((name) => [`/explore/${name}`, { sql }])),
    "/explore/export": { sql, format: "csv" },
    "/explore/draft": { question: "How many?" },
    "/tools/profile_table": { table: "issues" },
    "/tools/run_sql": { sql: "select fuzzy_ratio(title, 'card'), places from issues", lineage: true },
    "/tools/run_query": { plan: { from: { table: "issues" }, steps: [] } },
    "/tools/explain": { sql },
    "/tools/start_query": { sql },
    "/tools/get_query_run": { run_id },
    "/tools/cancel_query_run": { run_id },
    "/tools/load_table": { name: "teams", content: "team\npayments" },
    "/tools/save_table": { name: "counted", sql },
    "/tools/save_view": { name: "counting", sql },
    "/tools/drop_table": { name: "counting" },
    "/tools/save_tool": { name: "recount", description: "Counts", sql },
    "/tools/remove_tool": { name: "recount" },
    "/explore/tables": "service,owner\ncheckout,Ann",
    "/documents": "# Cards\n\nAsk for another.",
    "/tools/search_knowledge": { query: "card" },
    "/tools/read_document": { document_id },
    "/tools/add_document": { title: "Notes", format: "text", content: "Restart it." },
    "/tools/remove_document": { document_id },
    "/tools/remember": { key, content: "red", metadata: { tier: 1 } },
    "/tools/memory_history": { key },
    "/tools/compare_memory": { key, from_version: 1 },
    "/tools/rollback_memory": { key, version: 1 },
    "/tools/forget": { key },
    "/tools/search_conversations": { query: "card" },
    "/tools/read_conversation": { conversation },
    "/tools/append_conversation": { conversation, turns },
    "/tools/share_conversation": { conversation },
    "/tools/forget_conversation": { conversation },
    "/tools/create_task": { title: "Report", priority: "low", depends_on: [task_id] },
    "/tools/claim_next_task": { agent },
    "/tools/update_task_status": { task_id, status: "completed", agent },
    "/tools/edit_task": { task_id, priority: 1 },
    "/tools/add_finding": { topic: "Cards", content: "One bank", confidence: 0.5, agent },
    "/tools/read_messages": { agent },
    "/tools/send_message": { from: agent, to: "all", content: "Done" },
    "/issues/merge": { issue_ids: (await pair()).issue_ids },
    "/issues/{issue_id}/split": { fingerprints: given["/issues/{issue_id}/split"].fingerprints },
    "/tools/get_issue": { issue_id },
    "/tools/update_issue": { issue_id, status: "resolved" },
    "/tools/explain_grouping": { issue_id },
    "/tools/merge_issues": { issue_ids: (await pair()).issue_ids },
    "/tools/split_issue": { issue_id, fingerprints },
    "/tools/reject_suggestion": { suggestion_id: (await pair()).suggestion_id },
    "/tools/undo_correction": { correction_id: (await merged()).correction_id },
    "/webhooks/sentry": declined(),
    "/webhooks/sentry/{webhook_key}": declined(),
    "/logs": "level=info msg=ready",
    "/errors/search": { query: "card" },
    "/clusters/{id}": { name: "Declined cards" },
    "/query": { query: "top clusters" },
    "/tools/assignments_for_cluster": { cluster_id: -1 },
    "/tools/clusters_by_severity": { severity: "error" },
    "/tools/search_similar_errors": { query_text: "card" },
    "/tools/analyze_stack_trace": { stack_trace: "at a.B.c(B.java:1)" },
    "/tools/investigate_issue": { issue_id },
    "/tools/read_file": { path: "shop.py" },
    "/tools/search_code": { text: "pass" },
    "/tools/recent_commits": { path: "shop.py" },
    "/tools/propose_patch": { summary: "Stop", edits: [{ path: "shop.py", old_text: "pass", new_text: "return" }] },
    "/tools/suggest_fix": { error_id: "first" },
  };
  const queries = { "/explore/tables": "?name=owners" };
  const values = {
    run_id,
    tool_name: "count_events",
    error_id: "first",
    id: receipt.cluster_id,
    webhook_key: webhookUrl.split("/").at(-1),
  };

  const operations = Object.entries((await rest("/api/v1/openapi.json", null)).body.paths).flatMap(([path, methods]) =>
    Object.entries(methods).map(([method, operation]) => ({ path, method, ...operation })),
  );
  expect(operations).toHaveLength(98);
  for (const { path, method, requestBody, responses } of operations) {
    configure(path === "/explore/draft" ? { aliases: { main: alias() } } : {});
    const body = requestBody && (bodies[path] ?? {});
    const typeOf = (value) => (typeof value === "string" ? "text/plain" : "application/json");
    const fits = (part, value) => z.fromJSONSchema(part.content[typeOf(value)].schema).safeParse(value).error;
    const signature = { "sentry-hook-signature": signatureOf(JSON.stringify(body ?? ""), webhookSecret) };
    const answer = await rest(
      `${method.toUpperCase()} /api/v1${path.replace(/\{(\w+)\}/, (_, name) => (given[path] ?? values)[name])}${queries[path] ?? ""}`,
      token,
      body,
      signature,
    );
    expect([path, answer.status, requestBody && fits(requestBody, body), fits(responses[200], answer.body)]).toEqual([
      path,
      200,
      undefined,
      undefined,
    ]);
  }
});
