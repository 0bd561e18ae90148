import { z } from "zod";
import { MOMENT_ADVICE, readTime } from "@/lib/formats/time/moment";
import { LIMITS } from "@/lib/limits";
import { storable } from "@/lib/text";

export const textArgument = z
  .string()
  .overwrite(storable)
  .trim()
  .min(1, "must not be empty")
  .max(LIMITS.questionCharacters);

/** Stays text, so that validating it twice, as chat does, changes nothing. */
export const timeArgument = z.string().refine(readTime, MOMENT_ADVICE);
