import { hash } from "node:crypto";
import type { Scope } from "@/lib/auth/scope";
import { db } from "@/lib/db/client";
import { firstOfEach } from "@/lib/lists";
import { clusterIssues } from "@/lib/pipeline/cluster";
import { learnAdapter } from "@/lib/pipeline/learn-adapter";
import type { Trace } from "./labelled-traces";
import { newProject, receive, replay } from "./replay";

/** By label, so that no bug is both taught and scored. */
const isTaught = ({ label }: Trace) => hash("sha1", label) < "8";

/** Pairs each fingerprint with the first of its label, as a merge would, and with its nearest of another label. */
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
  const pairs = labelled.flatMap(({ id, label }) => {
    const first = labelled.find((other) => other.label === label)?.id;
    const stranger = neighbours.find(
      (near) => near.fingerprintId === id && labelOf.get(near.otherId) !== label,
    )?.otherId;
    return [first, stranger].flatMap((other) =>
      other === undefined || other === id
        ? []
        : [{ firstId: Math.min(id, other), secondId: Math.max(id, other), same: other === first }],
    );
  });
  const data = firstOfEach(pairs, ({ firstId, secondId }) => `${firstId} ${secondId}`);
  await db().correction.create({
    data: { projectId: scope.projectId, kind: "merge", targetId: 0, before: [], pairs: { createMany: { data } } },
  });
}

/** Turns half of the labels into pairs, and replays the other half without the adapter and, if it is adopted, with it. */
export async function replayWithAdapter(traces: Trace[]) {
  const [taught, rest] = [traces.filter(isTaught), traces.filter((trace) => !isTaught(trace))];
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
