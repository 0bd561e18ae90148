import { allowedProject, type Scope } from "@/lib/auth/scope";
import { db } from "@/lib/db/client";
import { type Between, hoursBetween } from "./counts-between";

const SAMPLE_CHARACTERS = 2000;

export interface UnparsedSample {
  eventId: string;
  /** The start of it, if it is long. */
  raw: string;
  /** Raw records of its pattern within the span. */
  count: number;
}

/** One raw record of each pattern that has any: from the latest hour first, and within it the commonest. */
export function sampleUnparsed(
  scope: Scope,
  { limit, ...between }: Between & { limit: number },
): Promise<UnparsedSample[]> {
  return db().$queryRaw`
    SELECT e.event_id AS "eventId", left(e.raw, ${SAMPLE_CHARACTERS}::int) AS raw, h.count
    FROM (
      SELECT issue_id, max(hour) AS hour, sum(unparsed)::float8 AS count
      FROM (${hoursBetween(allowedProject(scope, "read"), between)}) parts
      WHERE unparsed > 0 GROUP BY 1 ORDER BY 2 DESC, 3 DESC, 1 LIMIT ${limit}
    ) h, LATERAL (
      SELECT event_id, raw FROM events
      WHERE issue_id = h.issue_id AND "timestamp" >= h.hour AND "timestamp" < h.hour + interval '1 hour'
        AND NOT details ? 'format'
      ORDER BY "timestamp" DESC, id DESC LIMIT 1
    ) e
    ORDER BY h.hour DESC, h.count DESC, h.issue_id`;
}
