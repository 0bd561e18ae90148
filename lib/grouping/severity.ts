import type { Level } from "@/lib/formats/event";

/** In rising order. */
export const SEVERITIES = ["info", "warn", "error"] as const;
export type Severity = (typeof SEVERITIES)[number];

/** A score is a count times this. */
export const SEVERITY_WEIGHT: Record<Severity, number> = { error: 5, warn: 3, info: 1 };

const SEVERITY_OF_LEVEL: Record<Level, Severity> = {
  debug: "info",
  info: "info",
  warn: "warn",
  error: "error",
  fatal: "error",
};

export function severityOf(level: Level): Severity {
  return SEVERITY_OF_LEVEL[level];
}

export function graver(a: Severity, b: Severity): Severity {
  return SEVERITY_WEIGHT[a] >= SEVERITY_WEIGHT[b] ? a : b;
}
