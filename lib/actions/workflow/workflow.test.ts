import { expect, test } from "vitest";
import { db } from "@/lib/db/client";
import { endIgnoring } from "@/lib/ingest/notice-returns";
import { addDeploy, saveRelease } from "@/lib/ingest/releases/releases";
import { listActivity } from "@/lib/queries/activity";
import { getIssue } from "@/lib/queries/get-issue";
import { listViews } from "@/lib/queries/inbox";
import { listReleaseChanges } from "@/lib/queries/release-changes";
import { describeActivity } from "@/lib/workflow/activity";
import { newMember, newTenant, send, sendOne, settle, withDatabase } from "@/testing/database";
import { badNumber, declined, diskFull, exportFailed, minutesAgo, times } from "@/testing/events";
import { rest } from "@/testing/rest";
import { mergeIssues } from "../corrections/merge";
import { undoCorrection } from "../corrections/undo";
import { deleteComment } from "./comments";
import { undoUpdate } from "./undo";
import { updateIssues } from "./update";
import { deleteView, saveView } from "./views";

withDatabase();

const statusOf = async (scope, id) => (await getIssue(scope, id)).status;
const historyOf = async (scope, id) =>
  (await listActivity(scope, id)).map(({ kind, details, text }) =>
    [describeActivity(kind, details), text].filter(Boolean).join(": "),
  );

test.each([
  ["a new event", "1.0", {}, {}, "regressed"],
  ["a late event from before the fix", "1.0", {}, minutesAgo(5), "resolved"],
  ["the same release", "1.9", {}, { release: "1.9" }, "regressed"],
  ["an older release that was never seen", "1.10", {}, { release: "1.9" }, "resolved"],
  ["the same release, fixed in the next", "1.9", { in_next_release: true }, { release: "1.9" }, "resolved"],
  ["the next release", "1.9", { in_next_release: true }, { release: "1.10" }, "regressed"],
  ["a new commit, fixed in the next", "f00d", { in_next_release: true }, { release: "9abc" }, "regressed"],
  ["no release, fixed in the next", undefined, { in_next_release: true }, {}, "regressed"],
])("after resolving: %s", async (_, release, terms, next, status) => {
  const { scope } = await newTenant();
  const id = await sendOne(scope, declined("checkout", { release, ...minutesAgo(10) }));
  await updateIssues(scope, [id], { status: "resolved", ...terms });
  await send(scope, declined("checkout", next));
  expect(await getIssue(scope, id)).toMatchObject({ status, count: 2 });
});

test("the fix is in the newest release of its own service that is out, and Releases tells the story", async () => {
  const { scope } = await newTenant();
  const from = (service, release, more) => ({ release, tags: { service }, ...more });
  const id = await sendOne(scope, declined("checkout", from("api", "aaa", minutesAgo(30))));
  const other = await sendOne(scope, diskFull("nightly", from("api", "bbb", minutesAgo(20))));
  const web = await sendOne(scope, badNumber("upload", from("web", "ccc", minutesAgo(10))));
  await saveRelease(scope, { version: "only-built" });
  await updateIssues(scope, [id], { status: "resolved" });
  await updateIssues(scope, [other], { status: "resolved", in_next_release: true });
  await send(scope, declined("checkout", from("api", "aaa")), diskFull("nightly", from("api", "bbb")));
  await addDeploy(scope, "ddd", { environment: "production" });
  const story = async () =>
    Object.fromEntries(
      (await listReleaseChanges(scope, { limit: 9 })).releases.map((each) => [
        each.version,
        [each.brought, each.fixed, each.cameBack],
      ]),
    );
  expect(await story()).toEqual({
    aaa: [[id], [], []],
    bbb: [[other], [id], []],
    ccc: [[web], [], []],
    ddd: [[], [other], []],
    "only-built": [[], [], []],
  });
  await send(scope, declined("checkout", from("api", "ddd")));
  expect(await story()).toMatchObject({ bbb: [[other], [], []], ddd: [[], [other], [id]] });
  expect(await historyOf(scope, id)).toEqual(["Resolved in bbb", "Came back in ddd"]);
});

test.each([
  ["staging", { environment: "staging" }, "1.4.0"],
  ["another program", { platform: "javascript" }, "1.4.0"],
  ["a later branch, when a hotfix fails", {}, "1.4.1"],
])("a higher release of %s excuses no regression", async (_, elsewhere, release) => {
  const { scope } = await newTenant();
  const id = await sendOne(scope, declined("a", { release: "1.4.0", ...minutesAgo(9) }));
  await send(scope, diskFull("a", { release: "2.0.0", ...elsewhere }));
  await updateIssues(scope, [id], { status: "resolved" });
  await send(scope, declined("a", { release }));
  expect(await statusOf(scope, id)).toBe("regressed");
});

test("a merge moves the count that an issue is ignored until, and undoing one leaves a regression where it happened", async () => {
  const { scope } = await newTenant();
  const ids = [await sendOne(scope, declined()), await sendOne(scope, ...times(9, () => diskFull()))];
  await updateIssues(scope, ids, { status: "ignored", more_events: 5 });
  const first = await mergeIssues(scope, ids);
  expect(await getIssue(scope, ids[0])).toMatchObject({ count: 10, ignoredUntilCount: 15 });
  await undoCorrection(scope, first.correctionId);
  expect(await getIssue(scope, ids[1])).toMatchObject({ count: 9, ignoredUntilCount: 14 });

  await updateIssues(scope, ids, { status: "resolved" });
  const second = await mergeIssues(scope, ids);
  await send(scope, diskFull());
  await undoCorrection(scope, second.correctionId);
  expect([await statusOf(scope, ids[0]), await statusOf(scope, ids[1])]).toEqual(["resolved", "regressed"]);
});

test("an ignored issue opens at its count or its time, and otherwise never", async () => {
  const { scope } = await newTenant();
  const ids = [await sendOne(scope, declined()), await sendOne(scope, diskFull()), await sendOne(scope, badNumber())];
  for (const [index, terms] of [{}, { more_events: 3 }, { until: "1h" }].entries())
    await updateIssues(scope, [ids[index]], { status: "ignored", ...terms });
  const after = async (count) => {
    await send(scope, ...times(count, () => [declined(), diskFull(), badNumber()]).flat());
    await endIgnoring();
    return Promise.all(ids.map((id) => statusOf(scope, id)));
  };
  expect(await after(2)).toEqual(["ignored", "ignored", "ignored"]);
  expect(await after(1)).toEqual(["ignored", "open", "ignored"]);
  await db().issue.update({ where: { id: ids[2] }, data: { ignoredUntil: new Date() } });
  expect(await after(1)).toEqual(["ignored", "open", "open"]);
});

test("undoing puts back every issue but one that has changed since, and only for whoever did it", async () => {
  const tenant = await newTenant();
  const { scope } = tenant;
  const ids = [await sendOne(scope, declined()), await sendOne(scope, diskFull())];
  await updateIssues(scope, ids, { status: "ignored", more_events: 50 });
  const before = await getIssue(scope, ids[0]);
  const { activityIds } = await updateIssues(scope, ids, { status: "resolved", note: "Rolled back", assignee: "me" });
  await send(scope, diskFull());
  await expect(undoUpdate((await newMember(tenant, "member")).scope, activityIds)).rejects.toThrow("not your change");
  expect(await undoUpdate(scope, activityIds)).toEqual({ undone: [ids[0]], changedSince: 1 });
  expect([await getIssue(scope, ids[0]), await statusOf(scope, ids[1])]).toEqual([before, "regressed"]);
  expect(await historyOf(scope, ids[0])).toEqual(["Ignored for 50 more events"]);
});

test("a merge keeps comments, assignee and users, and undoing it gives each its own back", async () => {
  const { scope, email } = await newTenant();
  const by = (id) => ({ user: { id } });
  const ids = [
    await sendOne(scope, declined("a", by(1))),
    await sendOne(scope, diskFull("a", by(1)), diskFull("a", by(2))),
  ];
  await updateIssues(scope, [ids[0]], { status: "resolved", note: "Fixed" });
  await updateIssues(scope, [ids[1]], { assignee: email.toUpperCase(), note: "Mine" });
  const { correctionId } = await mergeIssues(scope, ids);
  expect(await getIssue(scope, ids[1])).toMatchObject({
    id: ids[0],
    status: "open",
    assigneeId: scope.userId,
    users: 2,
  });
  expect(await historyOf(scope, ids[0])).toEqual([
    "Resolved: Fixed",
    `Assigned to ${email}`,
    "Commented: Mine",
    "Opened again, by a merge with an open issue",
  ]);
  await undoCorrection(scope, correctionId);
  expect([await getIssue(scope, ids[0]), await getIssue(scope, ids[1])]).toMatchObject([
    { status: "resolved", assigneeId: null, users: 1 },
    { status: "open", assigneeId: scope.userId, users: 2, fixNote: null },
  ]);
  expect(await historyOf(scope, ids[0])).toEqual(["Resolved: Fixed"]);
});

test("the tools change, read and find an issue, and the agent finds the note on a like issue's fix", async () => {
  const [{ scope, token }, other] = [await newTenant(), await newTenant()];
  const tool = async (name, input, by = token) => (await rest(`/api/v1/tools/${name}`, by, input)).body;
  const issue_id = await sendOne(scope, exportFailed("invoices"));
  const like = await sendOne(scope, exportFailed("customers"));
  await settle(scope);
  const note = "The archive's bucket was renamed";
  expect((await tool("update_issue", { issue_id, status: "resolved", note })).rows).toMatchObject([
    { issue_id, status: "resolved", count: 1 },
  ]);
  expect((await tool("search_issues", { query: "bucket" })).rows).toMatchObject([{ issue_id, fix_note: note }]);
  expect((await tool("get_issue", { issue_id })).rows[0].history).toContain(note);
  expect((await rest("/query", token, { query: `How do I fix issue ${like}?` })).body.response).toContain(
    `${note} (issue ${issue_id})`,
  );

  const refusals = [
    [{ status: "regressed" }, "only an event makes"],
    [{}, "Name a status"],
    [{ status: "open", until: "1h" }, 'needs the status "ignored"'],
    [{ status: "ignored", until: "2020-01-01T00:00:00Z" }, "in the future"],
    [{ assignee: other.email }, "No member is called"],
  ];
  for (const [change, message] of refusals)
    expect((await tool("update_issue", { issue_id, ...change })).error.message).toContain(message);
  for (const [name, change] of [["get_issue"], ["update_issue", { status: "open" }]])
    expect((await tool(name, { issue_id, ...change }, other.token)).error.code).toBe("not_found");
  expect((await tool("search_issues", { query: `issue:${issue_id}` }, other.token)).rows).toEqual([]);
});

test("comments and views belong to their makers", async () => {
  const tenant = await newTenant();
  const [member, viewer] = [(await newMember(tenant, "member")).scope, (await newMember(tenant, "viewer")).scope];
  const {
    activityIds: [comment],
  } = await updateIssues(tenant.scope, [await sendOne(tenant.scope, declined())], { note: "Seen" });
  await expect(deleteComment(member, comment)).rejects.toThrow("not yours");

  await saveView(member, { name: "Shared", isShared: true, selection: { q: "is:log", page: 3 } });
  await saveView(viewer, { name: "Own", isShared: false, selection: { sort: "users" } });
  await expect(saveView(viewer, { name: "Loud", isShared: true, selection: {} })).rejects.toThrow(
    "takes the role member",
  );
  await expect(saveView(member, { name: "Wrong", isShared: false, selection: { q: "is:opn" } })).rejects.toThrow(
    "Did you mean",
  );
  const [shared, own] = await listViews(viewer);
  expect([shared.selection, own.name, (await listViews(member)).length]).toEqual([{ q: "is:log" }, "Own", 1]);
  await expect(deleteView(viewer, shared.id)).rejects.toThrow("not yours");
});

test("a return that only a merge gave an issue leaves Releases once the merge is undone", async () => {
  const { scope } = await newTenant();
  const kept = await sendOne(scope, declined("checkout", { release: "1.0", ...minutesAgo(30) }));
  const other = await sendOne(scope, diskFull("nightly", { release: "1.0", ...minutesAgo(20) }));
  await updateIssues(scope, [kept, other], { status: "resolved" });
  const { correctionId } = await mergeIssues(scope, [kept, other]);
  await send(scope, diskFull("nightly", { release: "1.1" }));
  await undoCorrection(scope, correctionId);

  const { releases } = await listReleaseChanges(scope, { limit: 1, version: "1.1" });
  expect(releases[0].cameBack).toEqual([other]);
});
