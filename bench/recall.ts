import type { Scope } from "@/lib/auth/scope";
import { db, sql } from "@/lib/db/client";
import { vectorValue } from "@/lib/db/vector";
import { searchByVector } from "@/lib/queries/search-errors";
import { compileQuery } from "@/lib/queries/search/compile";
import { formatCount } from "@/lib/text";
import { rangeOf } from "@/lib/workflow/range";
import type { Figure } from "./figure";

export const TOP = 10;

async function idsOf(query: Promise<[{ ids: number[] | null }]>): Promise<number[]> {
  return (await query)[0].ids ?? [];
}

/** All of a project's issues, the nearest first. */
const exactOrder = ({ projectId }: Scope, vector: number[]) =>
  idsOf(db().$queryRaw`
    SELECT json_agg(f.issue_id ORDER BY e.vector <=> (SELECT ${vectorValue(vector)})) AS ids
    FROM embeddings e JOIN fingerprints f ON f.id = e.fingerprint_id WHERE e.project_id = ${projectId}`);

/** For each filter of the inbox's language, the share of the exact top ten that a search finds. */
export async function* recallOf(
  name: string,
  scope: Scope,
  vectors: number[][],
  filters = [""],
): AsyncGenerator<Figure> {
  const orders: number[][] = [];
  for (const vector of vectors) orders.push([...new Set(await exactOrder(scope, vector))]);
  for (const filter of filters) {
    const context = { range: rangeOf({}, 1), spikes: () => Promise.resolve(new Map()) };
    const among = filter ? (await compileQuery(scope, filter, context)).matches : undefined;
    const passing = new Set(
      await idsOf(db().$queryRaw`
        SELECT json_agg(i.id) AS ids FROM issues i WHERE i.project_id = ${scope.projectId} AND ${among ?? sql`true`}`),
    );
    let [found, wanted] = [0, 0];
    const times: number[] = [];
    for (const [index, vector] of vectors.entries()) {
      const exact = orders[index]?.filter((id) => passing.has(id)).slice(0, TOP) ?? [];
      const began = performance.now();
      const matches = await searchByVector(scope, vector, TOP, among);
      times.push(performance.now() - began);
      found += matches.filter(({ issueId }) => exact.includes(issueId)).length;
      wanted += exact.length;
    }
    const median = times.sort((a, b) => a - b)[times.length >> 1] ?? NaN;
    yield {
      name: [`top ${TOP}, ${name}`, filter].filter(Boolean).join(", "),
      unit: "recall",
      value: found / wanted,
      target: { atLeast: 0.98 },
      baseline: { name: "an exact scan", value: 1 },
      note: `among ${formatCount(passing.size)} issues; ${median.toFixed(1)} ms`,
    };
  }
}
