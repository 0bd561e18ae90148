import { Webhook } from "standardwebhooks";
import { afterAll, expect, onTestFinished, test } from "vitest";
import { updateIssues } from "@/lib/actions/workflow/update";
import { db } from "@/lib/db/client";
import { receiveLogs } from "@/lib/ingest/receive-logs";
import { LIMITS } from "@/lib/limits";
import { newMember, newTenant, send, sendOne, withDatabase } from "@/testing/database";
import { badNumber, declined, diskFull, minutesAgo, sentryEvent, times } from "@/testing/events";
import { NOWHERE } from "@/testing/product";
import { startMailServer, startReceiver } from "@/testing/receivers";
import { deliverDue } from "./deliver";
import { addDestination, removeDestination, retryDelivery, testDestination } from "./destinations";
import { getAlertSettings, listDeliveries } from "./list";
import { saveRule, setPace } from "./rules";
import { watchProject } from "./watch";

const mailServer = await startMailServer();
afterAll(mailServer.close);
withDatabase({ ...mailServer.env, SENTRYLENS_ALERT_NETWORKS: "127.0.0.1" });

/** A project with a webhook, and the default rules or only those given. */
async function watched(...rules) {
  const tenant = await newTenant();
  const { scope } = tenant;
  const { projectId } = scope;
  const receiver = await startReceiver();
  onTestFinished(async () => {
    await db().destination.deleteMany({ where: { projectId } });
    receiver.close();
  });
  if (rules.length > 0) await db().alertRule.deleteMany({ where: { projectId } });
  for (const rule of rules) await saveRule(scope, rule);
  const destination = await addDestination(scope, {
    kind: "webhook",
    name: "Pager",
    address: `${receiver.url}/secret-path`,
  });

  /** Moves all that alerts remember back in time, and runs both jobs, twice at once. */
  async function after(minutes) {
    await Promise.all([watchProject(projectId), watchProject(projectId)]);
    await db().$executeRaw`UPDATE deliveries SET due_at = due_at - ${minutes}::float8 * interval '1 minute'`;
    await db().$executeRaw`UPDATE firings SET expires_at = expires_at - ${minutes}::float8 * interval '1 minute'`;
    const before = receiver.received.length;
    await Promise.all([deliverDue(), deliverDue()]);
    return receiver.received
      .slice(before)
      .map(({ body }) => JSON.parse(body).alerts.map(({ kind, title }) => `${kind} ${title.split(":")[0]}`));
  }
  const log = async () => (await listDeliveries(scope, { limit: 9 })).deliveries;
  return { ...tenant, ...receiver, destination, after, log };
}

test("an incident of 200 new issues and a flood is one signed message, and what follows is gathered into one more", async () => {
  const { scope, received, destination, after } = await watched();
  await send(
    scope,
    ...times(200, (index) => sentryEvent(`Fault${index}`, "broken", [`step${index}`])),
    ...times(1100, () => declined()),
  );
  expect(await after(0)).toEqual([]);
  expect((await after(1)).map(({ length }) => length)).toEqual([201]);
  const [{ body, headers }] = received;
  expect(new Webhook(destination.secret).verify(body, headers)).toMatchObject({
    type: "alert",
    heading: expect.stringContaining("201 alerts"),
  });
  expect(() => new Webhook(destination.secret).verify(`${body} `, headers)).toThrow();

  await send(scope, ...times(100, () => declined()), diskFull());
  expect(await after(5)).toEqual([]);
  await send(scope, badNumber());
  expect(await after(6)).toEqual([["new_issue OSError", "new_issue NumberFormatException"]]);
  expect(await after(20)).toEqual([]);
});

test("an issue that was told of as new, or dropped as ignored, is still told of when it is loud", async () => {
  const { scope, after } = await watched({ kind: "new_issue" }, { kind: "threshold", amount: 5, minutes: 5 });
  const id = await sendOne(scope, declined());
  expect(await after(1)).toEqual([["new_issue CardDeclined"]]);
  await send(scope, ...times(5, () => declined()));
  await after(0);
  await updateIssues(scope, [id], { status: "ignored" });
  expect(await after(11)).toEqual([]);
  await updateIssues(scope, [id], { status: "open" });
  expect([await after(1), await after(11)]).toEqual([[["threshold CardDeclined"]], []]);
});

test("old events, warnings and what was dealt with in time wake nobody, but each regression does", async () => {
  const { scope, after, log } = await watched();
  await send(scope, diskFull("a", minutesAgo(3000)), badNumber("a", { level: "warning" }));
  const id = await sendOne(scope, declined());
  await after(0);
  await updateIssues(scope, [id], { status: "resolved" });
  expect([await after(1), (await log())[0].status]).toEqual([[], "dropped"]);
  for (const minutes of [1, 11]) {
    await updateIssues(scope, [id], { status: "resolved" });
    await send(scope, declined());
    expect(await after(minutes)).toEqual([["regression CardDeclined"]]);
  }
});

test.for([
  [{ kind: "spike", amount: 20 }, [declined("a", minutesAgo(600))], 19],
  [{ kind: "threshold", amount: 30, minutes: 5 }, times(50, () => declined("a", minutesAgo(8))), 29],
  [{ kind: "cluster_doubles", amount: 10, minutes: 30 }, times(12, () => declined("a", minutesAgo(45))), 23],
])(
  "$0.kind fires at its mark, once while it lasts, and again after an hour of calm",
  async ([rule, history, justUnder]) => {
    const { scope, after } = await watched(rule);
    await send(scope, ...history, ...times(justUnder, () => declined("a")));
    expect(await after(1)).toEqual([]);
    await send(scope, declined("a"));
    const told = [[`${rule.kind} CardDeclined`]];
    expect([await after(1), await after(40), await after(40), await after(61), await after(1)]).toEqual([
      told,
      [],
      [],
      [],
      told,
    ]);
  },
);

test("a dip in coverage is told, and a rule keeps to its search and its destinations", async () => {
  const { scope, url, received, after } = await watched({ kind: "coverage_dip", amount: 10 });
  const lines = (count, minutes) =>
    times(count, (index) => `time=${minutesAgo(minutes).timestamp} level=info msg="took ${index}"\n`).join("");
  await receiveLogs(scope, Buffer.from(lines(200, 300) + lines(100, 0)));
  expect(await after(1)).toEqual([]);
  await receiveLogs(scope, Buffer.from(times(100, (index) => `something odd ${index}\n`).join("")));
  expect(await after(1)).toEqual([["coverage_dip Coverage fell to 50%, from 100%"]]);

  const { id } = await addDestination(scope, { kind: "webhook", name: "Payments", address: `${url}/payments` });
  await saveRule(scope, { kind: "new_issue", query: "stack:charge_card", destinationIds: [id] });
  await send(scope, declined(), diskFull());
  expect([await after(11), received.at(-1).path]).toEqual([[["new_issue CardDeclined"]], "/payments"]);
  await removeDestination(scope, id);
  await send(scope, sentryEvent("Other", "broken", ["charge_card"]));
  expect(await after(11)).toEqual([]);
  await expect(saveRule(scope, { kind: "spike", amount: 5, query: "is:opn" })).rejects.toThrow("Did you mean open?");
});

test("a failure is tried again under the same id, as late as asked; a refusal only by hand", async () => {
  const { scope, answers, received, after, log } = await watched();
  await setPace(scope, { seconds: 0, minutes: 0 });
  answers.push({ status: 503 }, { status: 429, headers: { "retry-after": "600" } }, { status: 404 });
  await send(scope, declined());
  const counts = [];
  for (const minutes of [0, 0, 1, 5, 6, 600]) counts.push((await after(minutes)).length);
  expect(counts).toEqual([1, 0, 1, 0, 1, 0]);
  const [failed] = await log();
  expect(failed).toMatchObject({ status: "failed", attempts: 3, outcome: "HTTP 404 no" });
  await expect(retryDelivery((await newTenant()).scope, failed.id)).rejects.toThrow("gone out");
  expect(await retryDelivery(scope, failed.id)).toBe("HTTP 200");
  expect(received.map(({ headers }) => headers["webhook-id"])).toEqual(times(4, () => failed.id));
});

test("a dead destination is given up on after seven attempts", async () => {
  const { scope, after, log } = await watched();
  await addDestination(scope, { kind: "slack", name: "Dead", address: NOWHERE });
  await send(scope, declined());
  for (let round = 0; round < 9; round++) await after(300);
  expect((await log()).map(({ status, attempts }) => `${status} ${attempts}`).sort()).toEqual(["failed 7", "sent 1"]);
});

test("every kind of destination gets its test, and a viewer sees no secret", async () => {
  const tenant = await watched();
  const { scope, url, received, answers } = tenant;
  for (const kind of ["slack", "discord", "teams"])
    await testDestination(scope, (await addDestination(scope, { kind, name: kind, address: url })).id);
  expect(received.map(({ body }) => Object.keys(JSON.parse(body)).at(-1))).toEqual(["blocks", "embeds", "attachments"]);
  answers.push({ status: 500 });
  await expect(testDestination(scope, tenant.destination.id)).rejects.toThrow("Not delivered: HTTP 500");

  const { scope: viewer } = await newMember(tenant, "viewer");
  expect(JSON.stringify(await getAlertSettings(viewer))).not.toMatch(/whsec_|secret-path/);
  await expect(testDestination(viewer, tenant.destination.id)).rejects.toThrow("takes the role admin");
  for (const [kind, address, message] of [
    ["slack", "ftp://127.0.0.1", "must start with"],
    ["slack", "http://127.0.0.2:1", "private address"],
    ["email", "a@example.com\nBcc:", "not an email"],
  ])
    await expect(addDestination(scope, { kind, name: "Wrong", address })).rejects.toThrow(message);
});

test("mail is plain text, and event text adds no header or recipient", async () => {
  const { scope, after, log } = await watched();
  await addDestination(scope, { kind: "email", name: "Team", address: "team@example.com; gone@example.com" });
  await send(scope, sentryEvent("Bad\r\nBcc: other@example.com\r\n\r\n<b>=?utf-8?Q?=0A?=", "broken", ["run"]));
  await after(1);
  const [mail] = mailServer.mails;
  expect([mail.recipients, mail.headers.has("bcc"), mail.html]).toEqual([["team@example.com"], false, false]);
  expect(mail.subject).toMatch(/^\[default\] New issue: .*= \?utf-8.*$/);
  expect((await log()).map(({ outcome }) => outcome)).toContain(
    "Taken by the mail server, except for gone@example.com",
  );
});

test("of rules and destinations that are added at once, none passes its limit", async () => {
  const { scope, url } = await watched();
  const { projectId } = scope;
  await Promise.allSettled([
    ...times(LIMITS.alertRulesPerProject, () => saveRule(scope, { kind: "regression" })),
    ...times(LIMITS.destinationsPerProject, () => addDestination(scope, { kind: "webhook", name: "A", address: url })),
  ]);
  expect(await db().alertRule.count({ where: { projectId } })).toBe(LIMITS.alertRulesPerProject);
  expect(await db().destination.count({ where: { projectId } })).toBe(LIMITS.destinationsPerProject);
});
