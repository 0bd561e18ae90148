import { z } from "zod";
import { MOMENT_ADVICE, readTime } from "@/lib/formats/time/moment";
import { LIMITS } from "@/lib/limits";
import type { Between } from "@/lib/queries/counts-between";
import { storable } from "@/lib/text";

export const textArgument = z
  .string()
  .overwrite(storable)
  .trim()
  .min(1, "must not be empty")
  .max(LIMITS.questionCharacters);

/** Stays text, so that validating it twice, as chat does, changes nothing. */
export const timeArgument = z.string().refine(readTime, MOMENT_ADVICE);

export const offsetArgument = z.int().min(0).max(1e9).default(0).describe("How many rows to pass over");

export const spanArguments = {
  since: timeArgument.optional().describe("ISO 8601, or a span back from now such as 1h or 7d"),
  until: timeArgument.optional().describe("The same; the moment itself is left out"),
};

export function betweenOf({ since, until }: { since?: string; until?: string }): Between {
  return { since: since ? readTime(since) : undefined, until: until ? readTime(until) : undefined };
}
