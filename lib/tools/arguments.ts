import { z } from "zod";
import { timestampField } from "@/lib/formats/timestamp";
import { LIMITS } from "@/lib/limits";
import { storable } from "@/lib/text";

export const textArgument = z
  .string()
  .overwrite(storable)
  .trim()
  .min(1, "must not be empty")
  .max(LIMITS.questionCharacters);

const UNIT_SECONDS: Record<string, number> = { s: 1, m: 60, h: 3600, d: 86_400, w: 604_800 };

/** A time, or a span such as "1h" that counts back from now. */
export function readTime(text: string): Date | undefined {
  const [, count, unit = ""] = /^(\d{1,6})([smhdw])$/.exec(text) ?? [];
  const seconds = Number(count) * (UNIT_SECONDS[unit] ?? NaN);
  return Number.isNaN(seconds)
    ? timestampField.safeParse(text).data
    : new Date(Math.max(0, Date.now() - seconds * 1000));
}

/** Stays text, so that validating it twice, as chat does, changes nothing. */
export const timeArgument = z.string().refine(readTime, "must be ISO 8601, or a span such as 30m, 1h, 7d or 2w");
