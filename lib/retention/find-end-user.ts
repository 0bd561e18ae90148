import { setImmediate } from "node:timers/promises";
import { z } from "zod";
import { allowedProject, type Scope } from "@/lib/auth/scope";
import { db, type Sql, sql } from "@/lib/db/client";
import { parseInput } from "@/lib/errors";
import { LIMITS } from "@/lib/limits";
import { USER_TAGS } from "@/lib/search/tags";
import { storable } from "@/lib/text";

const READ_AT_ONCE = 5000;
const OWN_FIELDS = ["id", "email", "username"];

const whoSchema = z.object({
  user: z.string().overwrite(storable).trim().toLowerCase().min(1, "must not be empty").max(LIMITS.nameCharacters),
});

/** "42" or "admin" in a message may be anything. An email address, an IP address or a long id can only be this user. */
export const isUnmistakable = (name: string) =>
  /^\S+@\S+\.\S+$/.test(name) ||
  z.union([z.ipv4(), z.ipv6()]).safeParse(name).success ||
  /^(?=.*\d)\S{16,}$/.test(name);

/** A regular expression for any of the names as a whole word, which PostgreSQL and JavaScript read alike. */
export function patternOf(names: string[]): string {
  const escaped = names.map((name) => name.replace(/[^\p{L}\p{N}]/gu, (sign) => (sign < "\x7f" ? `\\${sign}` : sign)));
  return `(?<![A-Za-z0-9_])(?<![A-Za-z0-9][.+-])(?:${escaped.join("|") || "(?!)"})(?![A-Za-z0-9_]|[.@-][A-Za-z0-9])`;
}

/** SQL for the names that an event gives its user. */
const namesIn = (fields: string[]) => sql`ARRAY(
  SELECT lower(details->'user'->>field) FROM unnest(${fields}::text[]) field UNION SELECT lower(details->'tags'->>tag) FROM unnest(${USER_TAGS}::text[]) tag
)`;

/** Reads all of a project's events, a slice at a time. */
async function scan(projectId: number, condition: Sql): Promise<{ id: bigint; names: (string | null)[] }[]> {
  const found = [];
  for (let after = sql`true`; ; await setImmediate()) {
    const rows = await db().$queryRaw<
      { id: bigint; at: Date; isLast: boolean; isMatch: boolean | null; names: (string | null)[] }[]
    >`
      SELECT id, at, "isLast", "isMatch", ${namesIn(OWN_FIELDS)} AS names FROM (
        SELECT id, "timestamp" AS at, details, row_number() OVER (ORDER BY "timestamp", id) = ${READ_AT_ONCE} AS "isLast", ${condition} AS "isMatch"
        FROM (SELECT * FROM events WHERE project_id = ${projectId} AND ${after} ORDER BY "timestamp", id LIMIT ${READ_AT_ONCE}) slice
      ) judged WHERE "isLast" OR "isMatch"`;
    found.push(...rows.filter(({ isMatch }) => isMatch));
    const last = rows.find(({ isLast }) => isLast);
    if (!last) return found;
    after = sql`("timestamp", id) > (${last.at}::timestamp, ${last.id}::bigint)`;
  }
}

export interface EndUser {
  /** What was asked for, then the other ids, addresses and user names that their events give them. */
  names: string[];
  eventIds: bigint[];
}

/** The events that are about one end user, and those that mention them unmistakably. */
export async function findEndUser(scope: Scope, input: unknown): Promise<EndUser> {
  const projectId = allowedProject(scope, "admin");
  const { user } = parseInput(whoSchema, input);
  const own = await scan(projectId, sql`${user} = ANY(${namesIn(OWN_FIELDS)})`);
  const named = own.map(({ names }) => names.filter((name) => name !== null));
  // A user name may be a placeholder, such as "guest", that many share. It is taken only when it was asked for.
  const others = named.flat().filter((name) => isUnmistakable(name) || /\d/.test(name));
  const names = [...new Set([user, ...others])];
  const sure = names.filter(isUnmistakable);
  const mentions = sure.length > 0 ? sql`raw ~* ${patternOf(sure)} OR message ~* ${patternOf(sure)}` : sql`false`;
  const events = await scan(
    projectId,
    sql`(${names}::text[] && ${namesIn([...OWN_FIELDS, "ip_address"])} OR ${mentions})`,
  );
  return { names, eventIds: events.map(({ id }) => id) };
}
