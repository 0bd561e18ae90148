import { expect, test } from "vitest";
import { MODEL_NAME } from "@/lib/embeddings/model";
import { centreOf } from "@/lib/clustering/vectors";
import { db, sql } from "@/lib/db/client";
import { vectorValue } from "@/lib/db/vector";
import { seededRandom } from "@/lib/demo/random";
import { place } from "@/lib/pipeline/place";
import { newTenant, send, settle, withDatabase } from "@/testing/database";
import { badNumber, declined, diskFull, sentryEvent, times } from "@/testing/events";
import { getError } from "./get-error";
import { findSimilar, nearestFingerprints, searchByVector, searchErrors } from "./search-errors";
import { searchIssues } from "./search/search-issues";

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

test("a filter chooses before the nearest are taken, however many it rules out", async () => {
  const { scope } = await newTenant();
  const inService = (service, rest = {}) => ({ tags: { service }, ...rest });
  await send(scope, ...times(70, (index) => diskFull("nightly", inService(`web${index}`))));
  const far = sentryEvent("QuotaExceeded", "the volume has run out of storage", ["upload"], inService("files"));
  const old = diskFull("zip", inService("archive", { timestamp: "2020-01-01" }));
  const [farId, oldId] = (await send(scope, far, old)).stored.map(({ issueId }) => issueId);
  await settle(scope);
  const search = (query, more = {}) => searchIssues(scope, { query, byMeaning: true, limit: 50, ...more });
  const found = async (query, more = {}) => (await search(query, more)).issues.map(({ id }) => id);

  expect(await found("device lacks space")).not.toContain(farId);
  for (const query of ["service:files device lacks space", "-service:web* -service:archive (device lacks space)"])
    expect(await found(query)).toEqual([farId]);
  const range = { since: new Date("2019-12-31"), until: new Date("2020-01-02"), barMs: 3_600_000 };
  expect(await found("device lacks space", { range })).toEqual([oldId]);
  expect(await found("device lacks space service:web*")).toHaveLength(30);
  expect((await search("device lacks space service:none")).notes.join()).not.toContain("keyword");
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
  await db().$executeRaw`CREATE OR REPLACE FUNCTION few_vectors() RETURNS integer LANGUAGE sql IMMUTABLE RETURN 300`;
  // The small one is scanned exactly; the middle one goes through the index.
  const [, small, middle] = [await projectNear(0, 600), await projectNear(1, 12), await projectNear(2, 320)];

  async function expectFullTop() {
    for (const { scope, issueIds } of [small, middle]) {
      const found = (await searchByVector(scope, near(0), 10)).map(({ issueId }) => issueId);
      expect(found.filter((id) => issueIds.includes(id))).toHaveLength(10);
      for (const among of [undefined, sql`i.id % 2 = 0`, sql`i.id % 20 = 0`]) {
        const query = near(0);
        const exact = await db().$queryRaw<{ id: number }[]>`
          SELECT i.id FROM embeddings e JOIN fingerprints f ON f.id = e.fingerprint_id JOIN issues i ON i.id = f.issue_id
          WHERE i.project_id = ${scope.projectId} AND ${among ?? sql`true`}
          GROUP BY 1 ORDER BY min(e.vector <=> (SELECT ${vectorValue(query)})) LIMIT 10`;
        const matches = await searchByVector(scope, query, 10, among);
        expect(matches.map(({ issueId }) => issueId)).toEqual(exact.map(({ id }) => id));
      }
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
