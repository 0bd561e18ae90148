import type { Event } from "@/lib/formats/event";
import { eventsIn } from "@/lib/formats/reading";
import { compileRules } from "@/lib/rules/compile";
import { rulesSchema } from "@/lib/rules/schema";
import { type Filter, Triage } from "@/lib/triage/triage";
import { readAll } from "./readings";

/** A line as many applications write it, so many seconds after 10:00 on 1 March 2026. */
export function logLine(seconds: number, level: string, message: string, service = "api"): string {
  return `${new Date(Date.UTC(2026, 2, 1, 10, 0, seconds)).toISOString()} ${level} [${service}] ${message}`;
}

/** What `sentrylens triage` finds, without a process. `issueIds` has each record's issue. */
export async function triageLines(
  lines: string[],
  options: { filter?: Filter; baseline?: string[]; rules?: object } = {},
) {
  const rules = compileRules(rulesSchema.parse(options.rules ?? {}));
  const read = async (lines: string[]) => eventsIn(await readAll(lines.join("\n"), rules.reading)).map(rules.admit);
  const triage = new Triage(options.filter);
  if (options.baseline) triage.addBaseline(await read(options.baseline));
  const groups = (await read(lines)).map((admitted) => triage.add(admitted));
  const found = triage.issues();
  const issueIds = groups.map((group) => found.find((issue) => issue.groups.has(group ?? -1))?.issue.id);
  return { issues: found.map(({ issue }) => issue), issueIds, coverage: triage.coverage };
}

export const logRecord = (message: string): Event => ({
  kind: "log",
  id: crypto.randomUUID(),
  raw: message,
  message,
  errorType: "",
  level: "warn",
  tags: {},
  exceptions: [],
});
