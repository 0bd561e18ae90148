import { allowedProject, type Scope } from "@/lib/auth/scope";
import { db, empty, type Sql, sql } from "@/lib/db/client";
import { OTHER_VALUES, RELEASE, USER, USER_TAGS } from "@/lib/search/tags";
import { type Range, rangeOf } from "@/lib/workflow/range";
import { totalsIn, usersIn } from "./counts-in-range";
import { compileQuery } from "./search/compile";
import { findSpikes } from "./spikes";

const MOST_TAG_VALUES = 500;

export interface Sums {
  issues: number;
  /** Issues of severity error or warn. */
  failures: number;
  events: number;
  /** Events by the severity of their issues, and those that are log records. */
  error: number;
  warn: number;
  info: number;
  logs: number;
  /** Each once, however many of the issues they met. */
  users: number;
}

/** SQL for the issues that a search finds, with their counts within the range if there is one. */
async function foundBy(scope: Scope, query: string, within?: Range): Promise<Sql> {
  const projectId = allowedProject(scope, "read");
  const range = within ?? rangeOf({});
  const { matches } = await compileQuery(scope, query, { range, spikes: () => findSpikes(scope, range) });
  const span = within && totalsIn(projectId, within);
  return sql`SELECT i.id, i.service, i.severity, i.kind, ${span?.count ?? sql`i.count`} AS count
    FROM issues i ${span?.join ?? empty} WHERE i.project_id = ${projectId} AND ${span?.hasAny ?? sql`true`} AND ${matches}`;
}

/** The totals of all that a search finds, and those of each service. */
export async function sumIssues(scope: Scope, query: string, range?: Range) {
  const eventsWhere = (condition: Sql) => sql`coalesce(sum(count) FILTER (WHERE ${condition}), 0)::float8`;
  const users = range ? usersIn(range) : sql`SELECT value FROM issue_tags WHERE issue_id = i.id AND key = ${USER}`;
  const [all, ...services] = await db().$queryRaw<[Sums, ...(Sums & { service: string })[]]>`
    WITH found AS MATERIALIZED (${await foundBy(scope, query, range)}), people AS (
      SELECT service, grouping(service) AS whole, count(DISTINCT value)::int AS users
      FROM found i, LATERAL (${users}) u GROUP BY ROLLUP (service)
    ), sums AS (
      SELECT service, grouping(service) AS whole, count(*)::int AS issues, count(*) FILTER (WHERE severity > 'info')::int AS failures,
        ${eventsWhere(sql`true`)} AS events, ${eventsWhere(sql`severity = 'error'`)} AS error, ${eventsWhere(sql`severity = 'warn'`)} AS warn,
        ${eventsWhere(sql`severity = 'info'`)} AS info, ${eventsWhere(sql`kind = 'log'`)} AS logs
      FROM found GROUP BY ROLLUP (service)
    )
    SELECT s.*, coalesce(p.users, 0) AS users FROM sums s LEFT JOIN people p ON p.whole = s.whole AND p.service IS NOT DISTINCT FROM s.service
    WHERE s.whole = 1 OR s.service IS NOT NULL ORDER BY s.whole DESC, s.service`;
  return { all, services };
}

export interface TagCount {
  key: string;
  value: string;
  count: number;
}

/** The commonest tag values of all that a search finds, over all time. Users, releases and levels are left out. */
export async function sumTags(scope: Scope, query: string): Promise<TagCount[]> {
  return db().$queryRaw`
    SELECT key, value, sum(t.count)::float8 AS count FROM (${await foundBy(scope, query)}) found JOIN issue_tags t ON t.issue_id = found.id
    WHERE key <> ALL(${[...USER_TAGS, RELEASE, "level"]}::text[]) AND value <> ${OTHER_VALUES}
    GROUP BY 1, 2 ORDER BY 3 DESC, 1, 2 LIMIT ${MOST_TAG_VALUES}`;
}
