import { beforeAll, expect, onTestFinished, test, vi } from "vitest";
import { mergeIssues } from "@/lib/actions/corrections/merge";
import { verifyFinding } from "@/lib/board/findings";
import { setBoardSettings } from "@/lib/board/settings";
import { tendBoards } from "@/lib/board/upkeep";
import { loadDemo } from "@/lib/demo/load";
import { LIMITS } from "@/lib/limits";
import { searchIssues } from "@/lib/queries/search/search-issues";
import { linkRepository } from "@/lib/repository/link";
import { makeCheckout } from "@/testing/checkout";
import { newMember, newTenant, sendOne, settle, withDatabase } from "@/testing/database";
import { declined, diskFull } from "@/testing/events";
import { inTurns, withStandIn } from "@/testing/gateway";
import { rest } from "@/testing/rest";
import { scratchFolder } from "@/testing/scratch";
import { refusal } from "@/testing/stand-in/anthropic";
import { newDesk } from "@/testing/tools";
import { getInvestigation, startInvestigation } from "./investigations";
import { runInvestigations } from "./run";

withDatabase();
const { model, alias, configure } = await withStandIn();

let demo;
beforeAll(async () => {
  demo = await newTenant();
  await loadDemo(demo.scope);
  await settle(demo.scope);
});

async function reportOn(scope, issueId) {
  await startInvestigation(scope, issueId);
  await runInvestigations(scope);
  const { report } = await getInvestigation(scope, issueId);
  const sections = Object.groupBy(report.facts, ({ section }) => section);
  return {
    ...report,
    ...Object.fromEntries(
      Object.entries(sections).map(([name, facts]) => [name, facts.map(({ text }) => text).join("\n")]),
    ),
  };
}
const find = async (query) =>
  (await searchIssues(demo.scope, { query: `is:error ${query}`, sort: "count", limit: 1 })).issues[0];
const PROSE = {
  summary: "The pool is dry.",
  likely_cause: "Release 3.9.0",
  evidence: [{ claim: "It began then", facts: [3] }],
  uncertain: [],
  next_steps: ["Roll back"],
};
const writes = (prose) => ({ text: [JSON.stringify(prose)] });

test("with no model, a report has the facts of the incident", async () => {
  configure({});
  const issue = await find("QueuePool");
  const report = await reportOn(demo.scope, issue.id);
  expect(report.what).toMatch(/TimeoutError: QueuePool.*\(checkout\)[^]*transaction at checkout\/db\.py:41/);
  expect(report.when).toMatch(/First seen .* in release checkout@3\.9\.0/);
  expect(report.who).toContain(`${issue.count} events, from ${issue.users} users`);
  expect(report.related).toMatch(/Began .*ApiError.*\(storefront\)[^]*Logged near/);
  expect(report.cause).toMatch(/It began .* release checkout@3\.9\.0, which followed checkout@3\.8\.2/);
  expect(report.cause).toMatch(/first new trouble in its service.* stayed open .* waiting for payment-api/);
  expect(report.cause).toMatch(/The team has written on this, in Checkout.*pool/i);
  expect(report.uncertain).toMatch(/a cause, an effect or chance[^]*No checkout is linked/);
  expect([report.prose, report.failure, model.requests]).toEqual([undefined, undefined, []]);
});

test("it tells of a regression with its earlier fix, and blames no release for what was always there", async () => {
  configure({});
  const regressed = await reportOn(demo.scope, (await find("is:regressed")).id);
  expect([regressed.when, regressed.cause]).toEqual([
    expect.stringContaining("It came back at"),
    expect.stringMatching(/UniqueViolation[^]*fixed before: A double click/),
  ]);
  const old = await reportOn(demo.scope, (await find("QuotaExceededError")).id);
  expect(old.who).toContain('100% have browser="Safari 18"');
  expect([old.cause ?? "", old.uncertain]).toEqual([
    expect.not.stringContaining("release"),
    expect.stringContaining("No new release"),
  ]);
});

test("a model adds prose that must cite real facts, and the same facts are not paid for twice", async () => {
  configure({ aliases: { main: alias({ prices: { input: 1 } }) } });
  const { scope } = await newTenant();
  const id = await sendOne(scope, declined());
  model.reply = inTurns(writes({ ...PROSE, evidence: [{ claim: "Made up", facts: [99] }] }), writes(PROSE));
  expect(await reportOn(scope, id)).toMatchObject({ prose: PROSE, usage: { output_tokens: 40, models: ["stand-in"] } });
  expect(JSON.stringify(model.requests[0].messages)).toMatch(/<data>.*CardDeclined.*<\/data>/);
  expect([(await reportOn(scope, id)).prose, model.requests.length]).toEqual([PROSE, 2]);
});

test("the facts show while the model writes, outlast its failure, and are taken up again after a stop", async () => {
  configure({ aliases: { main: alias() } });
  const { scope } = await newTenant();
  const id = await sendOne(scope, declined());
  await startInvestigation(scope, id);
  model.reply = () => ({ text: [new Promise(() => {})] });
  const stop = new AbortController();
  const running = runInvestigations(scope, stop.signal);
  await vi.waitFor(() => expect(model.requests).toHaveLength(1), 30_000);
  stop.abort();
  await expect(running).rejects.toThrow("aborted");
  expect(await getInvestigation(scope, id)).toMatchObject({
    status: "running",
    report: { facts: { 0: { section: "what" } } },
  });

  model.reply = () => refusal(402, "billing_error", "No credit");
  expect(await reportOn(scope, id)).toMatchObject({
    what: expect.stringContaining("CardDeclined"),
    failure: expect.stringContaining("out of credit"),
  });
  expect(model.requests).toHaveLength(2);
});

test("with a checkout, it has the culprit's code and commits", async () => {
  configure({});
  const { scope } = await newTenant();
  const lines = (last) => ({ "shop/charge_card.py": `${"pass\n".repeat(10)}${last}\n` });
  const checkout = makeCheckout(scratchFolder(), lines("charge()"));
  checkout.commit("Charge twice", lines("charge(); charge()"));
  await linkRepository(scope, checkout.folder);
  const { cause, facts } = await reportOn(scope, await sendOne(scope, declined()));
  expect(cause).toMatch(/line 11 of shop\/charge_card\.py[^]*Charge twice/);
  expect(facts.find(({ code }) => code).code).toContain("charge(); charge()");
});

test("over REST it runs in the background, follows a merge, and is closed to other tenants and to viewers' starting it", async () => {
  configure({});
  const tenant = await newTenant();
  const [older, id] = [await sendOne(tenant.scope, diskFull()), await sendOne(tenant.scope, declined())];
  const path = `/api/v1/issues/${id}/investigation`;
  expect((await rest(path, tenant.token)).status).toBe(404);
  expect((await rest(path, tenant.token, {})).body).toMatchObject({ status: "running", report: null });
  await runInvestigations(tenant.scope);
  await mergeIssues(tenant.scope, [older, id]);
  expect((await rest(path, tenant.token)).body).toMatchObject({ issue_id: older, status: "done" });
  expect([(await rest(path, demo.token)).status, (await rest(path, demo.token, {})).status]).toEqual([404, 404]);
  const viewer = await newMember(tenant, "viewer");
  expect(() => startInvestigation(viewer.scope, id)).toThrow("takes the role member");
});

test("Investigate is a task on the board, which no other agent can claim, and leaves findings on the issue", async () => {
  configure({});
  const desk = await newDesk();
  const issue_id = await sendOne(desk.scope, diskFull());
  const { task_id } = await desk.row("create_task", { title: "Look", type: "investigate", issue_id });
  expect((await startInvestigation(desk.scope, issue_id)).task_id).toBe(task_id);
  expect(await desk.rows("claim_next_task", { agent: "other" })).toEqual([]);
  await runInvestigations(desk.scope);
  expect(await desk.rows("list_tasks")).toMatchObject([{ task_id, status: "completed", agent: "SentryLens" }]);

  const [lead, facts] = await desk.rows("list_findings", { issue_id });
  expect([lead.confidence, facts]).toMatchObject([
    0.5,
    { task_id, agent: "SentryLens", content: expect.stringMatching(/no space left[^]*1 event/) },
  ]);
  await verifyFinding(desk.scope, lead.finding_id, true);
  await sendOne(desk.scope, diskFull());
  await reportOn(desk.scope, issue_id);
  expect(await desk.rows("list_findings", { issue_id })).toMatchObject([
    { content: expect.stringContaining("2 events") },
    { finding_id: lead.finding_id, verified: true },
  ]);
});

test("the fix of another failure of the same code is no lead", async () => {
  configure({});
  const { issues } = await searchIssues(demo.scope, {
    query: "CardDeclinedException expired",
    sort: "count",
    limit: 1,
  });
  expect((await reportOn(demo.scope, issues[0].id)).cause).toMatch(/^(?![^]*(?:outage|\|))[^]*Declined cards/);
});

test("after a merge, a report replaces the findings of both issues", async () => {
  configure({});
  const desk = await newDesk();
  const ids = [await sendOne(desk.scope, diskFull()), await sendOne(desk.scope, declined())];
  for (const id of ids) await reportOn(desk.scope, id);
  await mergeIssues(desk.scope, ids);
  const { task_id } = await startInvestigation(desk.scope, ids[0]);
  await runInvestigations(desk.scope);
  expect(new Set((await desk.rows("list_findings")).map((finding) => finding.task_id))).toEqual(new Set([task_id]));
});

test("the rule has it investigate unasked, with a model only within the daily bound", async () => {
  configure({ aliases: { main: alias() } });
  model.reply = () => writes(PROSE);
  const desk = await newDesk();
  await setBoardSettings(desk.scope, { taskRule: "built_in", archiveDays: 14 });
  const ids = [await sendOne(desk.scope, diskFull()), await sendOne(desk.scope, declined())];
  const { unaskedCallsPerDay } = LIMITS;
  onTestFinished(() => void Object.assign(LIMITS, { unaskedCallsPerDay }));
  Object.assign(LIMITS, { unaskedCallsPerDay: 1 });
  await tendBoards();
  await runInvestigations(desk.scope);
  const reports = await Promise.all(ids.map((id) => getInvestigation(desk.scope, id)));
  expect(reports.map(({ status, report }) => [status, report.prose?.summary])).toEqual([
    ["done", PROSE.summary],
    ["done", undefined],
  ]);
  expect((await desk.row("list_findings", { issue_id: ids[0] })).content).toBe(PROSE.likely_cause);
  expect((await reportOn(desk.scope, ids[1])).prose).toEqual(PROSE);
});

test("an investigation that is cancelled while the model writes stores nothing more", async () => {
  configure({ aliases: { main: alias() } });
  const desk = await newDesk();
  const issue_id = await sendOne(desk.scope, diskFull());
  const { task_id } = await startInvestigation(desk.scope, issue_id);
  model.reply = () => desk.rows("edit_task", { task_id, action: "cancel" }).then(() => writes(PROSE));
  await runInvestigations(desk.scope);
  const { status, report } = await getInvestigation(desk.scope, issue_id);
  expect([status, report.failure, report.prose, await desk.rows("list_findings")]).toEqual([
    "done",
    expect.stringMatching(/^Cancelled/),
    undefined,
    [],
  ]);
});
