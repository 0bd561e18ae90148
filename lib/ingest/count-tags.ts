import { sourceOf } from "@/lib/workflow/release-order";
import { sql, type Transaction } from "@/lib/db/client";
import { LIMITS } from "@/lib/limits";
import { isUnbounded, OTHER_VALUES, RELEASE, tagsOf, USER } from "@/lib/search/tags";
import { storableJson } from "@/lib/text";
import { momentOf, type Placed } from "./insert-events";

export const TAG_COLUMNS = sql`(project_id, issue_id, fingerprint_id, key, value, count, first_seen, last_seen)`;
export const ADD_TO_TAG = sql`ON CONFLICT (issue_id, key, value, fingerprint_id) DO UPDATE SET count = issue_tags.count + excluded.count,
  first_seen = least(issue_tags.first_seen, excluded.first_seen), last_seen = greatest(issue_tags.last_seen, excluded.last_seen)`;

interface Row {
  issue: number;
  fingerprint: number;
  key: string;
  value: string;
  /** For a release. */
  source?: string;
  count: number;
  first: Date;
  last: Date;
}

function rowsOf(events: Placed[], receivedAt: Date): Row[] {
  const byTag = new Map<string, Map<string, Row>>();
  for (const { keyed, fingerprint } of events) {
    const at = momentOf(keyed.event, receivedAt);
    for (const [key, given] of tagsOf(keyed.event)) {
      const source = key === RELEASE ? sourceOf(keyed.event) : undefined;
      const name = `${fingerprint.id} ${key} ${source}`;
      const values = byTag.get(name) ?? new Map<string, Row>();
      byTag.set(name, values);
      // A request id differs in every event, and the database would turn most of them away anyway.
      const hasRoom = values.size < 2 * LIMITS.valuesPerTag || values.has(given) || isUnbounded(key);
      const value = hasRoom ? given : OTHER_VALUES;
      const row = values.get(value);
      if (row)
        Object.assign(row, {
          count: row.count + 1,
          first: at < row.first ? at : row.first,
          last: at > row.last ? at : row.last,
        });
      else
        values.set(value, {
          issue: fingerprint.issueId,
          fingerprint: fingerprint.id,
          key,
          value,
          source,
          count: 1,
          first: at,
          last: at,
        });
    }
  }
  return [...byTag.values()].flatMap((values) => [...values.values()]);
}

/** Counts the tags and users of events for their issues, and records the releases that they name. Needs the project's lock. */
export async function countTags(tx: Transaction, projectId: number, events: Placed[], receivedAt: Date): Promise<void> {
  const rows = rowsOf(events, receivedAt);
  if (rows.length === 0) return;
  await tx.$executeRaw`
    WITH sent AS MATERIALIZED (
      SELECT *, (SELECT true FROM issue_tags t WHERE t.issue_id = r.issue AND t.key = r.key AND t.value = r.value LIMIT 1) IS NULL AS is_new
      FROM json_to_recordset(${storableJson(rows)}::json) AS r (
        issue int, fingerprint int, key text, value text, source text, count int, first timestamp, last timestamp
      )
    ), room AS MATERIALIZED (
      SELECT issue, key, ${LIMITS.valuesPerTag}::int - (
        SELECT count(DISTINCT value) FROM issue_tags t WHERE t.issue_id = s.issue AND t.key = s.key
      ) AS places
      FROM sent s WHERE is_new AND key NOT IN (${USER}, ${RELEASE}) GROUP BY 1, 2
    ), admitted AS (
      SELECT issue, fingerprint, key, count, first, last, CASE
        WHEN is_new AND row_number() OVER (PARTITION BY issue, key, is_new ORDER BY count DESC, first) > places THEN ${OTHER_VALUES} ELSE value
      END AS value FROM sent LEFT JOIN room USING (issue, key)
    ), counted AS (
      INSERT INTO issue_tags ${TAG_COLUMNS}
      SELECT ${projectId}, issue, fingerprint, key, value, sum(count), min(first), max(last) FROM admitted GROUP BY 2, 3, 4, 5 ${ADD_TO_TAG}
    ), released AS (
      INSERT INTO releases AS r (project_id, version, created_at, first_seen, sources)
      SELECT ${projectId}, value, ${receivedAt}, min(first), array_agg(DISTINCT source) FROM sent s
      WHERE key = ${RELEASE} AND (
        SELECT true FROM releases WHERE project_id = ${projectId} AND version = s.value AND first_seen <= s.first AND s.source = ANY(sources)
      ) IS NULL GROUP BY 2
      ON CONFLICT (project_id, version) DO UPDATE SET first_seen = least(r.first_seen, excluded.first_seen),
        sources = ARRAY(SELECT DISTINCT unnest(r.sources || excluded.sources))
    )
    UPDATE issues i SET users = i.users + met.users
    FROM (SELECT issue, count(DISTINCT value) AS users FROM sent WHERE key = ${USER} AND is_new GROUP BY 1) met WHERE i.id = met.issue`;
}
