import { z } from "zod";
import { FRAME_MARKS } from "@/lib/formats/event";
import { LIMITS } from "@/lib/limits";
import { isVariable, VARIABLE_NAMES } from "./custom-fingerprint";

const MOST_TAGS = 10;
const MOST_PARTS = 10;

const textSchema = z
  .string()
  .trim()
  .min(1, "must not be empty")
  .max(LIMITS.nameCharacters, `must have at most ${LIMITS.nameCharacters} characters`);

// Severity rules, next door, take regular expressions. One written here would silently match nothing.
const globSchema = textSchema.refine(
  (glob) => !/^\(\?i\)|^\^|^\.\*|\\[dws][+*]/.test(glob),
  "is not a regular expression: write the text itself, with * for whatever varies",
);

const partSchema = textSchema.superRefine((part, context) => {
  if (isVariable(part) || !/\{\{|\}\}/.test(part)) return;
  const message = /^\{\{[^{}]*\}\}$/.test(part)
    ? `has the unknown variable ${part}: the known ones are ${VARIABLE_NAMES.join(", ")}`
    : "needs each variable as a part of its own, with commas between, as in: timeout, {{ transaction }}";
  context.addIssue({ code: "custom", message });
});

const fields = {
  type: globSchema.optional(),
  message: globSchema.optional(),
  tags: z
    .record(textSchema, globSchema)
    .refine((tags) => Object.keys(tags).length <= MOST_TAGS, `must be at most ${MOST_TAGS}`)
    .optional(),
  function: globSchema.optional(),
  module: globSchema.optional(),
  file: globSchema.optional(),
  fingerprint: z
    .array(partSchema, 'must be a list, such as ["database-down"]')
    .min(1, "needs a name, such as database-down")
    .max(MOST_PARTS, `must have at most ${MOST_PARTS} parts`)
    .optional(),
  mark: z.enum(FRAME_MARKS, `must be one of ${FRAME_MARKS.join(", ")}`).optional(),
};

export const groupingRuleSchema = z
  .strictObject(fields, {
    error: (issue) =>
      issue.code === "unrecognized_keys"
        ? `cannot have "${issue.keys.join('", "')}": a rule has ${Object.keys(fields).join(", ")}, and a service or release goes under tags`
        : undefined,
  })
  .superRefine((rule, context) => {
    const refuse = (message: string) => context.addIssue({ code: "custom", message });
    const namesFrame = [rule.function, rule.module, rule.file].some((glob) => glob !== undefined);
    const namesEvent = [rule.type, rule.message, ...Object.values(rule.tags ?? {})].some((glob) => glob !== undefined);
    if (!rule.fingerprint === !rule.mark) refuse("needs either a fingerprint or a mark");
    else if (rule.mark && !namesFrame) refuse("needs a function, module or file, to say which frames to mark");
    else if (!namesFrame && !namesEvent) refuse("needs a condition: for every event, give * as the message");
  });
export type GroupingRule = z.infer<typeof groupingRuleSchema>;

export const groupingRulesSchema = z.array(groupingRuleSchema).max(LIMITS.rulesPerKind).default([]);

/** A rule's conditions, such as `type Timeout* and service checkout`. */
export function conditionsInWords({ type, message, tags = {}, function: name, module, file }: GroupingRule): string {
  return [
    ...Object.entries({ type, message: message && `"${message}"` }),
    // The database does not keep the order in which they were written.
    ...Object.entries(tags).sort(([a], [b]) => (a < b ? -1 : 1)),
    ...Object.entries({ function: name, module, file }),
  ]
    .flatMap(([field, glob]) => (glob ? [`${field} ${glob}`] : []))
    .join(" and ");
}
