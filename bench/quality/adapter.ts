import type { Scope } from "@/lib/auth/scope";
import { db } from "@/lib/db/client";
import { firstOfEach } from "@/lib/lists";
import { clusterIssues } from "@/lib/pipeline/cluster";
import { learnAdapter } from "@/lib/pipeline/learn-adapter";
import type { Trace } from "./labelled-traces";
import { newProject, receive, replay } from "./replay";

/** Pairs each fingerprint with its nearest neighbour of its own label, and its nearest of another: the close calls. */
async function teach(scope: Scope, traces: Trace[]): Promise<void> {
  const { stored } = await receive(scope, traces);
  const labelled = firstOfEach(
    stored.map(({ id }, index) => ({ id, label: traces[index]?.label })),
    ({ id }) => id,
  );
  const labelOf = new Map(labelled.map(({ id, label }) => [id, label]));
  const neighbours = await db().neighbour.findMany({
    where: { fingerprint: { projectId: scope.projectId } },
    orderBy: { similarity: "desc" },
  });
  const judged = neighbours.map((near) => ({
    ...near,
    same: labelOf.get(near.fingerprintId) === labelOf.get(near.otherId),
  }));
  const pairs = firstOfEach(judged, ({ fingerprintId, same }) => `${fingerprintId} ${same}`).map(
    ({ fingerprintId, otherId, same }) => ({
      firstId: Math.min(fingerprintId, otherId),
      secondId: Math.max(fingerprintId, otherId),
      same,
    }),
  );
  const data = firstOfEach(pairs, ({ firstId, secondId }) => `${firstId} ${secondId}`);
  await db().correction.create({
    data: { projectId: scope.projectId, kind: "merge", targetId: 0, before: [], pairs: { createMany: { data } } },
  });
}

/** Turns the first half's labels into pairs, and replays the second without the adapter and, if it is adopted, with it. */
export async function replayWithAdapter(traces: Trace[]) {
  const half = Math.floor(traces.length / 2);
  const [taught, rest] = [traces.slice(0, half), traces.slice(half)];
  const scope = await newProject();
  await teach(scope, taught);
  const learned = await learnAdapter(scope);
  if (!learned.adopted) return { learned, rest, replays: {} };
  await clusterIssues(scope);

  const plain = await newProject();
  await receive(plain, taught);
  const replays = { "half, no adapter": await replay(plain, rest), "half, with adapter": await replay(scope, rest) };
  return { learned, rest, replays };
}
