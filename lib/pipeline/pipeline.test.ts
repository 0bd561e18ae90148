import { expect, test, vi } from "vitest";
import { db } from "@/lib/db/client";
import { loadDemo } from "@/lib/demo/load";
import { countWaiting } from "@/lib/queries/count-waiting";
import { getCluster } from "@/lib/queries/get-cluster";
import { getError } from "@/lib/queries/get-error";
import { listClusters } from "@/lib/queries/list-clusters";
import { runtime } from "@/lib/runtime/current";
import { newTenant, send, settle, withDatabase } from "@/testing/database";
import { badNumber, declined, diskFull } from "@/testing/events";
import { clusterIssues } from "./cluster";
import { embedWaiting } from "./embed";

withDatabase();

const CALLERS = ["checkout", "renew", "retry", "upgrade"];
const clustersOf = async (scope) => (await listClusters(scope, { order: "size" })).clusters;
const clusterOf = async (scope, { event_id }) => (await getError(scope, event_id)).cluster.id;

test("like errors share a labelled cluster, and a lone one is noise", async () => {
  const { scope } = await newTenant();
  const lone = badNumber();
  await send(
    scope,
    ...CALLERS.map((caller) => declined(caller)),
    ...CALLERS.slice(1).map((caller) => diskFull(caller)),
    lone,
  );
  await settle(scope);
  const clusters = await clustersOf(scope);
  expect(clusters.map(({ label, issues }) => [label, issues])).toEqual([
    ["CardDeclined: card declined for order <num>", 4],
    ["OSError: no space left on device", 3],
    ['NumberFormatException: For input string: "n/a"', 1],
  ]);
  for (const { clusterId, exemplarIssueId } of clusters) {
    expect(await db().issue.findUnique({ where: { id: exemplarIssueId } })).toMatchObject({ clusterId });
  }
  expect(await clusterOf(scope, lone)).toBe(-1);
  expect(await db().cluster.count({ where: { projectId: scope.projectId } })).toBe(3);
  expect(await countWaiting(scope)).toEqual({ toEmbed: 0, toCluster: 0 });
});

test("a new fingerprint joins the nearest cluster as soon as it is embedded, if it is close and of that severity", async () => {
  const { scope } = await newTenant();
  await send(scope, declined("checkout"), declined("renew"));
  await settle(scope);
  const [{ clusterId }] = await clustersOf(scope);
  const newcomers = [declined("retry"), diskFull(), declined("upgrade", { level: "warning" })];
  await send(scope, ...newcomers);
  await embedWaiting(scope);
  const placements = () => Promise.all(newcomers.map((event) => clusterOf(scope, event)));
  expect(await placements()).toEqual([clusterId, -1, -1]);
  await clusterIssues(scope);
  expect(await placements()).toEqual([clusterId, -1, -1]);
});

test("the id of a cluster that joined another leads to that other, in its own project only", async () => {
  const { scope } = await newTenant();
  await send(scope, declined("checkout"), declined("renew"));
  const before = await clustersOf(scope);
  await settle(scope);
  const [joined] = await clustersOf(scope);
  expect(await Promise.all(before.map(({ clusterId }) => getCluster(scope, clusterId)))).toEqual([joined, joined]);
  const other = await newTenant();
  for (const { clusterId } of before) await expect(getCluster(other.scope, clusterId)).rejects.toThrow("no cluster");
});

test("an issue that grows graver leaves its cluster, which keeps its severity", async () => {
  const { scope } = await newTenant();
  await send(scope, ...CALLERS.map((caller) => declined(caller, { level: "warning" })));
  await settle(scope);
  await send(scope, declined("renew", { level: "error" }));
  await settle(scope);
  expect(await clustersOf(scope)).toMatchObject([
    { severity: "warn", issues: 3 },
    { severity: "error", issues: 1, size: 2 },
  ]);
});

test("ids and labels survive the next run, and new errors", async () => {
  const { scope } = await newTenant();
  await loadDemo(scope);
  await settle(scope);
  const names = async () => (await clustersOf(scope)).map(({ clusterId, label }) => `${clusterId} ${label}`);
  const before = await names();
  expect(before.length).toBeGreaterThan(15);
  await clusterIssues(scope, { everything: true });
  expect(await names()).toEqual(before);

  await send(scope, ...CALLERS.map((caller) => declined(caller)));
  await embedWaiting(scope);
  expect(await clusterIssues(scope)).toBeLessThan(15);
  expect(await names()).toEqual(expect.arrayContaining(before));
});

test("a fingerprint is embedded once, in a batch, however often it repeats or is asked for", async () => {
  const { scope } = await newTenant();
  const embed = vi.spyOn(runtime().embedder, "embed");
  await send(scope, ...Array.from({ length: 100 }, () => declined()), diskFull());
  await Promise.all([embedWaiting(scope), embedWaiting(scope)]);
  await send(scope, declined());
  await embedWaiting(scope);
  expect(embed.mock.calls.map(([texts]) => texts.length)).toEqual([2]);
  embed.mockRestore();
});
