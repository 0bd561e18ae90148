import { z } from "zod";
import { templateSchema } from "@/lib/formats/logs/templates/template";
import { isZone } from "@/lib/formats/time/zone";
import { severityRulesSchema } from "@/lib/grouping/log-severity";
import { groupingRulesSchema } from "@/lib/grouping/rules-schema";
import { LIMITS } from "@/lib/limits";
import { redactionRulesSchema } from "@/lib/redaction/rules";

export const zoneSchema = z
  .string()
  .refine(isZone, 'must be a zone such as Europe/Berlin, an offset such as +02:00, or "local"');

const nameSchema = z.string().trim().min(1, "must not be empty").max(LIMITS.nameCharacters);

/** How events are read, named, judged, masked and grouped: the same in the config file and in a project's settings. */
export const rulesSchema = z.strictObject({
  /** For times that name no zone. The default is UTC. */
  timezone: zoneSchema.optional(),
  templates: z.array(templateSchema).max(LIMITS.rulesPerKind).default([]),
  /** From a name, in which `*` is any text, to the service that it stands for. */
  serviceAliases: z
    .record(nameSchema, nameSchema)
    .refine((aliases) => Object.keys(aliases).length <= LIMITS.rulesPerKind, `must be at most ${LIMITS.rulesPerKind}`)
    .default({}),
  severity: severityRulesSchema,
  redaction: redactionRulesSchema.prefault({}),
  grouping: groupingRulesSchema,
});
export type Rules = z.infer<typeof rulesSchema>;

/** Both sets. Where they disagree, `first` decides. */
export function combineRules(first: Rules, second: Rules): Rules {
  return {
    timezone: first.timezone ?? second.timezone,
    templates: [...first.templates, ...second.templates],
    serviceAliases: { ...second.serviceAliases, ...first.serviceAliases },
    severity: [...first.severity, ...second.severity],
    redaction: {
      expressions: [...first.redaction.expressions, ...second.redaction.expressions],
      keys: [...first.redaction.keys, ...second.redaction.keys],
      personal: [...first.redaction.personal, ...second.redaction.personal],
    },
    grouping: [...first.grouping, ...second.grouping],
  };
}
