import { beforeEach, expect, test } from "vitest";
import { similarity } from "@/lib/clustering/vectors";
import { db } from "@/lib/db/client";
import { seededRandom } from "@/lib/demo/random";
import { embeddingFault } from "@/lib/embeddings/availability";
import { resized } from "@/lib/embeddings/resize";
import { countWaiting } from "@/lib/queries/count-waiting";
import { listClusters } from "@/lib/queries/list-clusters";
import { searchErrors } from "@/lib/queries/search-errors";
import { runtime } from "@/lib/runtime/current";
import { newTenant, send, settle, withDatabase } from "@/testing/database";
import { badNumber, declined, diskFull, times } from "@/testing/events";
import { withStandIn } from "@/testing/gateway";
import { rest } from "@/testing/rest";
import { refusal } from "@/testing/stand-in/anthropic";
import { changeModel, startOver } from "./change-model";
import { embedWaiting } from "./embed";

withDatabase();
const { model, alias, configure } = await withStandIn();

/** Real meaning in another space, and of another size: neither model can search the other's vectors. */
const otherSpace = async (texts) =>
  (await runtime().embedder.embed(texts)).map((vector) => [...vector.toReversed(), ...vector.slice(0, 128)]);
const useRemote = (name = "remote") =>
  configure({ aliases: { vectors: alias({ model: name }, "openai-compatible") }, embeddings: "vectors" });

let scope, token;
beforeEach(async () => {
  configure({});
  ({ scope, token } = await newTenant());
  await send(scope, declined(), declined("renewal"), diskFull());
  await settle(scope);
  model.embed = otherSpace;
});

async function search(query = "payment refused") {
  const { by, matches } = await searchErrors(scope, query, 1);
  return `${by} ${matches[0]?.errorType} ${by === "keyword" || matches[0].score > 0.3}`;
}
const FOUND = "meaning CardDeclined true";
const clusterIds = async () =>
  (await listClusters(scope, { order: "size" })).clusters.map(({ clusterId }) => clusterId);

test("search by meaning works at every stage of a change of model, and each text is sent once", async () => {
  const before = await clusterIds();
  useRemote();
  expect([await search(), model.embedded]).toEqual([FOUND, []]);
  await send(scope, badNumber());
  expect([await embedWaiting(scope), model.embedded]).toEqual([1, []]);

  const meanwhile = [];
  model.embed = async (texts) => (meanwhile.push(await search()), otherSpace(texts));
  await changeModel(scope);
  model.embed = otherSpace;
  expect([meanwhile, await countWaiting(scope), await search()]).toEqual([
    [FOUND],
    expect.objectContaining({ toEmbed: 4 }),
    FOUND,
  ]);

  await settle(scope);
  expect([await search(), await db().stagedEmbedding.count(), await embeddingFault(scope)]).toEqual([FOUND, 0, null]);
  expect(model.embedded.map(({ length }) => length)).toEqual([4, 1, 1]);
  expect(await clusterIds()).toEqual(expect.arrayContaining(before));
});

test("a new model that fails loses no vector, and one that fails later stops neither ingest nor search", async () => {
  useRemote();
  const refuse = async () => refusal(401, "authentication_error", "No");
  model.embed = refuse;
  await expect(changeModel(scope)).rejects.toThrow("refused the key");
  expect(await search()).toBe(FOUND);

  model.embed = otherSpace;
  await changeModel(scope);
  await settle(scope);
  model.embed = refuse;
  expect([(await rest("/webhooks/sentry", token, badNumber())).status, await search("declined")]).toEqual([
    200,
    "keyword CardDeclined true",
  ]);
  expect((await rest("/health", token)).body.model_faults).toEqual([expect.stringContaining("refused the key")]);
});

test("a remote model that stays down is named in the banner until it is back", async () => {
  useRemote();
  model.embed = async () => refusal(500, "api_error", "Oops");
  await expect(changeModel(scope)).rejects.toThrow("Oops");
  expect((await rest("/health", token)).body.model_faults).toEqual([expect.stringContaining("overloaded or down")]);
  model.embed = otherSpace;
  await changeModel(scope);
  await settle(scope);
  expect((await rest("/health", token)).body.model_faults).toEqual([]);
});

test("vectors of a model that is gone are neither extended nor searched, until they have been made again", async () => {
  useRemote();
  await startOver(scope);
  await settle(scope);
  configure({});
  await send(scope, badNumber());
  expect([await embedWaiting(scope), await search("declined")]).toEqual([0, "keyword CardDeclined true"]);
  expect(await embeddingFault(scope)).toMatch(/being made again with Xenova/);
  await changeModel(scope);
  expect([await embedWaiting(scope), await search(), await embeddingFault(scope)]).toEqual([4, FOUND, null]);
});

test("folding long vectors keeps their angles to within a tenth", () => {
  const random = seededRandom(7);
  const noise = () => times(1536, () => random.next() - 0.5);
  for (const share of times(20, (index) => index / 10)) {
    const [a, other] = [noise(), noise()];
    const b = a.map((value, index) => value + share * other[index]);
    expect(
      Math.abs(similarity(resized(a, 384), resized(b, 384)) - similarity(resized(a, 1536), resized(b, 1536))),
    ).toBeLessThan(0.1);
  }
});
