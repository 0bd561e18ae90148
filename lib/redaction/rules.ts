import { z } from "zod";
import { expressionSchema } from "@/lib/expression";
import { LIMITS } from "@/lib/limits";

export const PERSONAL_KINDS = ["emails", "phones", "addresses"] as const;
export type PersonalKind = (typeof PERSONAL_KINDS)[number];

export const LONGEST_KEY = 100;

const keySchema = z
  .string()
  .max(LONGEST_KEY)
  .regex(/[\p{L}\p{N}]/u, "must hold a letter or a digit");

/** What a project masks beyond the secrets that are always masked. */
export const redactionRulesSchema = z.strictObject({
  /** An expression with capture groups masks only the groups. */
  expressions: z.array(expressionSchema).max(LIMITS.rulesPerKind).default([]),
  /** Further names of fields whose values are secret. */
  keys: z.array(keySchema).max(LIMITS.rulesPerKind).default([]),
  personal: z.array(z.enum(PERSONAL_KINDS)).max(LIMITS.rulesPerKind).default([]),
});
export type RedactionRules = z.infer<typeof redactionRulesSchema>;
