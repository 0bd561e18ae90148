import { operatorScope } from "@/lib/auth/scope";
import { db } from "@/lib/db/client";
import { vectorValue } from "@/lib/db/vector";
import { readFlatRecord } from "@/lib/formats/flat";
import { meaningOf } from "@/lib/grouping/meaning";
import { runtime } from "@/lib/runtime/current";
import { openRuntime } from "@/lib/runtime/open";
import { nearestFingerprints, searchByVector } from "@/lib/queries/search-errors";
import { readSettings } from "@/lib/settings";
import { formatCount } from "@/lib/text";
import { distinctErrors } from "./errors";
import type { Figure } from "./figure";
import { latencyOf } from "./measure";

const QUERIES = 200;
const TOP = 5;

/** Searches for errors that are not stored, among real embeddings of those that are. */
export async function benchVectors(dataDir: string, projectId: number): Promise<Figure[]> {
  const close = await openRuntime({ ...readSettings({ dataDir }), databaseUrl: undefined }, "a benchmark");
  try {
    const queries = await runtime().embedder.embed(
      [...distinctErrors(QUERIES, 77)].map((record) => meaningOf(readFlatRecord(record))),
    );
    const queryFor = (call: number) => queries[call % QUERIES] ?? [];
    const byIndex = (call: number) =>
      db().$queryRaw<{ fingerprint_id: number }[]>(nearestFingerprints(projectId, queryFor(call), TOP));
    const exactly = (call: number) => db().$queryRaw<{ fingerprint_id: number }[]>`
      SELECT fingerprint_id FROM embeddings WHERE project_id = ${projectId}
      ORDER BY (vector <=> (SELECT ${vectorValue(queryFor(call))})) + 0 LIMIT ${TOP}`;

    let found = 0;
    for (let call = 0; call < QUERIES; call++) {
      const right = new Set((await exactly(call)).map((row) => row.fingerprint_id));
      found += (await byIndex(call)).filter((row) => right.has(row.fingerprint_id)).length;
    }
    const baseline = { name: "an exact scan", value: (await latencyOf(50, exactly)).value };
    const name = `top ${TOP} of ${formatCount(await db().embedding.count())} vectors`;
    const scope = operatorScope(projectId);
    return [
      {
        name,
        unit: "ms",
        target: { atMost: 3 },
        ...(await latencyOf(QUERIES, byIndex)),
        baseline,
        note: `recall ${(found / QUERIES / TOP).toFixed(3)}`,
      },
      {
        name: "the same, with each issue and error",
        unit: "ms",
        ...(await latencyOf(QUERIES, (call) => searchByVector(scope, queryFor(call), TOP))),
        baseline,
      },
    ];
  } finally {
    await close();
  }
}
