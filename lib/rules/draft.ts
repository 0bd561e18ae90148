import { z } from "zod";
import { expressionSchema } from "@/lib/expression";
import { SEVERITIES } from "@/lib/grouping/severity";
import { LIMITS } from "@/lib/limits";
import { type PersonalKind, redactionRulesSchema } from "@/lib/redaction/rules";
import { groupingRowOf, groupingRowSchema } from "./draft-grouping";
import { type Rules, rulesSchema, zoneSchema } from "./schema";

export type DraftList = "templates" | "aliases" | "severity" | "expressions" | "keys";
export type DraftRow = Record<string, string>;

/** Rules as a form holds them: every list is rows of text, which may be blank or wrong. */
export type Draft = Record<DraftList | "grouping", DraftRow[]> & { timezone: string; personal: PersonalKind[] };

/** By the path of the field in the draft, such as "aliases.0.service". */
export type DraftFaults = Record<string, string>;

export function draftOf({ timezone = "", templates, serviceAliases, severity, redaction, grouping }: Rules): Draft {
  return {
    timezone,
    templates: templates.map((template) => ({ template })),
    aliases: Object.entries(serviceAliases).map(([name, service]) => ({ name, service })),
    severity: severity.map((rule) => ({ service: "", ...rule })),
    expressions: redaction.expressions.map((expression) => ({ expression })),
    keys: redaction.keys.map((key) => ({ key })),
    personal: redaction.personal,
    grouping: grouping.map(groupingRowOf),
  };
}

const orBlank = (schema: z.ZodType<string, string>) =>
  z
    .string()
    .transform((text) => text.trim() || undefined)
    .pipe(schema.optional());

/** Nothing is typed in it. A severity or an action is chosen, not typed. */
const isBlank = (row: DraftRow) =>
  Object.entries(row).every(([name, text]) => name === "severity" || name === "action" || !text.trim());

/** A blank row becomes undefined and keeps its place, so that a fault's path names the row that the user sees. */
const rowsOf = <Row extends z.ZodType>(row: Row) =>
  z
    .array(
      z
        .record(z.string(), z.string())
        .transform((typed): unknown => (isBlank(typed) ? undefined : typed))
        .pipe(row.optional()),
    )
    .max(LIMITS.rulesPerKind, `must be at most ${LIMITS.rulesPerKind}`);

const nameSchema = rulesSchema.shape.serviceAliases.unwrap().keyType;
const { keys, personal } = redactionRulesSchema.shape;

const draftSchema = z.object({
  timezone: orBlank(zoneSchema),
  templates: rowsOf(z.object({ template: rulesSchema.shape.templates.unwrap().element })),
  aliases: rowsOf(z.object({ name: nameSchema, service: nameSchema })).superRefine((rows, context) => {
    for (const [index, row] of rows.entries()) {
      if (row && rows.findIndex((other) => other?.name === row.name) < index)
        context.addIssue({ code: "custom", path: [index, "name"], message: "has an alias already" });
    }
  }),
  severity: rowsOf(z.object({ match: expressionSchema, service: orBlank(nameSchema), severity: z.enum(SEVERITIES) })),
  expressions: rowsOf(z.object({ expression: expressionSchema })),
  keys: rowsOf(z.object({ key: z.string().trim().pipe(keys.unwrap().element) })),
  personal,
  grouping: rowsOf(groupingRowSchema),
});

/** The part of a draft that the preview of grouping needs, so that a fault elsewhere does not stop it. */
export const checkGrouping = (grouping: unknown) => checkDraft({ ...draftOf(rulesSchema.parse({})), grouping });

const filled = <Row>(rows: (Row | undefined)[]) => rows.filter((row) => row !== undefined);

export function checkDraft(input: unknown): { rules: Rules } | { faults: DraftFaults } {
  const { data: draft, error } = draftSchema.safeParse(input, {
    error: (issue) => (issue.code === "too_big" ? `must have at most ${issue.maximum} characters` : undefined),
  });
  // A field that holds a list, as a fingerprint does, answers for its items.
  if (error)
    return {
      faults: Object.fromEntries(
        error.issues.toReversed().map(({ path, message }) => [path.slice(0, 3).join("."), message]),
      ),
    };
  return {
    rules: {
      timezone: draft.timezone,
      templates: filled(draft.templates).map(({ template }) => template),
      serviceAliases: Object.fromEntries(filled(draft.aliases).map(({ name, service }) => [name, service])),
      severity: filled(draft.severity),
      redaction: {
        expressions: filled(draft.expressions).map(({ expression }) => expression),
        keys: filled(draft.keys).map(({ key }) => key),
        personal: draft.personal,
      },
      grouping: filled(draft.grouping),
    },
  };
}
