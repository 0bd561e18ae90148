import { db } from "@/lib/db/client";
import { isRecord } from "@/lib/formats/fields";
import { createPlaceholders, type Placeholders } from "@/lib/redaction/placeholders";
import { rulesSchema } from "@/lib/rules/schema";
import { runtime } from "@/lib/runtime/current";
import { Mentions, usersAmong } from "./known-people";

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

/**
 * Placeholders for one call, which know every private value in it.
 * @param visit Passes each of its texts through the function that it is given.
 * @param origin What its texts were made from. This is not sent, but may show what in them is private.
 */
export async function placeholdersFor(
  projectId: number,
  visit: (learn: Rewrite) => unknown,
  origin?: unknown,
): Promise<Placeholders> {
  const { rules } = await db().project.findUniqueOrThrow({ where: { id: projectId }, select: { rules: true } });
  const secret = `placeholders ${projectId} ${runtime().sessionSecret}`;
  const placeholders = createPlaceholders(rulesSchema.parse(rules).redaction, secret);
  const mentions = new Mentions();
  const learn: Rewrite = (text, key) => {
    placeholders.learn(text, key);
    mentions.note(text, key);
    return text;
  };
  visit(learn);
  rewriteJson(origin, learn);
  const people = [...(await usersAmong(projectId, placeholders.words())), ...(await mentions.people(projectId))];
  for (const name of people) placeholders.learnUser(name);
  return placeholders;
}
