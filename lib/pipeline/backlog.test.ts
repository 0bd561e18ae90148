import { expect, test, vi } from "vitest";
import { indexVectorsJob } from "@/jobs/index-vectors";
import { sweep } from "@/jobs/sweep";
import { NEIGHBOUR_SIMILARITY, NEIGHBOURS } from "@/lib/clustering/thresholds";
import { db } from "@/lib/db/client";
import { seededRandom } from "@/lib/demo/random";
import { compare, keep } from "@/lib/embeddings/compare";
import { ingest } from "@/lib/ingest/ingest";
import { countWaiting } from "@/lib/queries/count-waiting";
import { searchErrors } from "@/lib/queries/search-errors";
import { runtime } from "@/lib/runtime/current";
import { newTenant, send, withDatabase } from "@/testing/database";
import { badNumber, declined, diskFull, sentryEvent, times } from "@/testing/events";
import { logRecord } from "@/testing/logs";
import { clusterIssues } from "./cluster";
import { embedWaiting } from "./embed";
import { indexVectors } from "./index-vectors";

withDatabase();

let made = 0;
const many = (count, make) => times(count, () => make(`step${++made}`, { tags: { service: `s${made}` } }));

test("a backlog gets its exact neighbours, and is searched and clustered before it enters the index", async () => {
  const { scope } = await newTenant();
  const { projectId } = scope;
  await send(scope, ...many(3, declined));
  await embedWaiting(scope);

  let isFilling = true;
  const embedding = embedWaiting(scope, { isFilling: () => isFilling });
  await send(scope, ...many(70, declined));
  await send(scope, ...many(70, diskFull));
  isFilling = false;
  expect(await embedding).toBe(140);

  const similarities = await db().$queryRaw<{ stored: number[]; exact: number[] }[]>`
    SELECT ARRAY(SELECT similarity FROM neighbours WHERE fingerprint_id = own.fingerprint_id ORDER BY 1 DESC) AS stored, ARRAY(
      SELECT 1 - (vector <=> own.vector) FROM embeddings WHERE project_id = ${projectId} AND fingerprint_id < own.fingerprint_id
        AND 1 - (vector <=> own.vector) > ${NEIGHBOUR_SIMILARITY} ORDER BY 1 DESC LIMIT ${NEIGHBOURS}
    ) AS exact FROM embeddings own WHERE project_id = ${projectId} AND NOT indexed`;
  expect(similarities).toHaveLength(140);
  for (const { stored, exact } of similarities) expect(stored).toEqual(exact.map((value) => expect.closeTo(value, 4)));

  await send(scope, badNumber(), ...many(1, diskFull));
  await embedWaiting(scope);
  await clusterIssues(scope);
  expect(await countWaiting(scope)).toEqual({ toEmbed: 0, toCluster: 0 });
  expect(await db().cluster.count({ where: { projectId } })).toBe(3);

  await db().$executeRaw`CREATE OR REPLACE FUNCTION few_vectors() RETURNS integer LANGUAGE sql IMMUTABLE RETURN 0`;
  const search = async () => (await searchErrors(scope, "the disk is full", 5)).matches;
  const before = await search();
  expect(before.map(({ errorType }) => errorType)).toEqual(times(5, () => "OSError"));
  expect([await indexVectors(projectId), await indexVectors(projectId)]).toEqual([140, 0]);
  expect(await search()).toEqual(before);

  // Enough are in the index for it to answer, and the best match is not among them.
  await send(scope, ...many(64, badNumber), sentryEvent("SSLError", "the certificate has expired", ["connect"]));
  await embedWaiting(scope);
  expect(await db().embedding.count({ where: { projectId, indexed: false } })).toBe(65);
  expect((await searchErrors(scope, "TLS cert too old", 1)).matches[0]?.title).toContain("certificate");

  await sweep();
  const [{ data }] = await db().$queryRaw`SELECT data FROM pgboss.job WHERE name = ${indexVectorsJob.queue}`;
  expect(await indexVectorsJob.run(data, new AbortController().signal)).toBe(65);
});

test("log patterns are not embedded while the import that may widen them goes on", async () => {
  const { scope } = await newTenant();
  const lines = times(200, (index) => ({ ...logRecord("Cannot load cart from disk"), service: `s${index}` }));
  await ingest(scope, lines);
  const embed = vi.spyOn(runtime().embedder, "embed");
  let looks = 0;
  const isFilling = () => ++looks < 3 && (expect(embed).not.toHaveBeenCalled(), true);
  expect(await embedWaiting(scope, { isFilling })).toBe(200);
  expect(embed).toHaveBeenCalled();
});

test("neighbours are found across blocks, and never by a vector that has been replaced", async () => {
  const random = seededRandom(1);
  const values = Float32Array.from({ length: 2500 * 384 }, () => (random.next() - 0.5) * Math.sqrt(12 / 384));
  const row = (id) => values.slice(id * 384, (id + 1) * 384);
  const nearest = async (id, like) =>
    (await compare({ ids: [id], values: row(like), most: 3, least: 0.6 })).flat().map((found) => found.id);
  keep({ ids: times(2500, (id) => id), values: values.slice() });
  for (const like of [0, 1023, 1024, 2499]) expect(await nearest(3000 + like, like)).toEqual([like]);
  expect(await nearest(7, 8)).toEqual([8]);
  expect(await nearest(9000, 7)).toEqual([]);
});

test("a vector depends neither on its batch nor on its thread", async () => {
  const { embedder } = runtime();
  const texts = times(40, (index) => `step ${index} failed${" again".repeat(index % 7)}`);
  embedder.takeEveryCore();
  const together = await embedder.embed(texts);
  for (const index of [0, 19, 20, 39]) expect(await embedder.embed([texts[index]])).toEqual([together[index]]);
});
