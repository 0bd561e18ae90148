import { allowedProject, type Scope } from "@/lib/auth/scope";
import { db } from "@/lib/db/client";
import type { Category, Channel, Reason } from "@/lib/outcomes";

const FLOODS_SHOWN = 20;

export interface IntakeRow {
  channel: Channel;
  category: Category;
  reason: Reason;
  count: number;
  lastSeen: Date;
  /** What the sender was last told. */
  detail: string;
}

/** What became of all that was sent since the start of the hour in which `since` lies. The largest first. */
export function summariseIntake(scope: Scope, since: Date): Promise<IntakeRow[]> {
  return db().$queryRaw`
    SELECT channel, category, reason, sum(count)::float8 AS count, max(last_seen) AS "lastSeen", (array_agg(detail ORDER BY hour DESC))[1] AS detail
    FROM intake_counts WHERE project_id = ${allowedProject(scope, "read")} AND hour >= date_trunc('hour', ${since}::timestamp)
    GROUP BY 1, 2, 3 ORDER BY 4 DESC, 1, 2, 3`;
}

export interface Flood {
  issueId: number;
  title: string;
  /** Both within the hours in which it was sampled. */
  count: number;
  unstored: number;
  lastSeen: Date;
}

/** The issues of which only a sample was stored. */
export function listFloods(scope: Scope, since: Date): Promise<Flood[]> {
  return db().$queryRaw`
    SELECT i.id AS "issueId", i.title, sum(h.count)::float8 AS count, sum(h.unstored - h.removed)::float8 AS unstored, max(h.last_seen) AS "lastSeen"
    FROM issues i JOIN issue_hours h ON h.issue_id = i.id
    WHERE i.project_id = ${allowedProject(scope, "read")} AND i.unstored > 0 AND h.unstored > h.removed AND h.hour >= date_trunc('hour', ${since}::timestamp)
    GROUP BY 1 ORDER BY 4 DESC LIMIT ${FLOODS_SHOWN}`;
}
