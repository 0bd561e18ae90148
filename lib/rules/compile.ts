import type { Event } from "@/lib/formats/event";
import type { LineFormat } from "@/lib/formats/logs/line";
import { compileTemplate } from "@/lib/formats/logs/templates/template";
import type { Mask } from "@/lib/formats/record";
import { type Clock, createClock } from "@/lib/formats/time/clock";
import { createLogSeverity } from "@/lib/grouping/log-severity";
import { compileGroupingRules } from "@/lib/grouping/rules";
import { compileGlob } from "@/lib/grouping/rules-glob";
import { type Severity, severityOf } from "@/lib/grouping/severity";
import { redactEvent } from "@/lib/redaction/event";
import { createRedactor, type Redactor } from "@/lib/redaction/redactor";
import { redactionRulesSchema } from "@/lib/redaction/rules";
import type { Rules } from "./schema";

/** An event that is fit to be grouped, shown and stored. */
export interface Admitted {
  event: Event;
  severity: Severity;
}

export interface CompiledRules {
  /** What `readEvents` needs. */
  reading: { clock: Clock; templates: LineFormat[]; mask: Mask };
  /** For text that joins an event from elsewhere. */
  redact: (text: string) => string;
  /** Masks an event's secrets, gives its service its own name, applies the grouping rules, and judges it. */
  admit: (event: Event) => Admitted;
}

export function compileRules(rules: Rules): CompiledRules {
  const redactor = createRedactor(rules.redaction);
  // Without the project's own rules, so that changing them does not make old lines new.
  let builtIn: Redactor | undefined;
  const mask = (text: string) => (builtIn ??= createRedactor(redactionRulesSchema.parse({}))).text(text);
  const severityOfLog = createLogSeverity(rules.severity);
  const applyGrouping = compileGroupingRules(rules.grouping);
  // An exact name first, then the longest: the database does not keep the order in which they were written.
  const exactness = (alias: string) => (alias.includes("*") ? alias.length : Number.MAX_SAFE_INTEGER);
  const aliases = Object.entries(rules.serviceAliases)
    .sort(([a], [b]) => exactness(b) - exactness(a) || (a < b ? -1 : 1))
    .map(([alias, service]) => ({ fits: compileGlob(alias), service }));
  return {
    reading: { clock: createClock({ zone: rules.timezone }), templates: rules.templates.map(compileTemplate), mask },
    redact: (text) => redactor.text(text),
    admit(read) {
      const { service: written } = read;
      const service = written && aliases.find(({ fits }) => fits(written))?.service;
      const event = applyGrouping(redactEvent(service ? { ...read, service } : read, redactor));
      return { event, severity: event.kind === "log" ? severityOfLog(event) : severityOf(event.level ?? "error") };
    },
  };
}
