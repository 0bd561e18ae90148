import fc from "fast-check";
import { expect, test } from "vitest";
import { db } from "@/lib/db/client";
import { printFingerprint } from "@/lib/grouping/fingerprint";
import { receiveLogs } from "@/lib/ingest/receive-logs";
import { countOverTime } from "@/lib/queries/count-over-time";
import { getCluster } from "@/lib/queries/get-cluster";
import { getIssue } from "@/lib/queries/get-issue";
import { describeCorrection, listCorrections } from "@/lib/queries/list-corrections";
import { listFingerprints } from "@/lib/queries/list-fingerprints";
import { listSuggestions } from "@/lib/queries/list-suggestions";
import { searchErrors } from "@/lib/queries/search-errors";
import { issuesOfEvents, newTenant, send, settle, withDatabase } from "@/testing/database";
import { badNumber, declined, diskFull, exportFailed, noIban, sentryEvent } from "@/testing/events";
import { logLine } from "@/testing/logs";
import { rest } from "@/testing/rest";
import { renameCluster } from "../clusters";
import { mergeIssues } from "./merge";
import { splitIssue } from "./split";
import { acceptSuggestion, rejectSuggestion } from "./suggestions";
import { undoCorrection } from "./undo";

withDatabase();

const at = (time) => ({ timestamp: `2026-03-01T${time}:00Z` });
const fingerprintsOf = (scope, issueId) => listFingerprints(scope, { issueId, limit: 100 });
const openSuggestions = async (scope) => (await listSuggestions(scope, { limit: 10 })).suggestions;
const stateOf = ({ projectId }) =>
  db().issue.findMany({
    where: { projectId },
    omit: { clustered: true },
    include: { fingerprints: { select: { id: true, founderId: true }, orderBy: { id: "asc" } } },
    orderBy: { id: "asc" },
  });

async function project(...events) {
  const tenant = await newTenant();
  await send(tenant.scope, ...events);
  return { ...tenant, events, ids: await issuesOfEvents(tenant.scope, events) };
}

test("a merge adds up counts, times, hours and severity, and the old ids lead to it", async () => {
  const { scope, token, ids } = await project(
    declined("a", { ...at("10:30"), level: "warning" }),
    diskFull("b", at("09:10")),
    diskFull("b", at("10:40")),
  );
  const gone = await getIssue(scope, ids[1]);
  const { issues } = await mergeIssues(scope, [ids[1], ids[0]]);
  expect(issues).toMatchObject([
    {
      id: ids[0],
      title: "CardDeclined: card declined for order <num>",
      count: 3,
      fingerprints: 2,
      severity: "error",
      firstSeen: new Date("2026-03-01T09:10Z"),
      lastSeen: new Date("2026-03-01T10:40Z"),
    },
  ]);
  expect((await getIssue(scope, ids[1])).id).toBe(ids[0]);
  expect(await getCluster(scope, gone.clusterId)).toMatchObject({ size: 3, severity: "error" });
  const { bars } = await countOverTime(scope, { issueId: ids[1] });
  expect(bars.map(({ count }) => count).filter(Boolean)).toEqual([1, 2]);
  expect((await send(scope, diskFull("b"))).stored).toMatchObject([{ issueId: ids[0] }]);
  await send(scope, badNumber());
  expect((await rest(`/api/v1/errors?issue_id=${ids[1]}`, token)).body.total).toBe(4);
});

test("an old id follows its own fingerprint through later merges and splits", async () => {
  const { scope, ids } = await project(declined(), diskFull(), badNumber());
  await mergeIssues(scope, [ids[1], ids[2]]);
  await mergeIssues(scope, [ids[0], ids[2]]);
  expect((await getIssue(scope, ids[2])).id).toBe(ids[0]);
  const number = (await fingerprintsOf(scope, ids[0])).find(({ title }) => title.startsWith("Number"));
  const { issues } = await splitIssue(scope, ids[0], [printFingerprint(number.parts)]);
  expect([(await getIssue(scope, ids[1])).id, (await getIssue(scope, ids[2])).id]).toEqual([ids[0], issues[1].id]);
  expect((await listCorrections(scope, { issueId: ids[0], limit: 10 })).map(describeCorrection)).toEqual([
    `Split issue ${issues[1].id} from issue ${ids[0]}`,
    `Merged issue ${ids[1]} into issue ${ids[0]}`,
    `Merged issue ${ids[2]} into issue ${ids[1]}`,
  ]);
});

test("undoing a merge brings back ids, statuses and names, and what arrived since goes with its fingerprint", async () => {
  const { scope, ids } = await project(declined(), noIban());
  await db().issue.update({ where: { id: ids[0] }, data: { status: "resolved" } });
  const { clusterId } = await getIssue(scope, ids[1]);
  await renameCluster(scope, clusterId, "Payouts");
  const { correctionId, issues } = await mergeIssues(scope, ids);
  expect([issues[0].status, (await getCluster(scope, clusterId)).label]).toEqual(["open", "Payouts"]);

  await send(scope, noIban(), noIban("refund"), declined());
  const undone = await undoCorrection(scope, correctionId);
  expect(undone.issues).toMatchObject([
    // Resolved again, and then brought back by the event that came meanwhile.
    { id: ids[0], status: "regressed", count: 2, fingerprints: 1 },
    { id: ids[1], status: "open", count: 3, fingerprints: 2, clusterId },
  ]);
  const labels = await Promise.all(
    undone.issues.map(async (issue) => (await getCluster(scope, issue.clusterId)).label),
  );
  expect(labels).toEqual([undone.issues[0].title, "Payouts"]);
  expect(await db().labelledPair.count({ where: { correctionId } })).toBe(0);
});

test("a split pair is not joined or suggested again, and each side keeps its own variants", async () => {
  const deep = (caller) => {
    const event = noIban("nightly_batch");
    event.exception.values[0].stacktrace.frames.unshift({ filename: "shop/cron.py", function: caller, in_app: true });
    return event;
  };
  const { scope, ids } = await project(noIban(), deep("cron"));
  expect(ids[1]).toBe(ids[0]);
  const joined = (await fingerprintsOf(scope, ids[0])).find(({ arrival }) => arrival);
  const [left, split] = (await splitIssue(scope, ids[0], [joined.hash])).issues;

  const later = [noIban(), deep("cron"), deep("by_hand")];
  await send(scope, ...later);
  await settle(scope);
  expect(await issuesOfEvents(scope, later)).toEqual([left.id, split.id, split.id]);
  expect(await openSuggestions(scope)).toEqual([]);
  expect((await fingerprintsOf(scope, split.id))[0].reason).toMatch(
    /^Split issue \d+ from issue \d+, by .*@example.com\.$/,
  );
});

test("an issue whose lead is split off takes the title of what is left", async () => {
  const { scope, ids } = await project(declined(), diskFull());
  await mergeIssues(scope, ids);
  const [lead] = await fingerprintsOf(scope, ids[0]);
  const { issues } = await splitIssue(scope, ids[0], [lead.hash]);
  expect(issues.map(({ title }) => title.split(":")[0])).toEqual(["OSError", "CardDeclined"]);
});

test("a suggestion is closed by either answer, and opened again by undoing it", async () => {
  const { scope, ids } = await project(exportFailed("invoices"), exportFailed("receipts"));
  const [suggestion] = await openSuggestions(scope);
  expect([suggestion.older.id, suggestion.newer.id]).toEqual(ids);
  for (const [answer, issues] of [
    [rejectSuggestion, 2],
    [acceptSuggestion, 1],
  ]) {
    const answered = await answer(scope, suggestion.id);
    expect([answered.issues.length, await openSuggestions(scope)]).toEqual([issues, []]);
    await expect(rejectSuggestion(scope, suggestion.id)).rejects.toMatchObject({ code: "conflict" });
    await undoCorrection(scope, answered.correctionId);
    expect(await openSuggestions(scope)).toHaveLength(1);
  }
});

test("after a split by a quoted value, a variant goes to the side with its value", async () => {
  const missing = (code, caller) => sentryEvent("ValueError", `bad voucher '${code}'`, [caller, "redeem", "parse"]);
  const { scope, ids } = await project(missing("spring", "web"), missing("winter", "web"));
  const joined = (await fingerprintsOf(scope, ids[0])).find(({ arrival }) => arrival);
  const [, split] = (await splitIssue(scope, ids[0], [joined.hash])).issues;
  expect((await send(scope, missing("winter", "worker"))).stored).toMatchObject([{ issueId: split.id }]);
});

test("a merge leaves a name with its cluster, if that lives on", async () => {
  const { scope, ids } = await project(diskFull(), declined(), badNumber());
  const { clusterId } = await getIssue(scope, ids[1]);
  await db().issue.update({ where: { id: ids[2] }, data: { clusterId } });
  await renameCluster(scope, clusterId, "Payments");
  await mergeIssues(scope, [ids[0], ids[1]]);
  expect(await db().cluster.findMany({ where: { projectId: scope.projectId, name: "Payments" } })).toMatchObject([
    { id: clusterId },
  ]);
});

const greeter = (scope) => (names) =>
  receiveLogs(
    scope,
    Buffer.from(
      names.map((name, second) => logLine(second, "WARN", `could not greet ${name} today at the door`)).join("\n"),
    ),
  );

test("merged log patterns still widen and stay merged, and undoing says when it is too late", async () => {
  const { scope } = await newTenant();
  await greeter(scope)(["anna", "ben", "cleo"]);
  await receiveLogs(scope, Buffer.from(logLine(0, "WARN", "the bell is broken")));
  const [, ...ids] = (await stateOf(scope)).map(({ id }) => id);
  const { correctionId } = await mergeIssues(scope, ids);
  await greeter(scope)(["dora", "emil", "finn", "gus"]);
  expect(await stateOf(scope)).toMatchObject([
    { id: ids[0], count: 8, title: "could not greet <*> today at the door" },
  ]);
  await expect(undoCorrection(scope, correctionId)).rejects.toThrow("have since become one");
});

test("the patterns of log issues that were told apart stay apart, however many like them follow", async () => {
  const { scope } = await newTenant();
  const receive = greeter(scope);
  await receive(["anna", "ben"]);
  const ids = (await stateOf(scope)).map(({ id }) => id);
  await mergeIssues(scope, ids);
  const [first] = await fingerprintsOf(scope, ids[0]);
  await splitIssue(scope, ids[0], [first.hash]);
  await receive(["cleo", "dora", "emil", "finn", "gus", "anna", "ben"]);
  expect((await stateOf(scope)).map(({ title, count }) => [title.split(" ")[3], count])).toEqual([
    ["ben", 2],
    ["anna", 2],
    ["<*>", 5],
  ]);
});

test("nor do two log issues that were told apart meet through the patterns that they had taken in", async () => {
  const { scope } = await newTenant();
  await receiveLogs(
    scope,
    Buffer.from([logLine(0, "WARN", "the bell is broken"), logLine(1, "WARN", "no mail came")].join("\n")),
  );
  await greeter(scope)(["anna", "ben"]);
  const [bell, mail, anna, ben] = (await stateOf(scope)).map(({ id }) => id);
  await mergeIssues(scope, [bell, anna]);
  await mergeIssues(scope, [mail, ben]);
  const hashes = (await fingerprintsOf(scope, mail)).map(({ hash }) => hash);
  await mergeIssues(scope, [bell, mail]);
  await splitIssue(scope, bell, hashes);
  await greeter(scope)(["cleo", "dora", "emil", "finn", "gus"]);
  expect((await stateOf(scope)).map(({ count }) => count)).toEqual([2, 2, 5]);
});

test("search lists an issue once, however many of its fingerprints are nearest", async () => {
  const callers = Array.from({ length: 30 }, (_, index) =>
    noIban(`caller_${"abcdefghijklmnopqrstuvwxyz"[index % 26]}${index > 25 ? "x" : ""}`),
  );
  const { scope, ids } = await project(...callers, diskFull());
  await settle(scope);
  const { matches } = await searchErrors(scope, "object has no attribute iban", 2);
  expect(matches.map(({ issueId }) => issueId)).toEqual([ids[0], ids.at(-1)]);
});

test("any series of merges and splits keeps every count right, and undoing it all restores every issue", async () => {
  const { scope } = await project(
    ...[declined, diskFull, badNumber, noIban, noIban].flatMap((make, index) => [
      make(`caller_${"abcde"[index]}`, { ...at(`1${index}:00`), level: index % 2 ? "info" : "error" }),
      make(`caller_${"abcde"[index]}`, at(`0${index}:30`)),
    ]),
  );
  const original = await stateOf(scope);
  for (const steps of fc.sample(fc.array(fc.tuple(fc.nat(), fc.nat(), fc.boolean()), { minLength: 6 }), {
    numRuns: 4,
    seed: 7,
  })) {
    const made = [];
    for (const [a, b, merges] of steps) {
      const issues = await stateOf(scope);
      const [one, other] = [a, b].map((index) => issues[index % issues.length]);
      const held = await fingerprintsOf(scope, one.id);
      if (held.length > 1 && !merges) made.push(await splitIssue(scope, one.id, [held[b % held.length].hash]));
      else if (one !== other) made.push(await mergeIssues(scope, [one.id, other.id]));
      const wrong = await db().$queryRaw`
        SELECT i.id FROM issues i JOIN events e ON e.issue_id = i.id WHERE i.project_id = ${scope.projectId} GROUP BY i.id
        HAVING (i.count, i.first_seen, i.last_seen, i.severity) <> (count(*), min("timestamp"), max("timestamp"), max(e.severity))`;
      expect(wrong).toEqual([]);
    }
    expect(made.length).toBeGreaterThan(2);
    for (const { correctionId } of made.toReversed()) await undoCorrection(scope, correctionId);
    expect(await stateOf(scope)).toEqual(original);
  }
});

test("of two simultaneous merges of one pair, one is made and the other told so", async () => {
  const { scope, ids } = await project(declined(), diskFull());
  const results = await Promise.allSettled([mergeIssues(scope, ids), mergeIssues(scope, ids.toReversed())]);
  expect(results.map(({ reason }) => reason?.code).sort()).toEqual(["conflict", undefined]);
});

test("what cannot be done is refused with the reason, over REST and as a tool", async () => {
  const { scope, token, ids } = await project(declined(), diskFull(), badNumber());
  const stranger = await project(declined());
  await receiveLogs(scope, Buffer.from(logLine(0, "ERROR", "boom")));
  const log = (await stateOf(scope)).at(-1).id;
  const [only] = await fingerprintsOf(scope, ids[2]);
  const first = await mergeIssues(scope, [ids[0], ids[1]]);
  const [one] = await fingerprintsOf(scope, ids[0]);
  await splitIssue(scope, ids[0], [one.hash]);
  const before = await stateOf(scope);

  for (const [path, body, status, words, asker = token] of [
    ["/issues/merge", { issue_ids: [ids[0]] }, 400, "at least two"],
    ["/issues/merge", { issue_ids: [ids[0], log] }, 400, "either errors or log records"],
    ["/tools/merge_issues", { issue_ids: [ids[0], stranger.ids[0]] }, 404, "has no issue"],
    ["/tools/merge_issues", { issue_ids: [ids[0], ids[0]] }, 409, "one issue already"],
    [`/issues/${ids[2]}/split`, { fingerprints: [only.hash] }, 400, "would leave nothing"],
    ["/tools/split_issue", { issue_id: ids[2], fingerprints: [one.hash] }, 404, "has no fingerprint"],
    [`/corrections/${first.correctionId}/undo`, {}, 409, "Undo that one first"],
    [`/corrections/${first.correctionId}/undo`, {}, 404, "has no correction", stranger.token],
    ["/suggestions/1/accept", {}, 404, "has no suggestion"],
  ]) {
    const answer = await rest(`/api/v1${path}`, asker, body);
    expect([path, answer.status, answer.body.error.message]).toEqual([path, status, expect.stringContaining(words)]);
  }
  expect(await stateOf(scope)).toEqual(before);
});
