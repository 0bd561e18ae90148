import { expect, test } from "vitest";
import { MODEL_NAME } from "@/lib/embeddings/model";
import { centreOf } from "@/lib/clustering/vectors";
import { db } from "@/lib/db/client";
import { seededRandom } from "@/lib/demo/random";
import { place } from "@/lib/pipeline/place";
import { newTenant, send, settle, withDatabase } from "@/testing/database";
import { badNumber, declined, diskFull } from "@/testing/events";
import { getError } from "./get-error";
import { findSimilar, nearestFingerprints, searchByVector, searchErrors } from "./search-errors";

withDatabase();

test.each([
  ["payment refused", "CardDeclined"],
  ["the disk is full", "OSError"],
  ["text could not be parsed as a number", "NumberFormatException"],
])("%j finds %s by meaning", async (query, errorType) => {
  const { scope } = await newTenant();
  await send(scope, declined(), diskFull(), badNumber());
  await settle(scope);
  expect(await searchErrors(scope, query, 1)).toMatchObject({ by: "meaning", matches: [{ errorType }] });
});

test("similar errors are other issues that are close, each through its newest event", async () => {
  const { scope } = await newTenant();
  const [own, newest] = [declined("checkout"), declined("renew")];
  await send(scope, own, newest, declined("renew", { timestamp: "2020-01-01" }), diskFull());
  await settle(scope);
  const error = await getError(scope, own.event_id);
  expect(await findSimilar(scope, error, 5)).toMatchObject([{ errorId: newest.event_id, count: 2 }]);
  expect(await findSimilar((await newTenant()).scope, error, 5)).toEqual([]);
});

test("the index is HNSW by cosine, with m 16 and ef_construction 200", async () => {
  const [{ indexdef }] = await db()
    .$queryRaw`SELECT indexdef FROM pg_indexes WHERE indexname = 'embeddings_vector_idx'`;
  expect(indexdef).toContain("USING hnsw (vector vector_cosine_ops) WITH (m='16', ef_construction='200')");
});

test("a project gets its full top k when all the nearest vectors are another's", async () => {
  const random = seededRandom(54_321);
  const near = (axis) =>
    centreOf([Array.from({ length: 384 }, (_, index) => Number(index === axis) + 0.05 * (random.next() - 0.5))]);
  async function projectNear(axis, issues) {
    const { scope } = await newTenant();
    const { stored } = await send(scope, ...Array.from({ length: issues }, (_, index) => declined(`caller${index}`)));
    await place(
      scope.projectId,
      MODEL_NAME,
      stored.map(({ id }) => ({ fingerprintId: id, vector: near(axis) })),
    );
    return { scope, issueIds: stored.map(({ issueId }) => issueId) };
  }
  // The small one is scanned exactly; the middle one goes through the index.
  const [, small, middle] = [await projectNear(0, 600), await projectNear(1, 12), await projectNear(2, 320)];

  async function expectFullTop() {
    for (const { scope, issueIds } of [small, middle]) {
      const found = (await searchByVector(scope, near(0), 10)).map(({ issueId }) => issueId);
      expect(found.filter((id) => issueIds.includes(id))).toHaveLength(10);
    }
  }
  const indexScans = ({ scope }) =>
    db().$transaction(async (tx) => {
      const count = async () =>
        (await tx.$queryRaw`SELECT pg_stat_get_xact_numscans('embeddings_vector_idx'::regclass)::int AS n`)[0].n;
      const before = await count();
      await tx.$queryRaw(nearestFingerprints(scope.projectId, near(0), 10));
      return (await count()) - before;
    });
  expect([await indexScans(small), await indexScans(middle)]).toEqual([0, 1]);
  await expectFullTop();
  // As if the other project were so large that the index gives up before it reaches this one.
  await db().$executeRaw`ALTER FUNCTION nearest_fingerprints SET hnsw.max_scan_tuples = 1`;
  await expectFullTop();
});
