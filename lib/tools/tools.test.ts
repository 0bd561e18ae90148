import { beforeAll, expect, test } from "vitest";
import { loadDemo } from "@/lib/demo/load";
import { receiveLogs } from "@/lib/ingest/receive-logs";
import { newTenant, send, settle, withDatabase } from "@/testing/database";
import { declined, diskFull, sentryEvent } from "@/testing/events";
import { rest } from "@/testing/rest";

withDatabase();

let demo;
beforeAll(async () => {
  demo = await newTenant();
  await loadDemo(demo.scope);
  await settle(demo.scope);
});

const call = (name, input, { token } = demo) => rest(`/api/v1/tools/${name}`, token, input);
const rowsOf = async (...args) => (await call(...args)).body.rows;

test("list_clusters ranks by score, above a floor, and admits what it left out", async () => {
  const tenant = await newTenant();
  const times = (count, make) => Array.from({ length: count }, make);
  await send(
    tenant.scope,
    ...times(2, () => declined("checkout", { tags: { service: "Cart" } })),
    ...times(3, () => diskFull("nightly", { level: "warning" })),
    ...times(11, () => sentryEvent("Note", "cache is cold", ["warm"], { level: "info" })),
  );
  const scores = async (input) =>
    (await rowsOf("list_clusters", input, tenant)).map(({ severity, count, score }) => `${severity} ${count} ${score}`);
  expect(await scores({})).toEqual(["error 2 10", "warn 3 9"]);
  expect(await scores({ severity_floor: "info" })).toEqual(["info 11 11", "error 2 10", "warn 3 9"]);
  expect(await scores({ service: "cart" })).toEqual(["error 2 10"]);
  expect(await rowsOf("clusters_by_severity", { severity: "warn" }, tenant)).toMatchObject([
    { count: 3, services: null },
  ]);
  expect(await rowsOf("clusters_by_severity", { severity: "error" }, tenant)).toMatchObject([
    { count: 2, services: "Cart" },
  ]);
  expect((await call("clusters_by_severity", { severity: "warn", service: "cart" }, tenant)).body.note).toBeUndefined();
  expect((await call("list_clusters", { service: "kart" }, tenant)).body).toMatchObject({
    rows: [],
    note: 'This project has no service "kart". It has Cart.',
  });
  expect((await call("list_clusters", { limit: 1 }, tenant)).body).toMatchObject({
    returned_result_count: 1,
    total_result_count: 2,
  });
});

test("list_clusters counts a span to the second, though it reads whole hours", async () => {
  const tenant = await newTenant();
  const times = ["09:59:59", "10:00:00", "10:20:00", "10:40:00", "11:30:00", "12:00:00", "12:15:00"];
  await send(tenant.scope, ...times.map((time) => declined("checkout", { timestamp: `2026-03-01T${time}Z` })));
  for (const [from, since] of times.entries()) {
    for (const [to, until] of times.entries()) {
      const [row] = await rowsOf(
        "list_clusters",
        { since: `2026-03-01T${since}Z`, until: `2026-03-01T${until}Z` },
        tenant,
      );
      expect([since, until, row?.count ?? 0]).toEqual([since, until, Math.max(0, to - from)]);
    }
  }
  expect(await rowsOf("list_clusters", { since: "1h" }, tenant)).toEqual([]);
});

test("assignments_for_cluster agrees with the cluster's count, and caps its rows", async () => {
  const [worst] = await rowsOf("list_clusters", { since: "6h" });
  expect(worst.label).toContain("QueuePool limit");
  const { body } = await call("assignments_for_cluster", { cluster_id: worst.cluster_id, limit: 10_000 });
  expect(body).toMatchObject({ returned_result_count: 200, total_result_count: worst.count });
  const report = body.rows.find(({ raw }) => raw.startsWith("{"));
  expect(report.fingerprint).toMatch(/^checkout \| TimeoutError \| db.py#transaction \| QueuePool limit of size <num>/);
  expect(report.raw).toContain(report.event_id);
});

test("assignments_for_cluster gives a log record as it was written, and admits a cut", async () => {
  const tenant = await newTenant();
  const record = "2026-03-01 10:00:00,000 - shop - ERROR - two   gaps\n\tand a  second line";
  await receiveLogs(tenant.scope, Buffer.from(record));
  const answer = async (input) => (await call("assignments_for_cluster", { cluster_id: -1, ...input }, tenant)).body;
  const whole = await answer({ raw_characters: record.length });
  expect([whole.rows[0].raw, whole.note]).toEqual([record, undefined]);
  expect(await answer({ raw_characters: 11 })).toMatchObject({
    rows: [{ raw: "2026-03-01…" }],
    note: "Cut at 11 characters: 1 original.",
  });
  expect(await answer({ table_format: "markdown" })).toContain("two   gaps<br>\tand a  second line |");
});

test("coverage_metrics has a row for each UTC day with logs, and counts no error reports", async () => {
  const tenant = await newTenant();
  const line = (time) => JSON.stringify({ time, level: "info", msg: "ready" });
  const lines = [line("2026-03-02T00:30:00+01:00"), "???", line("2026-03-03T00:00:00Z")];
  await receiveLogs(tenant.scope, Buffer.from(lines.join("\n")));
  await send(tenant.scope, declined("checkout", { timestamp: "2026-03-02T12:00:00Z" }));
  const days = [
    { day: "2026-03-03", records: 1, parsed: 1, coverage: 1 },
    { day: "2026-03-01", records: 2, parsed: 1, coverage: 0.5 },
  ];
  expect(await rowsOf("coverage_metrics", {}, tenant)).toEqual(days);
  expect(await rowsOf("coverage_metrics", { until: "2026-03-03T00:00:00Z" }, tenant)).toEqual([days[1]]);
});

test("suggest_fix gives the root cause, the culprit with its source, and like issues", async () => {
  const evidence = async (query_text) => {
    const [{ error_id }] = await rowsOf("search_similar_errors", { query_text, top_k: 1 });
    return Object.fromEntries(
      (await rowsOf("suggest_fix", { error_id })).toReversed().map((row) => [row.evidence, row.detail]),
    );
  };
  expect(await evidence("could not save the order")).toMatchObject({
    root_cause: expect.stringContaining("UniqueViolation: duplicate key"),
    culprit: "submit_order at checkout/orders.py:127",
    source: expect.stringContaining("db.execute(insert(orders)"),
    first_check: expect.stringContaining("idempotent"),
  });
  expect((await evidence("out of database connections in the pool")).first_check).toContain("held during slow work");
  expect(await evidence("webhook was not delivered")).toMatchObject({
    error: expect.stringMatching(/^Webhook \d+ was not delivered to checkout$/),
    root_cause: expect.stringContaining("IOException: Server returned HTTP response code: 503"),
    culprit: expect.stringContaining("deliver at WebhookSender.java:34"),
  });
  const routine = await evidence("Starting checkout with pool_size and timeout");
  expect([routine.error, routine.first_check]).toEqual([expect.stringContaining("timeout=30s"), undefined]);
  expect(await evidence("undefined method first_name")).toMatchObject({
    like_issue: expect.stringMatching(/^NoMethodError: undefined method 'first_name' .*\(open, /),
  });
});

test("analyze_stack_trace tells the application's frames from a library's", async () => {
  const stack_trace =
    "TypeError: no\n    at get (/srv/node_modules/lib/index.js:1:2)\n    at total (/srv/cart.js:30:4)";
  expect(await rowsOf("analyze_stack_trace", { stack_trace })).toMatchObject([
    { exception_type: "TypeError", function: "get", line: 1, in_app: false, culprit: false },
    { exception_type: "TypeError", function: "total", file: "/srv/cart.js", line: 30, in_app: true, culprit: true },
  ]);
});

test.each([
  ["list_clusters", { since: "lately" }, "since: must be ISO 8601"],
  ["list_clusters", { sevrity_floor: "warn" }, "sevrity_floor"],
  ["assignments_for_cluster", { cluster_id: null }, "cluster_id"],
  [
    "analyze_stack_trace",
    { stack_trace: "it broke" },
    "No Java, Python, JavaScript, Go, .NET, Ruby, PHP or Rust frames",
  ],
  ["clusters_by_severity", {}, "severity"],
])("%s refuses %j", async (name, input, reason) => {
  expect(await call(name, input)).toMatchObject({
    status: 400,
    body: { error: { message: expect.stringContaining(reason) } },
  });
});

test("event text stays text in a Markdown table", async () => {
  const tenant = await newTenant();
  await send(tenant.scope, { event_id: "a", message: "a | b\n![x](y) <b>" });
  const { body } = await call("list_clusters", { table_format: "markdown" }, tenant);
  expect(body.split("\n")).toEqual([
    expect.stringContaining("| cluster_id | label |"),
    expect.any(String),
    expect.stringContaining("| a \\| b !\\[x\\](y) \\<b> |"),
  ]);
});
