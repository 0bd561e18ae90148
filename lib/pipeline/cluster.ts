import { fromSql } from "pgvector";
import { Piscina } from "piscina";
import { allowedProject, type Scope } from "@/lib/auth/scope";
import type { FoundCluster, Point } from "@/lib/clustering/find-clusters";
import type { GraphNode, Region } from "@/lib/clustering/partition";
import type * as tasks from "@/lib/clustering/thread";
import { db } from "@/lib/db/client";
import type { Severity } from "@/lib/grouping/severity";
import { threadFile } from "@/lib/paths";
import { checkpoint, type WorkOptions } from "@/lib/progress";
import { saveClusters } from "./save-clusters";
import { inTurn } from "@/lib/turns";

const GRAPH_PAGE = 2000;
const ISSUES_PER_COMMIT = 500;

type Tasks = typeof tasks;
type Node = GraphNode & { severity: Severity };

let thread: Piscina | undefined;

function offThread<Name extends keyof Tasks>(
  name: Name,
  input: Parameters<Tasks[Name]>[0],
): Promise<ReturnType<Tasks[Name]>> {
  thread ??= new Piscina({ filename: threadFile("clustering"), minThreads: 0, maxThreads: 1, idleTimeout: 30_000 });
  return thread.run(input, { name });
}

async function readGraph(projectId: number, options: WorkOptions): Promise<Node[]> {
  const nodes: Node[] = [];
  for (;;) {
    const page = await db().$queryRaw<Node[]>`
      SELECT i.id AS "issueId", i.cluster_id AS "clusterId", i.severity::text, i.clustered, f.id AS "fingerprintId",
        f.neighbour_ids AS "neighbourIds", f.neighbour_similarities AS "neighbourSimilarities"
      FROM fingerprints f JOIN issues i ON i.id = f.issue_id
      WHERE f.project_id = ${projectId} AND f.embedded AND f.id > ${nodes.at(-1)?.fingerprintId ?? 0}
      ORDER BY f.id LIMIT ${GRAPH_PAGE}`;
    nodes.push(...page);
    if (page.length < GRAPH_PAGE) return nodes;
    await checkpoint(options, { step: "Reading issues", done: nodes.length });
  }
}

async function readPoints(issueIds: number[]): Promise<Point[]> {
  const rows = await db().$queryRaw<(Omit<Point, "vector"> & { vector: string })[]>`
    SELECT i.id AS "issueId", i.severity::text, i.count, e.vector::text
    FROM issues i JOIN fingerprints f ON f.issue_id = i.id JOIN embeddings e ON e.fingerprint_id = f.id
    WHERE i.id = ANY(${issueIds}::int[]) ORDER BY f.id`;
  return rows.map((row) => ({ ...row, vector: fromSql(row.vector) as number[] }));
}

async function clusterRegion(region: Region): Promise<FoundCluster[]> {
  const [onlyId, ...others] = region.flat();
  if (onlyId !== undefined && others.length === 0) return [{ issueIds: [onlyId], exemplarId: onlyId }];
  const partitions: Point[][] = [];
  for (const issueIds of region) partitions.push(await readPoints(issueIds));
  return offThread(
    "findClusters",
    partitions.filter((points) => points.length > 0),
  );
}

/**
 * Runs HDBSCAN on the parts of a project that hold a new issue, or on all of it. Issues that have no vector yet stay
 * in clusters of their own. Answers how many issues it considered.
 */
export function clusterIssues(
  scope: Scope,
  { everything = false, ...options }: WorkOptions & { everything?: boolean } = {},
): Promise<number> {
  const projectId = allowedProject(scope, "ingest");
  return inTurn(`cluster ${projectId}`, async () => {
    const nodes = await readGraph(projectId, options);
    const regions = await offThread("regionsToCluster", { nodes, everything });
    const severityOf = new Map(nodes.map(({ issueId, severity }) => [issueId, severity]));
    const total = regions.flat(2).length;

    let unsaved: FoundCluster[] = [];
    let [done, saved] = [0, 0];
    for (const region of regions) {
      unsaved = unsaved.concat(await clusterRegion(region));
      done += region.flat().length;
      if (done - saved >= ISSUES_PER_COMMIT || done === total) {
        await saveClusters(projectId, unsaved, severityOf);
        [unsaved, saved] = [[], done];
      }
      await checkpoint(options, { step: "Clustering issues", done, total });
    }
    return total;
  });
}
