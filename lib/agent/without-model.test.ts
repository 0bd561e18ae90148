import { beforeAll, expect, test } from "vitest";
import { loadDemo } from "@/lib/demo/load";
import { listClusters } from "@/lib/queries/list-clusters";
import { newTenant, settle, withDatabase } from "@/testing/database";
import { answerAsText } from "./answer-as-text";

withDatabase();

let scope;
beforeAll(async () => {
  ({ scope } = await newTenant());
  await loadDemo(scope);
  await settle(scope);
});

test.each([
  ["top clusters", /\| cluster_id \| label \|[^]*1\. \*\*TimeoutError: QueuePool.*425 events, cluster \d+/],
  ["what broke in mailer?", /The worst for mailer over all time:\n\n1\. .*SMTPFatalError.*\n2\. .*NoMethodError.*\n\n/],
  ["why is checkout failing?", /1\. \*\*TimeoutError[^]*Culprit: transaction at checkout\/db.py:41/],
  ["anything new since the deploy?", /I could not take "new since deploy" into account/],
  ["errors like the disk is full", /equally close[^]*issue \d+, with 37 events.*no space left on device/],
  ["errors like an expired certificate", /closest match is issue \d+, with 1 event.*x509/],
  ["why is the database deadlocking?", /Culprit: reserve at src\/reservations.js:44[^]*same order/],
  ["errors like banana bread recipe", /Nothing in this project is close/],
  ["show cluster 99999", /no cluster 99999/],
  [
    "Traceback (most recent call last):\n  File \"checkout/tax.py\", line 35, in rate_for\nKeyError: 'postal_code'",
    /Look first at \*\*rate_for\*\* in checkout\/tax.py:35[^]*postal_code/,
  ],
])("answers %j from the tools, and says that no model is set up", async (question, answer) => {
  const text = await answerAsText(scope, { question });
  expect(text).toMatch(answer);
  expect(text).toContain("No language model is set up");
});

test("shows a cluster with its errors", async () => {
  const [{ clusterId }] = (await listClusters(scope, { order: "size" })).clusters;
  expect(await answerAsText(scope, { question: `show cluster ${clusterId}` })).toMatch(
    /\| event_id \|[^]*10 of 425 rows[^]*425 events in 3 issues/,
  );
});
