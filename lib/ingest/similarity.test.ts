import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { acceptSuggestion, rejectSuggestion } from "@/lib/actions/corrections/suggestions";
import { undoCorrection } from "@/lib/actions/corrections/undo";
import { db } from "@/lib/db/client";
import { FINGERPRINT_VERSION } from "@/lib/grouping/fingerprint";
import { learnWeights } from "@/lib/pipeline/learn-weights";
import { explainEvent } from "@/lib/queries/explain-event";
import { getError } from "@/lib/queries/get-error";
import { getLesson } from "@/lib/queries/get-lesson";
import { listFingerprints } from "@/lib/queries/list-fingerprints";
import { listSuggestions } from "@/lib/queries/list-suggestions";
import { issuesOfEvents, newTenant, send, withDatabase } from "@/testing/database";
import { declined, diskFull, exportFailed, noIban, sentryEvent } from "@/testing/events";
import fieldCases from "@/testing/field-cases.json";
import { logLine, triageLines } from "@/testing/logs";
import { carryFingerprints } from "./carry-fingerprints";
import { receiveLogs } from "./receive-logs";

withDatabase();

/** Each id as the position where it first occurs, so that two numberings of one partition are equal. */
const partitionOf = (ids) => ids.map((id) => ids.indexOf(id));

test("the server gives the issues that triage gives, however the events are batched", async () => {
  const functions = fc.array(fc.constantFrom(..."abcdefghijklmn"), { minLength: 1, maxLength: 8 });
  const kinds = fc.constantFrom(
    ["KeyError", "'a'"],
    ["Denied", "no role 'x'"],
    ["Denied", "no role 'y'"],
    ["SIGSEGV", ""],
  );
  const events = fc.sample(fc.tuple(kinds, functions), { numRuns: 300, seed: 3 }).map(([[type, value], names]) => {
    const event = sentryEvent(type, value, names);
    if (!value) event.exception.values[0].stacktrace.frames = names.map((name) => ({ function: `fn_${name}` }));
    return event;
  });
  const expected = partitionOf((await triageLines(events.map((event) => JSON.stringify(event)))).issueIds);
  for (const size of [300, 7]) {
    const { scope } = await newTenant();
    for (let start = 0; start < events.length; start += size) await send(scope, ...events.slice(start, start + size));
    expect(partitionOf(await issuesOfEvents(scope, events))).toEqual(expected);
    const fingerprints = await db().fingerprint.count({ where: { projectId: scope.projectId } });
    expect(new Set(expected).size).toBeLessThan(fingerprints * 0.7);
  }
});

test("the server groups every field case of errors rightly", async () => {
  const { scope } = await newTenant();
  for (const { name, format, inputs, groups } of fieldCases) {
    if (format === "log") continue;
    const events = inputs.map((input, index) => ({
      ...input,
      event_id: name + index,
      tags: { ...input.tags, service: name },
    }));
    await send(scope, ...events);
    expect([name, partitionOf(await issuesOfEvents(scope, events))]).toEqual([name, partitionOf(groups)]);
  }
});

test("an event says why it is in its issue: its frames, the score, and both stacks", async () => {
  const { scope } = await newTenant();
  const joined = noIban("refund");
  joined.exception.values[0].stacktrace.frames.unshift({
    filename: "site-packages/flask/app.py",
    function: "dispatch",
  });
  expect((await send(scope, noIban("payout"), joined)).newIssues).toBe(1);
  const { fingerprint, exceptions, similarity } = await explainEvent(scope, await getError(scope, joined.event_id));
  expect(fingerprint.reason).toMatch(/joined by similarity, with a score of 1\.\d\d where 0\.57 is needed/);
  expect(exceptions[0].frames.map(({ role, counts }) => [role, counts])).toEqual([
    ...Array(3).fill(["app", true]),
    ["library", false],
  ]);
  expect(similarity.rows.map((row) => row.map((frame) => frame?.name.split("#")[1]))).toEqual([
    ["target_account", "target_account"],
    ["build_transfer", "build_transfer"],
    ["refund", undefined],
    [undefined, "payout"],
  ]);
});

test("another project's fingerprints are never compared", async () => {
  const [ours, theirs] = [await newTenant(), await newTenant()];
  await send(theirs.scope, noIban("payout"));
  expect((await send(ours.scope, noIban("refund"))).newIssues).toBe(1);
});

test("a stored profile that cannot be read does not stop the events that are like it", async () => {
  const { scope } = await newTenant();
  await send(scope, noIban("payout"));
  await db().fingerprint.updateMany({ where: { projectId: scope.projectId }, data: { profile: { frames: 1 } } });
  expect((await send(scope, noIban("refund"))).newIssues).toBe(1);
});

test("after an upgrade, the new keys of old events lead to their old issues", async () => {
  const { scope } = await newTenant();
  const { projectId } = scope;
  const line = (second) => receiveLogs(scope, Buffer.from(logLine(second, "ERROR", "the cache is cold")));
  await send(scope, declined(), diskFull());
  await line(1);
  // What an earlier algorithm would have left: other keys, and nothing that similarity could recognise.
  await db().$executeRaw`
    UPDATE fingerprints SET version = ${FINGERPRINT_VERSION - 1}, hash = md5(hash), profile = NULL WHERE project_id = ${projectId}`;
  await db().issue.updateMany({ where: { projectId }, data: { status: "resolved", statusSince: new Date() } });
  await db().project.update({ where: { id: projectId }, data: { carriedVersion: FINGERPRINT_VERSION - 1 } });
  const told = vi.spyOn(console, "error").mockImplementation(() => {});
  await carryFingerprints(projectId);
  expect(told).toHaveBeenCalledOnce();
  told.mockRestore();

  const { stored, newIssues } = await send(scope, declined(), diskFull(), noIban());
  await line(2);
  expect(newIssues).toBe(1);
  expect(await db().issue.findMany({ where: { projectId }, orderBy: { id: "asc" } })).toMatchObject([
    ...Array(2).fill({ status: "regressed", count: 2 }),
    // Its line is dated before the fix.
    { status: "resolved", count: 2 },
    { status: "open", count: 1 },
  ]);
  expect(await listFingerprints(scope, { issueId: stored[0].issueId, limit: 5 })).toMatchObject([
    { version: FINGERPRINT_VERSION - 1 },
    { version: FINGERPRINT_VERSION, reason: expect.stringContaining("earlier version") },
  ]);
});

test("answers to suggestions change how the project groups, until they are undone", async () => {
  const { scope } = await newTenant();
  const reworded = (service) => ["invoices", "receipts"].map((what) => exportFailed(what, { tags: { service } }));
  const retyped = (service) =>
    ["OSError", "EOFError"].map((type) => sentryEvent(type, "gone", ["load", "read"], { tags: { service } }));
  for (const service of "abcdef") await send(scope, ...reworded(service), ...retyped(service));
  const answered = [];
  for (const { id, verdict } of (await listSuggestions(scope, { limit: 100 })).suggestions) {
    answered.push(await (verdict.evidence.otherType ? rejectSuggestion : acceptSuggestion)(scope, id));
  }
  await learnWeights(scope);
  expect(await getLesson(scope)).toMatchObject({ pairs: 12, adopted: true, after: 1 });
  const opened = async (events) => (await send(scope, ...events)).newIssues;
  expect([await opened(reworded("g")), await opened(retyped("g"))]).toEqual([1, 2]);

  for (const { correctionId } of answered) await undoCorrection(scope, correctionId);
  await learnWeights(scope);
  expect([(await getLesson(scope)).adopted, await opened(reworded("h"))]).toEqual([false, 2]);
});
