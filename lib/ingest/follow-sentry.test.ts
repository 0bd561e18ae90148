import { createHmac } from "node:crypto";
import { expect, test } from "vitest";
import { setSentrySecret } from "@/lib/actions/senders";
import { db } from "@/lib/db/client";
import { listSentryIssues } from "@/lib/queries/list-sentry-issues";
import { withDatabase } from "@/testing/database";
import { declined } from "@/testing/events";
import { eventEnvelope, intakeOf, storedEvents, withSenders } from "@/testing/senders";

withDatabase();
const newSender = withSenders();

const CLIENT_SECRET = "c".repeat(64);
const urlOf = (id) => `https://sentry.example/organizations/shop/issues/${id}/`;
const embedded = (id, event = declined()) => ({
  ...event,
  issue_id: id,
  web_url: `${urlOf(id)}events/${event.event_id}/`,
  message: "",
  release: null,
  tags: [
    ["service", "checkout"],
    ["environment", "staging"],
  ],
});
const signed = (body, secret = CLIENT_SECRET) => ({
  "sentry-hook-signature": createHmac("sha256", secret).update(body).digest("hex"),
});

async function newIntegration() {
  const sender = await newSender();
  await setSentrySecret(sender.scope, CLIENT_SECRET);
  async function hook(resource, action, data) {
    // Python's spacing and escapes, which JSON that is written again would lose.
    const body = JSON.stringify({ action, data, actor: { name: "é" } }, null, 1).replace("é", "\\u00e9");
    const answer = await sender.post(sender.webhookPath, body, { "sentry-hook-resource": resource, ...signed(body) });
    expect([answer.status, await answer.json()]).toEqual([200, { status: "received" }]);
  }
  const summary = (id) => ({
    id,
    shortId: `SHOP-${id}`,
    title: "CardDeclined: no",
    metadata: { type: "CardDeclined", value: "no" },
    web_url: urlOf(id),
  });
  return {
    ...sender,
    hook,
    error: (id, event) => hook("error", "created", { error: embedded(id, event) }),
    issue: (action, id, rest) => hook("issue", action, { issue: { ...summary(id), ...rest } }),
    issues: () => db().issue.findMany({ where: { projectId: sender.scope.projectId, count: { gt: 0 } } }),
  };
}

test("an error, its alert and its redelivery are one event, which links back", async () => {
  const { scope, hook, error } = await newIntegration();
  const event = declined();
  for (const _ of [1, 2]) await error("7", event);
  await hook("event_alert", "triggered", { event: embedded("7", event), triggered_rule: "All" });
  for (const resource of ["installation", "metric_alert", "comment"]) await hook(resource, "created", {});
  const events = await storedEvents(scope);
  expect(events).toMatchObject([{ errorType: "CardDeclined", service: "checkout", environment: "staging", notes: [] }]);
  expect(await listSentryIssues(scope, events[0].issueId)).toMatchObject([{ id: "7", url: urlOf(7) }]);
  expect(await intakeOf(scope)).toEqual({ "error stored": 1, "error duplicate": 2, "notice not_kept": 3 });
});

test("a wrong, missing or outdated signature stores nothing, and is counted", async () => {
  const { scope, post, webhookPath } = await newIntegration();
  const body = JSON.stringify({ action: "created", data: { error: declined() } });
  const statusWith = async (headers) =>
    (await post(webhookPath, body, { "sentry-hook-resource": "error", ...headers })).status;
  for (const headers of [{}, signed(`${body} `), signed(body, "another"), { "sentry-hook-signature": "ab" }])
    expect(await statusWith(headers)).toBe(401);
  await setSentrySecret(scope, "");
  expect([await statusWith(signed(body)), await statusWith(signed(body, ""))]).toEqual([401, 401]);
  expect(await intakeOf(scope)).toEqual({ "request unauthorized": 6 });
});

test.for([
  ["issue", "error"],
  ["error", "issue"],
])("a new issue and its first event make one of each: %s, then %s", async (order) => {
  const { scope, error, issue, issues } = await newIntegration();
  for (const resource of order) {
    await (resource === "issue" ? issue("created", "7") : error("7"));
    expect(await issues()).toMatchObject([{ count: 1, title: expect.stringContaining("CardDeclined") }]);
  }
  const events = await storedEvents(scope);
  expect(events).toMatchObject([{ exceptions: [{ frames: [{ function: "charge_card" }, {}] }] }]);
  expect(await listSentryIssues(scope, events[0].issueId)).toMatchObject([{ shortId: "SHOP-7" }]);
});

test("resolving, archiving and unresolving are followed, once all the linked issues agree", async () => {
  const { error, issue, issues } = await newIntegration();
  const steps = [
    [() => error("7"), "open"],
    [() => issue("resolved", "7"), "resolved"],
    [() => issue("assigned", "7"), "resolved"],
    [() => issue("unresolved", "7", { substatus: "regressed" }), "regressed"],
    [() => issue("archived", "7"), "ignored"],
    [() => issue("unresolved", "7"), "open"],
    [() => error("8"), "open"],
    [() => issue("resolved", "7"), "open"],
    [() => issue("resolved", "8"), "resolved"],
    [() => issue("resolved", "9"), "resolved"],
  ];
  for (const [step, status] of steps) {
    await step();
    expect(await issues(), String(step)).toMatchObject([{ status }]);
  }
});

test("an event that an SDK sent too is linked, and only a web address becomes a link", async () => {
  const { scope, send, hook } = await newIntegration();
  const event = declined();
  await send(eventEnvelope(event));
  await hook("error", "created", { error: { ...embedded("7", event), web_url: "javascript:alert(1)" } });
  const [{ issueId }] = await storedEvents(scope);
  expect(await listSentryIssues(scope, issueId)).toMatchObject([{ id: "7", url: null }]);
});

test("the legacy plugin is authorised by a token in the address", async () => {
  const { scope, post, token } = await newSender();
  const body = JSON.stringify({ id: "7", project: "shop", url: urlOf(7), message: "", event: declined() });
  const statuses = [];
  for (const given of ["sl_wrong", token, token])
    statuses.push((await post(`/webhooks/sentry?token=${given}`, body)).status);
  expect(statuses).toEqual([401, 200, 200]);
  const events = await storedEvents(scope);
  expect(events).toMatchObject([{ errorType: "CardDeclined" }]);
  expect(await listSentryIssues(scope, events[0].issueId)).toMatchObject([{ id: "7", url: urlOf(7) }]);
});
