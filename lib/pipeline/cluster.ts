import { allowedProject, type Scope } from "@/lib/auth/scope";
import { db, empty, sql } from "@/lib/db/client";
import { checkpoint, type WorkOptions } from "@/lib/progress";
import { inTurn } from "@/lib/turns";
import { offThread } from "./off-thread";
import { issueState, oldestIssues, readLinks, readPoints } from "./read-region";
import { saveClusters } from "./save-clusters";
import { adapterOf } from "./stored-vectors";

/** These bound the memory of a run, and how long a request waits behind it. */
const ISSUES_PER_COMMIT = 400;
const ROWS_PER_READ = 200;
const VECTORS_KEPT = 10_000;
/** A changed cluster may now belong with one beside it, and so on. That dies down within a few rounds. */
const MOST_ROUNDS = 8;

async function inPages<Row>(ids: number[], read: (ids: number[]) => Promise<Row[]>): Promise<Row[]> {
  const pages: Row[][] = [];
  for (let start = 0; start < ids.length; start += ROWS_PER_READ) {
    pages.push(await read(ids.slice(start, start + ROWS_PER_READ)));
  }
  return pages.flat();
}

/** By cluster, so that a batch holds issues that are near each other. */
async function issuesToCluster(projectId: number, everything: boolean): Promise<number[]> {
  const [{ ids }] = await db().$queryRaw<[{ ids: string }]>`
    SELECT coalesce(json_agg(id ORDER BY cluster_id, id), '[]')::text AS ids
    FROM issues WHERE project_id = ${projectId} ${everything ? empty : sql`AND NOT clustered`}`;
  return JSON.parse(ids) as number[];
}

/**
 * Decides on some issues, in one commit. Answers how many were ready, and with the clusters that have changed.
 * @param known The vectors that this run has read, since the same cores lie around batch after batch. An issue whose
 * vector changes leaves its core until it has been decided on, and for that it is always read anew.
 */
async function clusterBatch(
  projectId: number,
  batch: number[],
  known: Map<number, Float32Array>,
): Promise<{ considered: number; changed: number[] }> {
  const issues = await db().$queryRaw<{ id: number; clusterId: number; state: string | null }[]>`
    SELECT i.id, i.cluster_id AS "clusterId", ${issueState} AS state
    FROM unnest(${batch}::int[]) AS wanted, LATERAL (SELECT * FROM issues WHERE id = wanted LIMIT 1) i`;
  const ready = issues.flatMap(({ state, ...issue }) => (state ? [{ ...issue, state }] : []));
  if (ready.length === 0) return { considered: 0, changed: [] };

  const issueIds = ready.map(({ id }) => id);
  const adapter = await adapterOf(db(), projectId);
  const links = await inPages(issueIds, (ids) => readLinks(db(), ids, adapter));
  const clusterIds = new Set([
    ...ready.map(({ clusterId }) => clusterId),
    ...links.filter(({ otherSettled }) => otherSettled).map(({ otherClusterId }) => otherClusterId),
  ]);
  const cores = await inPages([...clusterIds], (ids) => oldestIssues(db(), ids, "settled"));
  const wanted = [...new Set([...issueIds, ...cores])].sort((a, b) => a - b);
  if (known.size > VECTORS_KEPT) known.clear();
  for (const id of issueIds) known.delete(id);
  const points = await inPages(wanted, (ids) => readPoints(db(), ids, adapter, known));
  for (const { issueId, vector } of points) known.set(issueId, vector);

  const found = await offThread("findClusters", { points, links, shift: adapter?.shift ?? 0 });
  const deciding = new Set(issueIds);
  const touched = found.filter(({ issueIds, changed }) => changed || issueIds.some((id) => deciding.has(id)));
  const unnamedIds = new Set(points.filter(({ named }) => !named).map(({ clusterId }) => clusterId));
  return { considered: ready.length, changed: await saveClusters(projectId, touched, ready, [...unnamedIds]) };
}

/**
 * Clusters the issues that are new or have changed, or all of them. It reads only those and the cores of the clusters
 * around them. An issue waits until all its fingerprints have vectors. Answers how many issues it considered.
 */
export function clusterIssues(
  scope: Scope,
  { everything = false, ...options }: WorkOptions & { everything?: boolean } = {},
): Promise<number> {
  const projectId = allowedProject(scope, "ingest");
  return inTurn(`cluster ${projectId}`, async () => {
    let waiting = await issuesToCluster(projectId, everything);
    const known = new Map<number, Float32Array>();
    let total = 0;
    for (let round = 0; round < MOST_ROUNDS && waiting.length > 0; round++) {
      const step = round === 0 ? "Clustering issues" : "Comparing changed clusters";
      const next = new Set<number>();
      for (let start = 0; start < waiting.length; start += ISSUES_PER_COMMIT) {
        const batch = waiting.slice(start, start + ISSUES_PER_COMMIT);
        const { considered, changed } = await clusterBatch(projectId, batch, known);
        if (round === 0) total += considered;
        for (const id of changed) next.add(id);
        await checkpoint(options, { step, done: start + batch.length, total: waiting.length });
      }
      // A small change does not pay for the whole of a giant cluster.
      waiting = await inPages([...next], (ids) => oldestIssues(db(), ids, "all", Math.max(total, ISSUES_PER_COMMIT)));
    }
    return total;
  });
}
