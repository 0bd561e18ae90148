import type { Frame, Report } from "@/lib/formats/event";
import { readingOf } from "./frames/read";
import { maskMessage } from "./mask";

/** Stands for the computed fingerprint. */
export const DEFAULT_PLACEHOLDER = "{{ default }}";

const VARIABLE = /^\{\{\s*([^\s{}]+)\s*\}\}$/;
const LONG_SPELLING = /^(?:error\.(?=type$|value$)|stack\.)/;

/** Names are the stable ones and messages are masked, so that a variable does not undo the grouping. */
const VARIABLES = new Map<string, (report: Report, culprit: Frame) => string | undefined>([
  ["type", ({ errorType }) => errorType],
  ["value", ({ exceptions: [raised] }) => raised && maskMessage(raised.message)],
  ["message", ({ message }) => maskMessage(message)],
  ["level", ({ level }) => (level === "warn" ? "warning" : level)],
  ["logger", ({ tags }) => tags.logger],
  ["transaction", ({ tags }) => tags.transaction],
  ["function", (_, culprit) => readingOf(culprit).name],
  ["module", (_, culprit) => readingOf(culprit).owner ?? culprit.module],
  ["package", (_, culprit) => culprit.package?.split(/[\\/]/).at(-1)],
  ["filename", (_, { file }) => file],
  ["abs_path", (_, { absolutePath, file }) => absolutePath ?? file],
  ["path", (_, { absolutePath, file }) => absolutePath ?? file],
]);

/** Sentry makes tags of these fields. */
export function tagOf(
  { tags, environment, release, level, service, platform }: Report,
  name: string,
): string | undefined {
  const all: Record<string, string | undefined> = {
    environment,
    release,
    "sentry:release": release,
    level,
    service,
    platform,
    ...tags,
  };
  return Object.hasOwn(all, name) ? all[name] : undefined;
}

export const VARIABLE_NAMES = ["default", ...VARIABLES.keys(), "tags.NAME"];

/** Whether an entry is one variable, and one that is known. */
export function isVariable(entry: string): boolean {
  const name = VARIABLE.exec(entry)?.[1]?.replace(LONG_SPELLING, "") ?? "";
  return VARIABLE_NAMES.includes(name) || /^tags\../.test(name);
}

function resolve(entry: string, report: Report, culprit: Frame): string {
  const name = VARIABLE.exec(entry)?.[1]?.replace(LONG_SPELLING, "");
  if (!name) return entry;
  if (name === "default") return DEFAULT_PLACEHOLDER;
  if (name.startsWith("tags.")) return tagOf(report, name.slice(5)) ?? `<no-value-for-tag-${name.slice(5)}>`;
  const variable = VARIABLES.get(name);
  return variable ? variable(report, culprit) || `<no-${name}>` : entry;
}

/** The event's own fingerprint with its variables filled in. Undefined where it changes nothing. */
export function customOf(report: Report, culprit: Frame = {}): string[] | undefined {
  const values = report.fingerprint?.map((entry) => resolve(entry, report, culprit));
  return values?.some((value) => value !== DEFAULT_PLACEHOLDER) ? values : undefined;
}
