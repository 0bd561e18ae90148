// Vectors are given here, so that each test says exactly how alike its issues are.
import { expect, test } from "vitest";
import { db } from "@/lib/db/client";
import { seededRandom } from "@/lib/demo/random";
import { MODEL_NAME } from "@/lib/embeddings/model";
import { countWaiting } from "@/lib/queries/count-waiting";
import { getCluster } from "@/lib/queries/get-cluster";
import { newTenant, send, withDatabase } from "@/testing/database";
import { sentryEvent } from "@/testing/events";
import { clusterIssues } from "./cluster";
import { learnAdapter } from "./learn-adapter";
import { place } from "./place";

withDatabase();

const padded = (values) => Array.from({ length: 384 }, (_, index) => values[index] ?? 0);
const at = (degrees) => padded([Math.cos((degrees * Math.PI) / 180), Math.sin((degrees * Math.PI) / 180)]);
let made = 0;

/** An issue for each vector. Their services differ, so that similarity joins none. */
async function embed(scope, vectors, message = "went wrong") {
  const events = vectors.map(() => sentryEvent("Fault", message, [`step${++made}`], { tags: { service: `s${made}` } }));
  const { stored } = await send(scope, ...events);
  await place(
    scope.projectId,
    MODEL_NAME,
    stored.map(({ id }, index) => ({ fingerprintId: id, vector: vectors[index] })),
  );
  return stored;
}
async function add(scope, vectors, message = "went wrong") {
  const stored = await embed(scope, vectors, message);
  await clusterIssues(scope);
  return stored;
}
const clusterOf = ({ issueId }) =>
  db()
    .issue.findUniqueOrThrow({ where: { id: issueId } })
    .cluster();
const rename = ({ id }, name) => db().cluster.update({ where: { id }, data: { name, label: name } });
const makeDue = ({ projectId }) => db().issue.updateMany({ where: { projectId }, data: { clustered: false } });

test("a label and an exemplar outlast new counts and one more issue, but not a doubling", async () => {
  const { scope } = await newTenant();
  const [first] = await add(scope, [at(0), at(5), at(10)], "the card has expired");
  const before = await clusterOf(first);
  const [busy] = await embed(scope, [at(25)], "the card has no funds");
  await db().issue.update({ where: { id: busy.issueId }, data: { count: 1000 } });
  await clusterIssues(scope, { everything: true });
  expect(await clusterOf(busy)).toEqual(before);

  await add(scope, [at(28), at(30)], "the card has no funds");
  expect(await clusterOf(busy)).toMatchObject({
    id: before.id,
    label: "Fault: the card has no funds",
    exemplarIssueId: busy.issueId,
  });
});

test("a name and its id outlast joining a larger cluster, whose id then leads there", async () => {
  const { scope } = await newTenant();
  const [lone, large] = await add(scope, [at(0), at(45), at(46), at(47)]);
  const [named, old] = [await rename(await clusterOf(lone), "Payments"), await clusterOf(large)];
  expect(old.id).not.toBe(named.id);

  await add(scope, [at(24)]);
  const expected = { id: named.id, name: "Payments", label: "Payments" };
  expect(await clusterOf(large)).toMatchObject(expected);
  expect(await getCluster(scope, old.id)).toMatchObject({ clusterId: named.id, issues: 5 });

  await makeDue(scope);
  await clusterIssues(scope, { everything: true });
  expect(await clusterOf(large)).toMatchObject(expected);

  await db().cluster.update({ where: { id: named.id }, data: { name: null } });
  await db().issue.update({ where: { id: lone.issueId }, data: { clustered: false } });
  await clusterIssues(scope);
  expect((await clusterOf(large)).label).toMatch(/^Fault: went wrong/);
});

test("a name given before the issue is embedded lasts", async () => {
  const { scope } = await newTenant();
  const [old] = await add(scope, [at(0), at(1)]);
  const [early] = (await send(scope, sentryEvent("Other", "early", ["early"]))).stored;
  const { id } = await rename(await clusterOf(early), "Early");
  await place(scope.projectId, MODEL_NAME, [{ fingerprintId: early.id, vector: at(2) }]);
  await clusterIssues(scope);
  expect(await clusterOf(old)).toMatchObject({ id, label: "Early" });
});

test("an issue of several fingerprints waits for all their vectors, and is linked through any", async () => {
  const { scope } = await newTenant();
  const [other] = await add(scope, [at(50)]);
  const calls = ["a", "b", "c", "d", "e", "f"];
  const { stored } = await send(
    scope,
    ...["x", "y"].map((caller) => sentryEvent("Deep", "no rows", [caller, ...calls])),
  );
  const [first, second] = stored;
  expect([first.issueId === second.issueId, first.id === second.id]).toEqual([true, false]);

  await place(scope.projectId, MODEL_NAME, [{ fingerprintId: first.id, vector: at(0) }]);
  expect(await clusterIssues(scope)).toBe(0);
  await place(scope.projectId, MODEL_NAME, [{ fingerprintId: second.id, vector: at(15) }]);
  expect(await clusterIssues(scope)).toBe(1);
  expect((await clusterOf(first)).id).toBe((await clusterOf(other)).id);
  expect(await countWaiting(scope)).toEqual({ toEmbed: 0, toCluster: 0 });
});

test("an adapter that does better regroups the issues, and goes when its pairs are undone", async () => {
  const { scope } = await newTenant();
  const random = seededRandom(3);
  // Each bug has a dimension of its own. Eight others differ from one report to the next, and hide it.
  const report = (bug) =>
    padded([...Array.from({ length: 8 }, () => 0.87 * (random.next() - 0.5)), ...Array(bug).fill(0), 1]);
  const bugs = Array.from({ length: 24 }, (_, bug) => bug);
  const stored = await add(
    scope,
    bugs.flatMap((bug) => [report(bug), report(bug)]),
  );
  const pair = (first, second, same) => ({ firstId: stored[first].id, secondId: stored[second].id, same });
  const correct = (data) =>
    db().correction.create({
      data: { projectId: scope.projectId, kind: "merge", targetId: 0, before: [], pairs: { createMany: { data } } },
    });
  const together = async () => {
    await clusterIssues(scope);
    const ids = (await Promise.all(stored.map(clusterOf))).map(({ id }) => id);
    return bugs.filter((bug) => ids[2 * bug] === ids[2 * bug + 1]).length;
  };
  const plain = await together();

  await correct(bugs.map((bug) => pair(2 * bug, 2 * bug + 1, true)));
  expect(await learnAdapter(scope)).toEqual({ pairs: 24, adopted: false });
  const { id } = await correct(bugs.filter((bug) => bug % 2).map((bug) => pair(2 * bug - 2, 2 * bug, false)));
  expect(await learnAdapter(scope)).toMatchObject({ pairs: 36, adopted: true });
  expect(await together()).toBeGreaterThan(plain + 8);
  expect(await learnAdapter(scope)).toMatchObject({ adopted: false });
  const stays = () => db().adapter.count({ where: { projectId: scope.projectId } });
  expect(await stays()).toBe(1);

  await db().correction.update({ where: { id }, data: { undoneAt: new Date() } });
  expect(await learnAdapter(scope)).toEqual({ pairs: 24, adopted: false });
  expect([await stays(), await together()]).toEqual([0, plain]);
});
