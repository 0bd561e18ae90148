import { ago } from "@/lib/clock";
import { empty, type Sql, sql } from "@/lib/db/client";
import { LIMITS } from "@/lib/limits";
import type { Comparison, Filter, State } from "@/lib/search/filters";
import { OTHER_VALUES, RELEASE, USER, userKey } from "@/lib/search/tags";
import { firstReleaseOf } from "../releases";
import { currentIssueId } from "../selection";

// All of this is SQL that is true when the issue aliased `i` matches.

/** What a filter needs besides its own words. */
export interface Setting {
  projectId: number;
  /** For `is:new`. */
  isNew: Sql;
  spiking: () => Promise<number[]>;
  tagNamed: (key: string) => Promise<string | undefined>;
  memberId: (who: string) => Promise<string>;
}

const SIGNS: Record<Comparison, Sql> = { "<": sql`<`, "<=": sql`<=`, "=": sql`=`, ">=": sql`>=`, ">": sql`>` };

/** For LIKE: a star stands for anything, and nothing else is special. */
const likeOf = (value: string) => value.replace(/[\\%_]/g, "\\$&").replaceAll("*", "%");

/** "3.9.0" finds "checkout@3.9.0" too. */
const isRelease = (column: Sql, value: string) =>
  sql`(${column} ILIKE ${likeOf(value)} OR ${column} ILIKE ${`%@${likeOf(value)}`})`;

const hasTagRow = (projectId: number, key: string, condition: Sql) =>
  sql`i.id IN (SELECT issue_id FROM issue_tags WHERE project_id = ${projectId} AND key = ${key} ${condition})`;

/** The planner cannot tell how many issues a filter leaves. This keeps it to one pass, in place of a look-up for each. */
const isAmong = (issueIds: Sql) => sql`(i.id IN (${issueIds})) IS TRUE`;

/** The project's few values are matched first, so that only their rows are read. */
function hasValue(projectId: number, key: string, matches: Sql): Sql {
  const ofKey = sql`project_id = ${projectId} AND key = ${key}`;
  const isWanted =
    key === USER ? matches : sql`value = ANY(ARRAY(SELECT value FROM tag_totals WHERE ${ofKey} AND ${matches}))`;
  return isAmong(sql`SELECT issue_id FROM issue_tags WHERE ${ofKey} AND ${isWanted}`);
}

const hasEvent = (condition: Sql) =>
  sql`(SELECT true FROM events WHERE issue_id = i.id AND ${condition} LIMIT 1) IS NOT NULL`;

/** Events are read only for an issue that has had more values of the tag than were counted. */
export function tagSql(projectId: number, key: string, value: string): Sql {
  const stored = key === "environment" ? sql`details->>'environment'` : sql`details->'tags'->>${key}::text`;
  return sql`CASE WHEN ${hasValue(projectId, key, sql`value ILIKE ${likeOf(value)}`)} THEN true
    WHEN ${hasTagRow(projectId, key, sql`AND value = ${OTHER_VALUES}`)} THEN ${hasEvent(sql`${stored} ILIKE ${likeOf(value)}`)} ELSE false END`;
}

/** In a title, a service, a telling frame, a note or a comment. A plain word is found in its other forms too. */
export function textSql(projectId: number, text: string, isQuoted: boolean): Sql {
  const part = `%${isQuoted ? likeOf(text.replaceAll("*", "\0")).replaceAll("\0", "*") : likeOf(text)}%`.toLowerCase();
  const byStem = sql`UNION ALL SELECT issue_id FROM fingerprints
    WHERE project_id = ${projectId} AND to_tsvector('english', meaning) @@ phraseto_tsquery('english', ${text})`;
  // A title has a slot where its events have an order number or an address.
  const byValue = sql`UNION ALL SELECT issue_id FROM (
    SELECT issue_id, message FROM events WHERE project_id = ${projectId} ORDER BY "timestamp" DESC LIMIT ${LIMITS.eventsSearchedForValues}
  ) latest WHERE ${part === part.toUpperCase() ? sql`message` : sql`lower(message)`} LIKE ${part}`;
  return sql`(lower(i.service) LIKE ${part} OR i.id IN (
    SELECT issue_id FROM fingerprints WHERE project_id = ${projectId} AND words LIKE ${part}
    ${isQuoted || !/^\p{L}+$/u.test(text) ? empty : byStem}
    ${/[\d@/]/.test(text) ? byValue : empty}
    UNION ALL SELECT ${currentIssueId(sql`a.issue_id`)} FROM activities a
    WHERE a.project_id = ${projectId} AND a.undone_at IS NULL AND lower(a.text) LIKE ${part}
  ))`;
}

async function stateSql(state: State, { isNew, spiking }: Setting): Promise<Sql> {
  switch (state) {
    case "open":
      return sql`i.status IN ('open', 'regressed')`;
    case "new":
      return isNew;
    case "spiking":
      return sql`i.id = ANY(${await spiking()}::int[])`;
    case "assigned":
      return sql`i.assignee_id IS NOT NULL`;
    case "unassigned":
      return sql`i.assignee_id IS NULL`;
    case "error":
    case "log":
      return sql`i.kind = ${state}::event_kind`;
    default:
      return sql`i.status = ${state}::issue_status`;
  }
}

export async function filterSql(filter: Filter, setting: Setting): Promise<Sql> {
  const { projectId } = setting;
  switch (filter.key) {
    case "is":
      return stateSql(filter.state, setting);
    case "severity":
      return sql`i.severity ${SIGNS[filter.comparison]} ${filter.severity}::severity`;
    case "age":
    case "seen": {
      const moment = ago(Math.min(filter.milliseconds, Date.now()));
      return sql`${moment}::timestamp ${SIGNS[filter.comparison]} ${filter.key === "age" ? sql`i.first_seen` : sql`i.last_seen`}`;
    }
    case "count":
    case "users":
      return sql`${filter.key === "count" ? sql`i.count` : sql`i.users`} ${SIGNS[filter.comparison]} ${filter.number}::float8`;
    case "cluster":
      return sql`i.cluster_id = ANY(${filter.ids}::int[])`;
    case "issue":
      return sql`i.id = ANY(ARRAY(SELECT ${currentIssueId(sql`asked.id`)} FROM unnest(${filter.ids}::int[]) AS asked (id)))`;
    case "service":
      return sql`i.service ILIKE ${likeOf(filter.value)}`;
    case "level":
    case "environment":
      return tagSql(projectId, filter.key, filter.value);
    case "release":
      return hasValue(projectId, RELEASE, isRelease(sql`value`, filter.value));
    case "first_release":
      return sql`i.id IN (SELECT issue_id FROM (${firstReleaseOf(projectId)}) f WHERE ${isRelease(sql`f.version`, filter.value)})`;
    case "has": {
      const key = (await setting.tagNamed(filter.value)) ?? filter.value;
      return key === USER ? sql`i.users > 0` : hasTagRow(projectId, key, empty);
    }
    case "user": {
      const counted = hasTagRow(projectId, USER, sql`AND value = ${userKey(filter.value)}`);
      // A user with an id is counted by that, and only the events have their address.
      const byEmail = hasEvent(sql`lower(details->'user'->>'email') = lower(${filter.value})`);
      return filter.value.includes("@") ? sql`(${counted} OR (i.users > 0 AND ${byEmail}))` : counted;
    }
    case "assigned":
      return filter.value.toLowerCase() === "none"
        ? sql`i.assignee_id IS NULL`
        : sql`i.assignee_id = ${await setting.memberId(filter.value)}`;
    case "stack":
      return isAmong(
        sql`SELECT issue_id FROM fingerprints WHERE project_id = ${projectId} AND frames LIKE ${`%${likeOf(filter.value.toLowerCase())}%`}`,
      );
  }
}
