import { expect, test } from "vitest";
import { startInvestigation } from "@/lib/investigation/investigations";
import { runInvestigations } from "@/lib/investigation/run";
import { addFinding } from "@/lib/board/findings";
import { sendMessage } from "@/lib/board/messages";
import { remember } from "@/lib/memory/write";
import { appendMessage } from "@/lib/conversations/chat-turns";
import { appendTurns } from "@/lib/conversations/write";
import { mergeIssues } from "@/lib/actions/corrections/merge";
import { deleteProject } from "@/lib/actions/projects";
import { updateIssues } from "@/lib/actions/workflow/update";
import { projectsOf } from "@/lib/auth/membership";
import { ago, DAY_MS, HOUR_MS } from "@/lib/clock";
import { db } from "@/lib/db/client";
import { loadDemo } from "@/lib/demo/load";
import { loadTable } from "@/lib/explore/tables/load-table";
import { receiveLogs } from "@/lib/ingest/receive-logs";
import { addDeploy } from "@/lib/ingest/releases/releases";
import { explainEvent } from "@/lib/queries/explain-event";
import { getError } from "@/lib/queries/get-error";
import { getIssue } from "@/lib/queries/get-issue";
import { rankIssues } from "@/lib/queries/rank-issues";
import { countVolume } from "@/lib/queries/volume";
import { rangeOf } from "@/lib/workflow/range";
import { newTenant, send, sendOne, settle, withDatabase } from "@/testing/database";
import { declined, diskFull, minutesAgo, noIban, sentryEvent, times } from "@/testing/events";
import { rest } from "@/testing/rest";
import { eraseEndUser } from "./erase-end-user";
import { findEndUser } from "./find-end-user";
import { prune } from "./prune";
import { getRetention, setRetention } from "./settings";

withDatabase();

const DAY = 1440;
const storedIds = async ({ projectId }) =>
  (
    await db().event.findMany({
      where: { projectId },
      select: { eventId: true },
      orderBy: [{ timestamp: "asc" }, { id: "asc" }],
    })
  ).map(({ eventId }) => eventId);

const toolCall = ({ projectId }, days) => ({
  ...{ projectId, tool: "run_query", outcome: "ok", durationMs: days },
  startedAt: ago(days * DAY_MS),
});

/** The tables that have a row of which the condition holds, found by listing them so that a new one cannot be missed. */
async function tablesWhere(condition) {
  const tables = await db()
    .$queryRaw`SELECT tablename::text AS name FROM pg_tables WHERE schemaname = 'public' ORDER BY 1`;
  const found = [];
  for (const { name } of tables)
    if ((await db().$queryRawUnsafe(`SELECT 1 FROM "${name}" t WHERE ${condition} LIMIT 1`)).length > 0)
      found.push(name);
  return found;
}

test("old events go, while issues, counts, charts and a few examples stay", async () => {
  const [{ scope }, other] = [await newTenant(), await newTenant()];
  const old = (index) => ({
    event_id: `old${index}`,
    ...minutesAgo(20 * DAY - index * 10),
    user: { id: index % 9 },
    tags: { cart: "c1" },
  });
  const id = await sendOne(scope, ...times(1200, (index) => declined("a", old(index))));
  const live = await sendOne(
    scope,
    ...times(5, (index) => diskFull("a", { event_id: `disk${index}`, ...minutesAgo(index < 2 ? 15 * DAY : index) })),
  );
  await send(other.scope, ...times(9, (index) => declined("a", old(index))));
  const month = rangeOf({ span: "30d" });
  const hour = (days) => +month.until - days * 24 * 3_600_000;
  const figures = async () => [
    (await countVolume(scope, month)).bars.map(({ error }) => error).filter(Boolean),
    (await rankIssues(scope, { since: new Date(hour(18)), until: new Date(hour(17)) })).issues.map(
      ({ id, count, firstSeen }) => [id, count, firstSeen],
    ),
  ];
  const before = await figures();

  await prune();
  expect(await storedIds(scope)).toHaveLength(1205);
  await setRetention(scope, { days: "7", megabytes: "" });
  await prune();
  expect(await storedIds(scope)).toEqual(["old0", "disk0", "old1197", "old1198", "old1199", "disk4", "disk3", "disk2"]);
  expect([await figures(), (await storedIds(other.scope)).length]).toEqual([before, 9]);
  expect(await db().issueTag.count({ where: { issueId: id, key: "cart" } })).toBe(0);
  await mergeIssues(scope, [id, live]);
  expect(await getIssue(scope, id)).toMatchObject({ count: 1205, unstored: 1197, users: 9 });
});

test("past its size, a project keeps its newest events", async () => {
  const { scope } = await newTenant();
  await send(scope, ...times(1500, (index) => declined("a", { event_id: `e${index}`, ...minutesAgo(1500 - index) })));
  expect((await getRetention(scope)).storedMegabytes).toBeGreaterThan(1.2);
  await setRetention(scope, { days: "", megabytes: "1" });
  await prune();
  const ids = await storedIds(scope);
  expect(ids).toEqual(["e0", ...times(ids.length - 1, (index) => `e${1501 - ids.length + index}`)]);
  expect((await getRetention(scope)).storedMegabytes).toBeCloseTo(1, 1);
});

test("erasing an end user leaves their names in no table, and everyone else's events whole", async () => {
  const { scope } = await newTenant();
  const user = { id: "u4711", email: "Quimby@example.com", username: "zebulon", ip_address: "192.0.2.77" };
  const theirs = { user, tags: { page: "/users/u4711" } };
  const id = await sendOne(
    scope,
    declined("a", { ...theirs, event_id: "first" }),
    declined("a", theirs),
    declined("a", { event_id: "kept", user: { id: "u47110" } }),
  );
  await send(
    scope,
    sentryEvent("Locked", "account of zebulon is locked", ["sign_in"], { user, event_id: "titled" }),
    noIban("a", theirs),
    noIban("b", theirs),
  );
  const lines = ["mail to quimby@example.com bounced", "mail to not.quimby@example.com bounced"].map((msg) =>
    JSON.stringify({ level: "warn", msg }),
  );
  await receiveLogs(
    scope,
    Buffer.from([...lines, JSON.stringify({ level: "info", msg: "signed in", user_id: "u4711" })].join("\n")),
  );
  await appendMessage(scope, "chat", {
    id: "m",
    role: "user",
    parts: [{ type: "text", text: "It hit quimby@example.com." }],
  });
  await settle(scope);
  await startInvestigation(scope, (await getError(scope, "titled")).issueId);
  await runInvestigations(scope);
  await remember(scope, {
    key: "cause",
    content: "It began with quimby@example.com.",
    metadata: { user: "quimby@example.com" },
  });
  await remember(scope, { key: "user/quimby@example.com", content: "Shops a lot." });
  await addFinding(scope, { topic: "Who", content: "Only quimby@example.com", confidence: 1, agent: "scout" });
  await sendMessage(scope, { from: "scout", to: "all", content: "Ask quimby@example.com." });
  await appendTurns(scope, { conversation: "quimby@example.com", turns: [{ role: "user", content: "Hello" }] });
  await db().cachedAnswer.create({ data: { projectId: scope.projectId, key: "k", answer: '"zebulon"' } });
  await db().cluster.updateMany({ where: { projectId: scope.projectId }, data: { summary: "It hit u4711." } });
  await loadTable(scope, "who\nquimby@example.com", { name: "buyers" });
  const buyer = { who: "Quimby@example.com", orders: 3, seen: { "quimby@example.com": ["by quimby@example.com"] } };
  await loadTable(scope, JSON.stringify(buyer), { name: "buyers", mode: "overwrite" });
  await db().queryRun.create({ data: { projectId: scope.projectId, request: "{}", result: '"zebulon"' } });
  const mention = String.raw`t::text ~* 'u4711\M|(?<!\.)quimby|zebulon|192\.0\.2\.77'`;
  expect(await tablesWhere(mention)).toEqual([
    "agent_messages",
    "audit_entries",
    "cached_answers",
    "clusters",
    "conversations",
    "events",
    "findings",
    "fingerprints",
    "investigations",
    "issue_tags",
    "issues",
    "memories",
    "memory_versions",
    "passages",
    "query_runs",
    "table_rows",
    "tag_totals",
    "tasks",
    "turns",
  ]);

  expect(await findEndUser(scope, { user: " QUIMBY@example.com" })).toMatchObject({
    names: expect.arrayContaining(["u4711"]),
    eventIds: { length: 7 },
  });
  expect(await eraseEndUser(scope, { user: "quimby@example.com" })).toBe(7);
  await settle(scope);
  expect(await tablesWhere(mention)).toEqual([]);
  expect(await getIssue(scope, id)).toMatchObject({ count: 3, users: 1 });
  expect(await db().tableRow.findMany({ where: { load: { table: { projectId: scope.projectId } } } })).toMatchObject([
    { cells: ["[erased]", 3, { "[erased]": ["by [erased]"] }] },
  ]);
  expect([(await getError(scope, "kept")).user, await tablesWhere("t::text ~ 'not.quimby'")]).toEqual([
    { id: "u47110" },
    ["events"],
  ]);
  for (const eventId of await storedIds(scope)) await explainEvent(scope, await getError(scope, eventId));
  expect((await getError(scope, "titled")).issue.title).toBe("Locked: account of [erased] is locked");
});

test.each([
  ["their plain id", "j@example.com", [{ id: "jdoe", email: "j@example.com" }, { id: "jdoe" }], [{ id: "other" }]],
  ["no placeholder", "j@example.com", [{ id: "0", email: "j@example.com" }], [{ id: "0" }]],
  [
    "no address that others have",
    "1",
    [{ id: "1", email: "desk@example.com" }],
    [{ id: "2", email: "desk@example.com" }],
  ],
])("an end user is followed by %s", async (_, user, own, others) => {
  const { scope } = await newTenant();
  await send(scope, ...[...own, ...others].map((each) => declined("a", { user: each })));
  // Someone who only dealt with them.
  const agent = { user: { id: "7", email: "agent@example.com" } };
  await send(scope, declined("a", { ...agent, tags: { user_id: user } }), declined("a", agent));
  expect((await findEndUser(scope, { user })).eventIds).toHaveLength(own.length + 1);
});

test("overwritten rows go after an hour, runs after a day, and calls of tools after a month", async () => {
  const { scope } = await newTenant();
  const { projectId } = scope;
  const overwrite = (word) => loadTable(scope, `word\n${word}`, { name: "words", mode: "overwrite" });
  const age = (where) => db().tableLoad.updateMany({ where, data: { updatedAt: ago(2 * HOUR_MS) } });
  await overwrite("stale\n".repeat(2500));
  await overwrite("recent");
  await age({ projectId });
  await overwrite("live");
  await age({ table: { projectId } });
  await db().toolCall.createMany({ data: [toolCall(scope, 29), toolCall(scope, 31)] });
  await db().queryRun.createMany({
    data: [23, 25].map((hours) => ({ projectId, request: `${hours}`, createdAt: ago(hours * HOUR_MS) })),
  });
  await prune();
  expect(
    await db().tableLoad.findMany({ where: { projectId }, include: { rows: true }, orderBy: { id: "asc" } }),
  ).toMatchObject([{ rows: [{ cells: ["recent"] }] }, { rows: [{ cells: ["live"] }] }]);
  expect(await db().toolCall.findMany({ where: { projectId } })).toMatchObject([{ durationMs: 29 }]);
  expect(await db().queryRun.findMany({ where: { projectId } })).toMatchObject([{ request: "23" }]);
});

test("a deleted project is closed at once, and then leaves no row", async () => {
  const { scope, token } = await newTenant();
  await loadDemo(scope);
  await settle(scope);
  const [one, another] = (await db().issue.findMany({ where: { projectId: scope.projectId, kind: "error" } })).map(
    ({ id }) => id,
  );
  await mergeIssues(scope, [one, another]);
  await updateIssues(scope, [one], { note: "Seen" });
  await addDeploy(scope, "1.0", { environment: "production" });
  await loadTable(scope, "n\nof a deleted project", { name: "notes" });
  await db().toolCall.create({ data: toolCall(scope, 0) });
  const own = `to_jsonb(t)->>'project_id' = '${scope.projectId}'`;
  expect((await tablesWhere(own)).length).toBeGreaterThan(15);

  await expect(deleteProject(scope, { name: "wrong" })).rejects.toThrow("Nothing is deleted");
  const next = await deleteProject(scope, { name: "default" });
  expect([(await rest("/errors", token)).status, (await projectsOf(scope.userId)).map(({ id }) => id)]).toEqual([
    401,
    [next.id],
  ]);
  await prune();
  expect([await tablesWhere(own), await db().project.count({ where: { id: scope.projectId } })]).toEqual([[], 0]);
  expect(await tablesWhere("t::text ~ 'of a deleted project'")).toEqual([]);
});
