import { db } from "@/lib/db/client";
import { isRecord } from "@/lib/formats/fields";
import { createPlaceholders, type Placeholders } from "@/lib/redaction/placeholders";
import { rulesSchema } from "@/lib/rules/schema";
import { runtime } from "@/lib/runtime/current";
import { USER, userKey } from "@/lib/search/tags";

/** Is given a text, and the name of the field that holds it. */
export type Rewrite = (text: string, key?: string) => string;

/** A number is offered as text too, since a user's id may be one. */
export function rewriteJson(value: unknown, rewrite: Rewrite, key?: string): unknown {
  if (Array.isArray(value)) return value.map((item) => rewriteJson(item, rewrite, key));
  if (isRecord(value))
    return Object.fromEntries(Object.entries(value).map(([name, item]) => [name, rewriteJson(item, rewrite, name)]));
  if (typeof value === "string") return rewrite(value, key);
  if (typeof value !== "number") return value;
  const rewritten = rewrite(String(value), key);
  return rewritten === String(value) ? value : rewritten;
}

/** The project counts its users by a hash of their ids, so one can be told wherever it stands. */
async function usersAmong(projectId: number, words: string[]): Promise<string[]> {
  const keys = words.map(userKey);
  const rows = await db().$queryRaw<{ key: string }[]>`
    SELECT wanted AS key FROM unnest(${keys}::text[]) AS wanted, LATERAL (
      SELECT FROM issue_tags WHERE project_id = ${projectId} AND key = ${USER} AND value = wanted LIMIT 1
    ) found`;
  const known = new Set(rows.map(({ key }) => key));
  return words.filter((_, index) => known.has(keys[index] ?? ""));
}

/**
 * Masks all the texts of one call.
 * @param build Makes what is sent, passing each text through `rewrite`. It is run twice.
 */
export async function masked<Sent>(
  projectId: number,
  build: (rewrite: Rewrite) => Sent,
): Promise<{ sent: Sent; placeholders: Placeholders }> {
  const { rules } = await db().project.findUniqueOrThrow({ where: { id: projectId }, select: { rules: true } });
  const secret = `placeholders ${projectId} ${runtime().sessionSecret}`;
  const placeholders = createPlaceholders(rulesSchema.parse(rules).redaction, secret);
  build((text, key) => {
    placeholders.learn(text, key);
    return text;
  });
  for (const id of await usersAmong(projectId, placeholders.words())) placeholders.learnUser(id);
  return { sent: build((text, key) => placeholders.mask(text, key)), placeholders };
}
