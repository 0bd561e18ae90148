import { db, rowIdTextSchema } from "@/lib/db/client";
import { USER, USER_TAGS, userKey } from "@/lib/search/tags";
import { storable } from "@/lib/text";

const NAMES_OF_USER = ["id", "username", "name", "full_name", "first_name", "last_name"];

/** The project counts its users by a hash of their ids, so one can be told wherever it stands. */
export async function usersAmong(projectId: number, words: string[]): Promise<string[]> {
  const keys = words.map(userKey);
  const rows = await db().$queryRaw<{ key: string }[]>`
    SELECT wanted AS key FROM unnest(${keys}::text[]) AS wanted, LATERAL (
      SELECT FROM issue_tags WHERE project_id = ${projectId} AND key = ${USER} AND value = wanted LIMIT 1
    ) found`;
  const known = new Set(rows.map(({ key }) => key));
  return words.filter((_, index) => known.has(keys[index] ?? ""));
}

/** The events, issues and clusters that a prompt speaks of. Their messages and titles may name their users in passing. */
export class Mentions {
  private readonly events = new Set<string>();
  private readonly issues = new Set<number>();
  private readonly clusters = new Set<number>();

  note(text: string, key = ""): void {
    if (key === "error_id" || key === "event_id") this.events.add(storable(text));
    const ids = key.endsWith("issue_id") ? this.issues : key === "cluster_id" ? this.clusters : undefined;
    const id = ids && rowIdTextSchema.safeParse(text).data;
    if (id !== undefined) ids?.add(id);
  }

  /** What those events call their users, and the names of the team. A title comes from its fingerprint's first event. */
  async people(projectId: number): Promise<string[]> {
    const rows = await db().$queryRaw<{ name: string }[]>`
      WITH mentioned AS (
        SELECT unnest(${[...this.events]}::text[]) AS event_id
        UNION SELECT f.first_event_id FROM issues i JOIN fingerprints f ON f.id = i.lead_fingerprint_id
        WHERE i.project_id = ${projectId} AND i.id = ANY(${[...this.issues]}::int[] || ARRAY(SELECT exemplar_issue_id FROM clusters WHERE id = ANY(${[...this.clusters]}::int[])))
      )
      SELECT name FROM mentioned m, LATERAL (SELECT details FROM events WHERE project_id = ${projectId} AND event_id = m.event_id LIMIT 1) e, LATERAL (
        SELECT details->'user'->>key AS name FROM unnest(${NAMES_OF_USER}::text[]) AS key
        UNION SELECT details->'tags'->>key FROM unnest(${USER_TAGS}::text[]) AS key
      ) names WHERE name IS NOT NULL
      UNION SELECT u.name FROM users u JOIN members m ON m.user_id = u.id JOIN projects p USING (organization_id) WHERE p.id = ${projectId}`;
    return rows.map(({ name }) => name);
  }
}
