import { beforeAll, expect, onTestFinished, test, vi } from "vitest";
import { loadDemo } from "@/lib/demo/load";
import { receiveLogs } from "@/lib/ingest/receive-logs";
import { listClusters } from "@/lib/queries/list-clusters";
import { newTenant, settle, withDatabase } from "@/testing/database";
import { answerAsText } from "../answer-as-text";
import { questionMessage } from "../messages";

withDatabase();

const ask = async (scope, question, options?) =>
  (await answerAsText(scope, [questionMessage(question)], options)).response;

let scope;
beforeAll(async () => {
  ({ scope } = await newTenant());
  await loadDemo(scope);
  await settle(scope);
});

test.each([
  ["top clusters", /\| cluster_id \| label \|[^]*1\. \*\*TimeoutError: QueuePool.*500 events, cluster \d+/],
  [
    "what broke in mailer?",
    /The worst of severity warn and above for mailer over all time:\n\n1\. .*SMTPFatalError.*\n2\. .*NoMethodError.*\n3\. .*throttling.*\n\n/,
  ],
  [
    "top clusters above warn in the last hour",
    /\| warn \|[^]*I took "above warn" to include warn\. The worst of severity warn and above in the last 1h:\n\n1\. .*QueuePool/,
  ],
  [
    "only errors for payment-api",
    /^.*\n.*\n(?:.*\| error \|.*\| payment-api \|.*\n){5}\nThe worst of severity error only for payment-api over all time/,
  ],
  [
    "errors for billing",
    /^This project has no service "billing"\. It has checkout, inventory, mailer, payment-api, postgres, shipping, storefront\./,
  ],
  [
    "raw lines for cluster 7",
    /```\n(?:\S+Z {2}WARN 1 --- \[payment-api\].* {14}: Retrying the charge.*\n){10}```[^]*raw lines of its newest 10 events/,
  ],
  [
    "Raw lines for the top cluster",
    /```\n[^]*QueuePool[^]*500 events in 4 issues[^]*raw lines of its newest 10 events/,
  ],
  ["why is checkout failing?", /1\. \*\*TimeoutError[^]*Culprit: transaction at checkout\/db.py:41/],
  [
    "anything new since the deploy?",
    /latest release, \*\*checkout@3\.9\.0.*QueuePool[^]*Also new since then:.*\n\n.*ApiError/,
  ],
  ["top clusters before breakfast", /I could not take "breakfast" into account/],
  ["errors like the disk is full", /equally close[^]*issue \d+, with 37 events.*no space left on device/],
  ["errors like an expired certificate", /closest match is issue \d+, with 1 event.*x509/],
  ["why is the database deadlocking?", /same order[^]*Culprit: reserve at src\/reservations.js:44/],
  ["errors like banana bread recipe", /Nothing in this project is close/],
  ["show cluster 99999", /no cluster 99999/],
  [
    "Traceback (most recent call last):\n  File \"checkout/tax.py\", line 35, in rate_for\nKeyError: 'postal_code'",
    /Look first at \*\*rate_for\*\* in checkout\/tax.py:35[^]*postal_code/,
  ],
])("answers %j from the tools, and says that no model is set up", async (question, answer) => {
  const text = await ask(scope, question);
  expect(text).toMatch(answer);
  expect(text).toContain("No language model is set up");
});

test("shows a cluster with its errors", async () => {
  const [{ clusterId }] = (await listClusters(scope, { order: "size" })).clusters;
  expect(await ask(scope, `show cluster ${clusterId}`)).toMatch(
    /\| event_id \|[^]*10 of 500 rows[^]*500 events in 4 issues/,
  );
});

test.each([undefined, { table: () => "a table", text: (text) => text }])(
  "raw lines come once, with their total",
  async (style) => {
    const [{ clusterId }] = (await listClusters(scope, { order: "size" })).clusters;
    const text = await ask(scope, `raw lines for cluster ${clusterId}`, { style });
    expect(text).not.toMatch(/\| event_id \||a table/);
    expect(text).toContain("raw lines of its newest 10 events, of 500 in all");
  },
);

test("compares coverage by calendar days in UTC, in points, and says when a day has no logs", async () => {
  const { scope } = await newTenant();
  const line = (time) => JSON.stringify({ time: `2026-03-${time}Z`, level: "info", msg: "ready" });
  const lines = [line("01T00:00:00"), "???", line("01T23:59:59"), line("01T23:59:59"), line("02T00:00:00")];
  await receiveLogs(scope, Buffer.from(lines.join("\n")));
  onTestFinished(() => vi.useRealTimers());
  const askAt = (now) => {
    vi.setSystemTime(now);
    return ask(scope, "coverage today against yesterday");
  };
  expect(await askAt("2026-03-02T00:10:00Z")).toContain(
    "Coverage today (2026-03-02) is **100%**: 1 of 1 log record parsed. " +
      "Coverage yesterday (2026-03-01) is **75%**: 3 of 4 log records parsed, and 1 not. The former is **25 points higher**.",
  );
  expect(await askAt("2026-03-03T12:00:00Z")).toMatch(
    /There are no logs today \(2026-03-03\)\. Coverage yesterday .*100%.* nothing to compare/,
  );
});

test("raw lines keep their spacing, and cannot leave their block", async () => {
  const { scope } = await newTenant();
  const record = "2026-03-01 10:00:00,000 - shop - ERROR - bad   input\n  ```\n\t![x](y)";
  await receiveLogs(scope, Buffer.from(record));
  const [block] = (await ask(scope, "raw lines for cluster -1")).split("\n\n");
  expect(block).toBe(`\`\`\`\`\n${record}\n\`\`\`\``);
});
