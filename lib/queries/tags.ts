import { allowedProject, type Scope } from "@/lib/auth/scope";
import { db, type Sql, sql } from "@/lib/db/client";
import { keyNamed } from "@/lib/search/filters";
import { OTHER_VALUES, RELEASE, USER, USER_TAGS } from "@/lib/search/tags";
import { storable } from "@/lib/text";
import { listServices } from "./list-services";
import { listMembers } from "./members";

export const MOST_TAG_KEYS = 1000;
const VALUES_OFFERED = 20;

/** The names of the project's tags, in order. It skips from each to the next in the index. */
export async function listTagKeys(scope: Scope): Promise<string[]> {
  const projectId = allowedProject(scope, "read");
  const rows = await db().$queryRaw<{ key: string }[]>`
    WITH RECURSIVE keys AS (
      (SELECT key FROM issue_tags WHERE project_id = ${projectId} ORDER BY key LIMIT 1)
      UNION ALL
      SELECT next.key FROM keys, LATERAL (SELECT key FROM issue_tags WHERE project_id = ${projectId} AND key > keys.key ORDER BY key LIMIT 1) next
    ) SELECT key FROM keys LIMIT ${MOST_TAG_KEYS}`;
  return rows.map(({ key }) => key);
}

/** What the project has for a key of a search, the latest first. Without a key, the names of its tags. */
export async function listKnownValues(scope: Scope, key: string | undefined, part = ""): Promise<string[]> {
  const filter = key && keyNamed(key);
  if (key === undefined || filter === "has") return listTagKeys(scope);
  if (filter === "service") return listServices(scope);
  if (filter === "assigned") return (await listMembers(scope)).map(({ email }) => email);
  const tag = filter === "first_release" ? RELEASE : (filter ?? storable(key));
  if (tag === USER) return [];
  const rows = await db().$queryRaw<{ value: string }[]>`
    SELECT value FROM tag_totals WHERE project_id = ${allowedProject(scope, "read")} AND key = ${tag}
      AND value <> ${OTHER_VALUES} AND strpos(lower(value), lower(${storable(part)})) > 0
    GROUP BY 1 ORDER BY max(last_seen) DESC, 1 LIMIT ${VALUES_OFFERED}`;
  return rows.map(({ value }) => value);
}

export interface TagShare {
  key: string;
  value: string;
  /** Of the issue's events, and of the project's other events of its kind. Both from 0 to 1. */
  share: number;
  elsewhere: number;
  isDistinct: boolean;
}

const TAGS_SHOWN = 12;
const LEAST_SHARE = 0.1;
const LEAST_GAP = 0.2;
const LEAST_DEVIATIONS = 3;

/** Whether the two shares are too far apart for chance, and far enough to matter. */
function standsOut(own: number, total: number, others: number, otherTotal: number): boolean {
  const gap = own / total - others / otherTotal;
  const pooled = (own + others) / (total + otherTotal);
  return gap >= LEAST_GAP && gap >= LEAST_DEVIATIONS * Math.sqrt(pooled * (1 - pooled) * (1 / total + 1 / otherTotal));
}

/** Fewer events of the same service say nothing of what is usual there. */
const LEAST_PEERS = 20;

/**
 * An issue's common tag values. Those that set it apart from the project's other events come first. A value must stand
 * out within the issue's service too, or every host and release of that service would.
 */
export async function compareTags(
  scope: Scope,
  issue: { id: number; kind: string; count: number; service: string | null },
): Promise<TagShare[]> {
  const projectId = allowedProject(scope, "read");
  // Most of an issue's rows are its users, which the index lets us go round.
  const ownTags = (side: Sql) =>
    sql`SELECT * FROM issue_tags WHERE issue_id = ${issue.id} AND project_id = ${projectId} AND key ${side} ${USER}`;
  const isOther = sql`i.id <> ${issue.id} AND i.kind = ${issue.kind}::event_kind`;
  const isOfService = sql`i.service IS NOT DISTINCT FROM ${issue.service}::text`;
  const [[total], rows] = await Promise.all([
    db().$queryRaw<[{ others: number; peers: number }]>`
      SELECT coalesce(sum(count), 0)::float8 AS others, coalesce(sum(count) FILTER (WHERE ${isOfService}), 0)::float8 AS peers
      FROM issues i WHERE project_id = ${projectId} AND ${isOther}`,
    db().$queryRaw<{ key: string; value: string; own: number; others: number }[]>`
      SELECT *, (
        SELECT count FROM tag_totals t WHERE project_id = ${projectId} AND t.key = common.key AND t.value = common.value AND kind = ${issue.kind}::event_kind
      ) - own AS others FROM (
        SELECT key, value, sum(count)::float8 AS own FROM (${ownTags(sql`<`)} UNION ALL ${ownTags(sql`>`)}) t
        WHERE key <> ALL(${USER_TAGS}::text[]) AND value <> ${OTHER_VALUES}
        GROUP BY 1, 2 HAVING sum(count) >= ${issue.count * LEAST_SHARE}::float8 ORDER BY 3 DESC, 1, 2 LIMIT ${3 * TAGS_SHOWN}
      ) common`,
  ]);
  async function standsOutInService({ key, value, own }: (typeof rows)[number]): Promise<boolean> {
    if (total.peers < LEAST_PEERS) return true;
    const [{ peers }] = await db().$queryRaw<[{ peers: number }]>`
      SELECT coalesce(sum(t.count), 0)::float8 AS peers FROM issue_tags t JOIN issues i ON i.id = t.issue_id
      WHERE t.project_id = ${projectId} AND t.key = ${key} AND t.value = ${value} AND ${isOther} AND ${isOfService}`;
    return standsOut(own, issue.count, peers, total.peers);
  }
  const shares = await Promise.all(
    rows.map(async (row) => ({
      key: row.key,
      value: row.value,
      share: Math.min(1, row.own / issue.count),
      elsewhere: total.others && Math.min(1, row.others / total.others),
      isDistinct: standsOut(row.own, issue.count, row.others, total.others) && (await standsOutInService(row)),
    })),
  );
  const gapOf = ({ share, elsewhere, isDistinct }: TagShare) => (isDistinct ? share - elsewhere : 0);
  return shares.sort((a, b) => gapOf(b) - gapOf(a)).slice(0, TAGS_SHOWN);
}
