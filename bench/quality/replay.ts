import { randomUUID } from "node:crypto";
import { createOwner } from "@/lib/actions/accounts/owners";
import { operatorScope, type Scope } from "@/lib/auth/scope";
import { db } from "@/lib/db/client";
import { ingest } from "@/lib/ingest/ingest";
import { clusterIssues } from "@/lib/pipeline/cluster";
import { embedWaiting } from "@/lib/pipeline/embed";
import { OWNER } from "@/testing/product";
import type { Trace } from "./labelled-traces";

const PROGRESS_EVERY = 250;

export interface Placement {
  issue: unknown;
  cluster: unknown;
  label?: string;
}

/** What became of a list of traces. Each list is in their order. */
export interface Replay {
  /** For each, when it had just arrived: whether it opened an issue, and the labels of the others in its cluster. */
  arrivals: { opened: boolean; company: string[] }[];
  /** Where they were when 10% more were still to come. */
  earlier: Placement[];
  final: Placement[];
}

export const earlierCount = (traces: Trace[]) => Math.round(traces.length / 1.1);

export async function newProject(): Promise<Scope> {
  const { projectId } = await createOwner({ email: `${randomUUID()}@example.com`, password: OWNER.password });
  return operatorScope(projectId);
}

/** Ingests events, and does what the jobs would. */
export async function receive(scope: Scope, traces: Trace[]) {
  const ingested = await ingest(
    scope,
    traces.map(({ event }) => event),
  );
  await embedWaiting(scope);
  await clusterIssues(scope);
  return ingested;
}

async function placementsOf({ projectId }: Scope, traces: Trace[]): Promise<Placement[]> {
  const rows = await db().$queryRaw<(Placement & { id: string })[]>`
    SELECT e.event_id AS id, i.id AS issue, c.id AS cluster, c.label
    FROM events e JOIN issues i ON i.id = e.issue_id JOIN clusters c ON c.id = i.cluster_id WHERE e.project_id = ${projectId}`;
  const byId = new Map(rows.map((row) => [row.id, row]));
  return traces.flatMap(({ event }) => byId.get(event.id) ?? []);
}

/** Sends traces to the product one at a time. Events that the project already has are not counted as company. */
export async function replay(scope: Scope, traces: Trace[]): Promise<Replay> {
  const labels = new Map<string, string>();
  const arrivals: Replay["arrivals"] = [];
  let earlier: Placement[] = [];
  for (const trace of traces) {
    const { stored, newIssues } = await receive(scope, [trace]);
    const company = await db().$queryRaw<{ id: string }[]>`
      SELECT e.event_id AS id FROM issues i, LATERAL (SELECT event_id FROM events WHERE issue_id = i.id OFFSET 0) e
      WHERE i.cluster_id = (SELECT cluster_id FROM issues WHERE id = ${stored[0]?.issueId})`;
    arrivals.push({ opened: newIssues > 0, company: company.flatMap(({ id }) => labels.get(id) ?? []) });
    labels.set(trace.event.id, trace.label);
    if (arrivals.length === earlierCount(traces)) earlier = await placementsOf(scope, traces);
    if (arrivals.length % PROGRESS_EVERY === 0) console.error(`  ${arrivals.length} of ${traces.length}`);
  }
  return { arrivals, earlier, final: await placementsOf(scope, traces) };
}
