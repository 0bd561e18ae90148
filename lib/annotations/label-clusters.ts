import { z } from "zod";
import { allowedProject, type Scope } from "@/lib/auth/scope";
import { ago, DAY_MS } from "@/lib/clock";
import { db } from "@/lib/db/client";
import { withProjectLock } from "@/lib/db/locks";
import { LIMITS } from "@/lib/limits";
import { askForObject, isMalformed } from "@/lib/models/structured";
import { listClusters } from "@/lib/queries/list-clusters";
import { oneLine, shorten } from "@/lib/text";

const ISSUES_SHOWN = 8;
const SUMMARY_CHARACTERS = 400;

const INSTRUCTIONS =
  "You are given the issues of one cluster in an error tracker. Give the cluster a label of at most eight words that " +
  "says what goes wrong and where, and a summary of at most two sentences. Use plain text, and no counts or times.";
const schema = z.object({ label: z.string().trim().min(1), summary: z.string() });

async function describe(scope: Scope, clusterId: number, signal?: AbortSignal) {
  const issues = await db().issue.findMany({
    where: { clusterId },
    select: { id: true, title: true, service: true, places: true },
    orderBy: { id: "asc" },
    take: ISSUES_SHOWN,
  });
  const caller = { scope, purpose: "labels", signal, origin: issues.map(({ id }) => ({ issue_id: id })) } as const;
  const data = issues.map(({ id: _, ...issue }) => issue);
  try {
    const { label, summary } = await askForObject(caller, { instructions: INSTRUCTIONS, data, schema });
    return {
      modelLabel: shorten(oneLine(label), LIMITS.clusterNameCharacters),
      summary: shorten(oneLine(summary), SUMMARY_CHARACTERS),
    };
  } catch (error) {
    if (!isMalformed(error)) throw error;
    // An empty summary says that it has had its turn.
    return { modelLabel: null, summary: "" };
  }
}

/** Has a model describe those of the week's top clusters that it has not yet. A person's name for one stays. */
export async function labelClusters(scope: Scope, mostCalls: number, signal?: AbortSignal): Promise<void> {
  const projectId = allowedProject(scope, "write");
  const filter = {
    severityFloor: "warn",
    since: ago(7 * DAY_MS),
    order: "score",
    limit: LIMITS.labelledClusters,
  } as const;
  const ids = (await listClusters(scope, filter)).clusters.map(({ clusterId }) => clusterId);
  const due = await db().cluster.findMany({
    where: { id: { in: ids }, summary: null, describedIssues: { gt: 0 } },
    take: mostCalls,
  });
  for (const { id, title } of due) {
    const { modelLabel, summary } = await describe(scope, id, signal);
    await withProjectLock(
      projectId,
      (tx) => tx.$executeRaw`
        UPDATE clusters SET model_label = ${modelLabel}, summary = ${summary}, label = coalesce(name, ${modelLabel}, label)
        WHERE id = ${id} AND title = ${title}`,
    );
  }
}
