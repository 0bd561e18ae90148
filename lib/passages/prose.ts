import { z } from "zod";
import type { Scope } from "@/lib/auth/scope";
import { readTime } from "@/lib/formats/time/moment";
import { LIMITS } from "@/lib/limits";
import { projectRules } from "@/lib/queries/project-rules";
import { formatCount, oneLine, storable, storableJson } from "@/lib/text";

// What people and agents write into knowledge, memory and the board.

const atMost = (characters: number) => `must have at most ${formatCount(characters)} characters`;

/** A key, a title, a topic or an agent's name. Two spellings of one accent are one name. */
export const lineSchema = z
  .string()
  .overwrite((text) => oneLine(storable(text)).normalize())
  .min(1, "must not be empty")
  .max(LIMITS.keyCharacters, atMost(LIMITS.keyCharacters));

export const proseOf = (characters: number) => z.string().overwrite(storable).max(characters, atMost(characters));

export const proseSchema = proseOf(LIMITS.entryCharacters).refine((text) => text.trim(), "must not be empty");

export const metadataSchema = z
  .record(z.string(), z.unknown())
  .refine((value) => JSON.stringify(value).length <= LIMITS.metadataCharacters, atMost(LIMITS.metadataCharacters));

const endOf = (text: string) => readTime(text, undefined, "ahead");

export const expirySchema = z
  .string()
  .refine(
    (text) => text === "never" || Number(endOf(text)) > Date.now(),
    'must be a span such as 30m or 7d, a time to come in ISO 8601, or "never"',
  );

/** Null for never, and undefined where nothing is said. */
export const expiryOf = (text: string | undefined) => (text === undefined ? undefined : (endOf(text) ?? null));

/** Masks secrets by the project's rules, before anything is stored. */
export async function maskerFor(scope: Scope) {
  const { redact } = await projectRules(scope);
  return {
    text: <Text extends string | undefined>(text: Text) =>
      (text && redact(text)) as Text extends string ? string : undefined,
    json: (value: object | undefined) => value && redact(storableJson(value)),
  };
}
