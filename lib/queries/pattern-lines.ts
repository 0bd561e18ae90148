import { allowedProject, type Scope } from "@/lib/auth/scope";
import { db, type Sql, sql } from "@/lib/db/client";
import { headlineOf } from "@/lib/grouping/log-fingerprint";
import { findSlotValues, type Place, slotsOf } from "@/lib/grouping/patterns/slot-values";
import { type Between, endsOf, hoursBetween } from "./counts-between";
import type { LogPattern } from "./get-pattern";

const LINES_COUNTED = 1000;
const VALUES_SHOWN = 5;
/** More than a pattern is mined from. */
const HEADLINE_CHARACTERS = 2000;

interface HeadlineRow {
  message: string;
  causeType: string | null;
  causeMessage: string | null;
}

const headlineColumns = sql`left(message, ${HEADLINE_CHARACTERS}::int) AS message,
  details #>> '{exceptions,-1,type}' AS "causeType",
  left(details #>> '{exceptions,-1,message}', ${HEADLINE_CHARACTERS}::int) AS "causeMessage"`;

function newestOf(projectId: number, issueId: number, between: Between): Sql {
  const { since, until } = endsOf(between);
  // The project is checked on the issue, which leaves the planner only the issue's index to choose.
  return sql`FROM events WHERE issue_id = (SELECT id FROM issues WHERE id = ${issueId} AND project_id = ${projectId})
    AND "timestamp" >= ${since} AND "timestamp" < ${until} ORDER BY "timestamp" DESC, id DESC`;
}

function fitted(pattern: string, { message, causeType, causeMessage }: HeadlineRow) {
  const exceptions = causeType === null ? [] : [{ type: causeType, message: causeMessage ?? "", frames: [] }];
  const headline = headlineOf({ message, exceptions });
  return { headline, places: findSlotValues(pattern, headline) };
}

export interface PatternLine {
  eventId: string;
  timestamp: Date;
  raw: string;
  headline: string;
  /** Of the slots' values in the headline. Undefined if it does not fit. */
  places?: Place[];
}

/** An issue's records, newest first. After a merge they have several patterns, and each is fitted to its own. */
export async function listPatternLines(
  scope: Scope,
  pattern: LogPattern,
  { limit, offset = 0, ...between }: Between & { limit: number; offset?: number },
): Promise<{ lines: PatternLine[]; total: number }> {
  const projectId = allowedProject(scope, "read");
  const rows = await db().$queryRaw<
    (HeadlineRow & Pick<PatternLine, "eventId" | "timestamp" | "raw"> & { own: string })[]
  >`
    SELECT event_id AS "eventId", "timestamp", raw, ${headlineColumns},
      (SELECT parts->>'pattern' FROM fingerprints WHERE id = fingerprint_id) AS own
    ${newestOf(projectId, pattern.id, between)} LIMIT ${limit} OFFSET ${offset}`;
  const [{ total }] = await db().$queryRaw<[{ total: number }]>`
    SELECT coalesce(sum(count - unstored), 0)::float8 AS total FROM (${hoursBetween(projectId, between)}) h
    WHERE issue_id = ${pattern.id}`;
  const lines = rows.map(({ eventId, timestamp, raw, own, ...row }) => ({
    eventId,
    timestamp,
    raw,
    ...fitted(own, row),
  }));
  return { lines, total };
}

export interface SlotCounts {
  /** How many lines were counted: the newest that fit the pattern. */
  counted: number;
  slots: { slot: string; distinct: number; commonest: { value: string; count: number }[] }[];
}

export async function countSlotValues(scope: Scope, pattern: LogPattern, between: Between = {}): Promise<SlotCounts> {
  const rows = await db().$queryRaw<HeadlineRow[]>`
    SELECT ${headlineColumns} ${newestOf(allowedProject(scope, "read"), pattern.id, between)} LIMIT ${LINES_COUNTED}`;
  const lines = rows.flatMap((row) => {
    const { headline, places } = fitted(pattern.parts.pattern, row);
    return places ? [places.map((place) => headline.slice(...place))] : [];
  });
  const slots = slotsOf(pattern.parts.pattern).map((slot, index) => {
    const byValue = Map.groupBy(lines, (values) => values[index] ?? "");
    const counts = Array.from(byValue, ([value, { length: count }]) => ({ value, count }));
    return {
      slot,
      distinct: counts.length,
      commonest: counts.sort((a, b) => b.count - a.count).slice(0, VALUES_SHOWN),
    };
  });
  return { counted: lines.length, slots };
}
