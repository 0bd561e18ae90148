import type { Level } from "../../event";
import { levelOf } from "../../level";

const SYSLOG_LEVELS: Level[] = ["fatal", "fatal", "fatal", "error", "warn", "info", "info", "debug"];

export function syslogLevel(severity: number): Level | undefined {
  return SYSLOG_LEVELS[severity];
}

/** pino and bunyan count from 10 for trace to 60 for fatal, and allow custom levels in between. */
export function pinoLevel(value: number): Level | undefined {
  if (value < 10 || value > 99) return undefined;
  if (value < 30) return "debug";
  if (value < 40) return "info";
  if (value < 50) return "warn";
  return value < 60 ? "error" : "fatal";
}

/** Also knows numbered steps, such as slog's INFO+2 and PostgreSQL's DEBUG1. */
export function namedLevel(padded: string): Level | undefined {
  const name = padded.trim();
  if (name.length > 20) return undefined;
  return levelOf(name) ?? levelOf(name.replace(/(?<=[a-z]{4})[+-]?\d+$/i, ""));
}
