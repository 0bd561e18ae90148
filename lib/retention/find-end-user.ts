import { z } from "zod";
import { allowedProject, type Scope } from "@/lib/auth/scope";
import { db, type Sql, sql } from "@/lib/db/client";
import { parseInput } from "@/lib/errors";
import { LIMITS } from "@/lib/limits";
import { firstOfEach } from "@/lib/lists";
import { USER_TAGS } from "@/lib/search/tags";
import { storable } from "@/lib/text";
import { isPlaceholder, isUnmistakable, patternOf } from "./names";

const READ_AT_ONCE = 5000;
const NAMING_FIELDS = ["id", "email", "username"];

const whoSchema = z.object({
  user: z.string().overwrite(storable).trim().toLowerCase().min(1, "must not be empty").max(LIMITS.nameCharacters),
});

/** An event's user, in lower case. */
type User = Partial<Record<string, string>>;

const valuesIn = (object: Sql, keys: string[]) =>
  sql`ARRAY(SELECT lower(${object}->>key) FROM unnest(${keys}::text[]) key)`;
const isUserAmong = (names: string[], fields = NAMING_FIELDS) =>
  sql`${names}::text[] && ${valuesIn(sql`details->'user'`, fields)}`;

/** Reads all of a project's events, a slice at a time. */
async function scan(projectId: number, condition: Sql): Promise<{ id: bigint; user: User | null }[]> {
  const found = [];
  for (let after = sql`true`; ;) {
    const rows = await db().$queryRaw<
      { id: bigint; at: Date; isLast: boolean; isMatch: boolean | null; user: User | null }[]
    >`
      SELECT id, at, "isLast", "isMatch", (SELECT json_object_agg(key, lower(value)) FROM jsonb_each_text(details->'user')) AS "user" FROM (
        SELECT id, "timestamp" AS at, details, row_number() OVER (ORDER BY "timestamp", id) = ${READ_AT_ONCE} AS "isLast", ${condition} AS "isMatch"
        FROM (SELECT * FROM events WHERE project_id = ${projectId} AND ${after} ORDER BY "timestamp", id LIMIT ${READ_AT_ONCE}) slice
      ) judged WHERE "isLast" OR "isMatch"`;
    found.push(...rows.filter(({ isMatch }) => isMatch));
    const last = rows.find(({ isLast }) => isLast);
    if (!last) return found;
    after = sql`("timestamp", id) > (${last.at}::timestamp, ${last.id}::bigint)`;
  }
}

const namesIn = (events: { user: User | null }[], fields: string[]) => [
  ...new Set(
    events.flatMap(({ user }) => fields.flatMap((field) => user?.[field] ?? [])).filter((name) => !isPlaceholder(name)),
  ),
];

export interface EndUser {
  /** What was asked for, then the ids, addresses and user names that their events give them and nobody else. */
  names: string[];
  /** Their full names too, which do not tell one user from another, but must not stay in a title. */
  allNames: string[];
  eventIds: bigint[];
}

/** The events that are about one end user, and those that mention them unmistakably. */
export async function findEndUser(scope: Scope, input: unknown): Promise<EndUser> {
  const projectId = allowedProject(scope, "admin");
  const { user } = parseInput(whoSchema, input);
  const own = await scan(projectId, isUserAmong([user]));
  const aliases = namesIn(own, NAMING_FIELDS).filter((name) => name !== user);
  const isStranger = (event: (typeof own)[number]) =>
    ["id", "email"].some((field) => {
      const [known, [theirs]] = [namesIn(own, [field]), namesIn([event], [field])];
      return theirs !== undefined && known.length > 0 && !known.includes(theirs);
    });
  const sharing = aliases.length > 0 ? await scan(projectId, isUserAmong(aliases)) : [];
  const shared = namesIn(firstOfEach(sharing, (event) => JSON.stringify(event.user)).filter(isStranger), NAMING_FIELDS);
  const names = [user, ...aliases.filter((name) => !shared.includes(name))];

  const sure = patternOf(names.filter(isUnmistakable));
  const isTagged = sql`${names}::text[] && ${valuesIn(sql`details->'tags'`, USER_TAGS)}`;
  const events = await scan(
    projectId,
    sql`(${isUserAmong(names, [...NAMING_FIELDS, "ip_address"])} OR ${isTagged} OR raw ~* ${sure} OR message ~* ${sure})`,
  );
  return { names, allNames: [...names, ...namesIn(own, ["name"])], eventIds: events.map(({ id }) => id) };
}
