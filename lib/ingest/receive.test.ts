import { afterEach, beforeEach, describe, expect, test, vi } from "vitest";
import { mergeIssues } from "@/lib/actions/corrections/merge";
import { undoCorrection } from "@/lib/actions/corrections/undo";
import { createKey, setFloodRate } from "@/lib/actions/senders";
import { db } from "@/lib/db/client";
import { withProjectLock } from "@/lib/db/locks";
import { readWebhookEvent } from "@/lib/formats/record";
import { countsBetween } from "@/lib/queries/counts-between";
import { getIssue } from "@/lib/queries/get-issue";
import { listFloods } from "@/lib/queries/intake";
import { send as importEvents, withDatabase } from "@/testing/database";
import { declined, diskFull } from "@/testing/events";
import { envelopeOf, eventEnvelope, intakeOf, withSenders } from "@/testing/senders";
import { receive } from "./receive";

withDatabase();
const newSender = withSenders();

const realNow = Date.now;
/** Rates are counted by minutes of the clock, so each test starts at the beginning of one. */
function beginNextMinute() {
  const ahead = Date.now() - realNow() + 60_000 - (Date.now() % 60_000);
  vi.spyOn(Date, "now").mockImplementation(() => realNow() + ahead);
}
beforeEach(beginNextMinute);
afterEach(() => void vi.restoreAllMocks());

const many = (count, make = () => declined()) => Array.from({ length: count }, (_, index) => make(index));
const live = (scope, events) =>
  receive(
    scope,
    "sdk",
    events.map((event) => readWebhookEvent(JSON.stringify(event))),
  );
const storedIn = ({ projectId }) => db().event.count({ where: { projectId } });

test("a key's rate limit answers as SDKs expect, kind by kind, until the next minute", async () => {
  const { scope, send } = await newSender();
  const { publicKey } = await createKey(scope, { name: "limited", errors: "3" });
  const sendOne = (...others) => send(envelopeOf({}, [{ type: "event" }, declined()], ...others), {}, publicKey);
  const answers = await Array.fromAsync(many(8), () => sendOne());
  expect(answers.map(({ status }) => status)).toEqual([200, 200, 200, 429, 429, 429, 429, 429]);
  const { headers } = answers.find(({ status }) => status === 429);
  expect(headers.get("x-sentry-rate-limits")).toBe(`${headers.get("retry-after")}:default;error:key`);

  const mixed = await sendOne([{ type: "log" }, { items: [{ body: "kept" }] }]);
  expect([mixed.status, await mixed.json(), mixed.headers.has("x-sentry-rate-limits")]).toEqual([200, {}, true]);
  expect((await send(eventEnvelope(declined()))).status).toBe(200);
  beginNextMinute();
  expect((await sendOne()).status).toBe(200);
  expect(await intakeOf(scope)).toEqual({ "error stored": 5, "error rate_limited": 6, "log stored": 1 });
});

describe("a flood", () => {
  test("is stored whole unless the project sets a rate, which cannot be low", async () => {
    const { scope } = await newSender();
    await live(scope, many(300));
    expect(await storedIn(scope)).toBe(300);
    await expect(setFloodRate(scope, "10")).rejects.toThrow("must be at least 100");
  });

  test("is sampled from the moment that a rate is set", async () => {
    const { scope } = await newSender();
    await live(scope, many(2));
    await setFloodRate(scope, "100");
    await live(scope, many(150));
    expect(await storedIn(scope)).toBe(102);
  });

  test("is counted whole and stored in part, while a rare error and an import get in", async () => {
    const { scope } = await newSender();
    await setFloodRate(scope, "100");
    const receipts = await live(scope, [...many(450), diskFull()]);
    const { issueId } = receipts[0].fingerprint;
    expect(receipts.at(-1).fate).toBe("stored");
    expect(await intakeOf(scope)).toEqual({ "error stored": 104, "error sampled": 347 });
    expect(await listFloods(scope, new Date(0))).toMatchObject([{ issueId, count: 450, unstored: 347 }]);

    await importEvents(scope, ...many(5));
    beginNextMinute();
    await live(scope, many(10));
    expect(await storedIn(scope)).toBe(119);
    expect(await getIssue(scope, issueId)).toMatchObject({ count: 465, unstored: 347 });
  });

  test("keeps its count in part of an hour, through a merge, and through its undoing", async () => {
    const { scope } = await newSender();
    await setFloodRate(scope, "100");
    const at = (second) => new Date(Date.UTC(2026, 2, 1, 10, 10, second));
    const receipts = await live(scope, [
      diskFull(),
      ...many(400, (second) => declined("checkout", { timestamp: at(second) })),
    ]);
    const [rare, flooded] = receipts.map(({ fingerprint }) => fingerprint.issueId);
    expect(
      await db()
        .$queryRaw`SELECT count::int FROM (${countsBetween(scope.projectId, { since: at(-1), until: at(500) })}) c`,
    ).toEqual([{ count: 400 }]);

    const { correctionId } = await mergeIssues(scope, [rare, flooded]);
    expect(await getIssue(scope, flooded)).toMatchObject({ count: 401, unstored: 297 });
    await undoCorrection(scope, correctionId);
    expect([await getIssue(scope, rare), await getIssue(scope, flooded)]).toMatchObject([
      { count: 1, unstored: 0 },
      { count: 400, unstored: 297 },
    ]);
  });

  test("does not use up the allowance of its key", async () => {
    const { scope, send } = await newSender();
    await setFloodRate(scope, "100");
    const { publicKey } = await createKey(scope, { name: "limited", errors: 110 });
    const batch = () => send(envelopeOf({}, ...many(100, () => [{ type: "event" }, declined()])), {}, publicKey);
    expect((await Promise.all(many(4, batch))).map(({ status }) => status)).toEqual(Array(4).fill(200));
    expect((await send(eventEnvelope(diskFull()), {}, publicKey)).status).toBe(200);
  });
});

describe("a server that cannot keep up", () => {
  test("turns new work away, and finishes what it had taken", async () => {
    const { scope } = await newSender();
    const [locked, released] = [Promise.withResolvers(), Promise.withResolvers()];
    const stall = withProjectLock(scope.projectId, () => (locked.resolve(), released.promise));
    await locked.promise;
    const taken = many(3, () => live(scope, many(200)));
    beginNextMinute();
    await expect(live(scope, many(1))).rejects.toMatchObject({ status: 503 });
    released.resolve();
    await Promise.all([stall, ...taken]);
    expect(await storedIn(scope)).toBe(600);
  });

  test("acknowledges nothing that the database refused, and fails no other sender for it", async () => {
    const { scope, send, post, token } = await newSender();
    vi.spyOn(console, "error").mockImplementation(() => {});
    await db().$executeRaw`ALTER TABLE events ADD CHECK (message <> 'unstorable')`;
    const answers = await Promise.all(
      ["fine", "unstorable", "fine"].map((message) => send(eventEnvelope({ message }))),
    );
    expect(answers.map(({ status, headers }) => [status, headers.get("retry-after")])).toEqual([
      [200, null],
      [503, "2"],
      [200, null],
    ]);
    const headers = { authorization: `Bearer ${token}`, "content-type": "application/json" };
    const bodies = {
      "/v1/logs": { resourceLogs: [{ scopeLogs: [{ logRecords: [{ body: { stringValue: "unstorable" } }] }] }] },
      "/api/v1/logs": { message: "unstorable", level: "info" },
      "/webhooks/sentry": { event_id: "a", message: "unstorable" },
    };
    for (const [path, body] of Object.entries(bodies)) {
      const { status, headers: answered } = await post(path, JSON.stringify(body), headers);
      expect([path, status, answered.get("retry-after")]).toEqual([path, 503, "2"]);
    }
    expect(await storedIn(scope)).toBe(2);
  });
});
