import type { Transaction } from "@/lib/db/client";
import { LIMITS } from "@/lib/limits";
import { currentMinute } from "@/lib/clock";

/**
 * Says of each event, by its issue, whether to store it. Past the project's rate, an issue stores one event in a
 * hundred for the rest of the minute. Other issues are not touched. Needs the project's lock.
 */
export async function sampleFloods(tx: Transaction, perMinute: number, issueIds: number[]): Promise<boolean[]> {
  const rows = await tx.$queryRaw<{ id: number; count: number }[]>`
    INSERT INTO issue_rates AS r (issue_id, minute, count)
    SELECT id, ${currentMinute()}::int, count(*) FROM unnest(${issueIds}::int[]) AS id GROUP BY 1
    ON CONFLICT (issue_id) DO UPDATE SET
      count = excluded.count + CASE WHEN r.minute >= excluded.minute THEN r.count ELSE 0 END, minute = greatest(r.minute, excluded.minute)
    RETURNING issue_id AS id, count`;
  const counts = new Map(rows.map(({ id, count }) => [id, count]));
  // From the last, whose number within the minute is the issue's new count.
  return issueIds
    .toReversed()
    .map((id) => {
      const number = counts.get(id) ?? 0;
      counts.set(id, number - 1);
      return number <= perMinute || (number - perMinute) % LIMITS.floodSampleOneIn === 0;
    })
    .toReversed();
}
