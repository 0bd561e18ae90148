import { expect, test } from "vitest";
import { mergeIssues } from "@/lib/actions/corrections/merge";
import { textArray, timestampArray } from "@/lib/db/binary-array";
import { db } from "@/lib/db/client";
import { readWebhookEvent } from "@/lib/formats/record";
import { newTenant, send, sendOne, withDatabase } from "@/testing/database";
import { declined, diskFull } from "@/testing/events";
import { logRecord } from "@/testing/logs";
import { admitEvents } from "./admit-events";
import { recently, whileCommitting } from "./flood";
import { ingest } from "./ingest";
import { commitIfRoutine } from "./routine";

withDatabase();

const error = (event) => readWebhookEvent(JSON.stringify(event));
const tryRoutine = async (scope, ...events) => commitIfRoutine(scope.projectId, await admitEvents(scope, events));
const storedIn = ({ projectId }) => db().event.count({ where: { projectId } });

test("more of a known error is one statement, with all its counts", async () => {
  const { scope } = await newTenant();
  const more = (id) => declined("checkout", { user: { id }, tags: { region: "eu" } });
  const id = await sendOne(scope, more("a"));
  expect(await tryRoutine(scope, error(more("a")), error(more("b")))).toHaveLength(2);
  expect(await db().issue.findUnique({ where: { id } })).toMatchObject({ count: 3, users: 2 });
  const sum = { where: { issueId: id }, _sum: { count: true } };
  expect((await db().issueHour.aggregate(sum))._sum.count).toBe(3);
  expect((await db().issueTag.aggregate({ ...sum, where: { issueId: id, key: "region" } }))._sum.count).toBe(3);
});

const update = (data) => (_, id) => db().issue.update({ where: { id }, data });

test.each([
  ["its issue was resolved", update({ status: "resolved" })],
  ["its issue has been ignored for enough events", update({ status: "ignored", ignoredUntilCount: 2 })],
  ["its issue was merged", (scope, id, older) => mergeIssues(scope, [older, id])],
  ["its issue is gone", (_, id) => db().issue.delete({ where: { id } })],
  [
    "its cluster is milder",
    ({ projectId }) => db().cluster.updateMany({ where: { projectId }, data: { severity: "warn" } }),
  ],
])("nothing is written from memory once %s", async (_, change) => {
  const { scope } = await newTenant();
  const older = await sendOne(scope, diskFull(), diskFull());
  await change(scope, await sendOne(scope, declined()), older);
  const before = await storedIn(scope);
  expect(await tryRoutine(scope, error(declined()))).toBeUndefined();
  expect(await storedIn(scope)).toBe(before);
  expect((await send(scope, declined())).stored).toHaveLength(1);
});

test("an id that is stored already makes the whole batch take the long way", async () => {
  const { scope } = await newTenant();
  const first = declined();
  await send(scope, first);
  expect(await tryRoutine(scope, error(declined()), error(first))).toBeUndefined();
  const { receipts } = await send(scope, declined(), first);
  expect(receipts.map(({ fate }) => fate)).toEqual(["stored", "duplicate"]);
});

test("log lines are routine only while no process has changed the patterns", async () => {
  const { scope } = await newTenant();
  await ingest(scope, [logRecord("Retrying upload 1")]);
  expect(await tryRoutine(scope, logRecord("Retrying upload 2"))).toHaveLength(1);
  expect(await tryRoutine(scope, logRecord("Retrying upload 3"), logRecord("The disk is nearly full"))).toBeUndefined();
  await db().logPattern.updateMany({ where: { projectId: scope.projectId }, data: { revision: { increment: 1 } } });
  expect(await tryRoutine(scope, logRecord("Retrying upload 4"))).toBeUndefined();
  expect(await storedIn(scope)).toBe(2);
});

test("a setting is read anew each time, except during a commit", async () => {
  let reads = 0;
  const read = () => recently(-1, "setting", async () => ++reads);
  expect([await read(), await read()]).toEqual([1, 2]);
  expect(await whileCommitting(-1, async () => [await read(), await read()])).toEqual([2, 2]);
  expect(await read()).toBe(3);
  await expect(
    whileCommitting(-1, () => recently(-1, "key", () => Promise.reject(new Error("revoked")))),
  ).rejects.toThrow();
  expect(await whileCommitting(-1, () => recently(-1, "key", async () => "made"))).toBe("made");
});

test("binary arrays carry any text and time", async () => {
  const texts = ["", undefined, "NULL", 'a "b", \\ {c}', "ü😀", "nul\0 half\ud800"];
  const times = ["0001-01-01T00:00:00.000Z", "1999-12-31T23:59:59.999Z", "9999-12-31T23:59:59.001Z"];
  const [row] = await db().$queryRaw`
    SELECT to_json(${textArray(texts)}) AS texts, cardinality(${textArray([])}) AS none,
      ARRAY(SELECT to_char(unnest(${timestampArray(times.map((time) => new Date(time)))}), 'YYYY-MM-DD"T"HH24:MI:SS.MS"Z"')) AS times`;
  expect(row).toEqual({ texts: ["", null, "NULL", 'a "b", \\ {c}', "ü😀", "nul half\ufffd"], none: 0, times });
});
