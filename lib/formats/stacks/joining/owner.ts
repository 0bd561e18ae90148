import type { JoinableLine } from "../../logs/join";
import type { StackLine } from "../lines";
import type { Draft } from "./draft";

const CRASH_HEADING = /^\s*(?:Exception in thread "|Uncaught |Unhandled [Ee]xception|(?:PHP )?Fatal error:)/;
const ANNOUNCES_CRASH =
  /\b(?:panic(?:ked|king)?|uncaught|unhandled|crash(?:ed)?)\b(?! (?:handl|hook|report))|^runtime: |^exception in thread/i;
const SPEAKS_OF_FAILURE =
  /error|exception|fail|fatal|panic|crash|traceback|\b(?:err|warn\w*|cannot|can't|could ?n[o']t|unable|unexpected|uncaught|unhandled|invalid|refused|denied|timed out|went wrong|caught|thrown?|threw)\b/i;
/** These have a field for a stack. */
const STRUCTURED = new Set(["json", "logfmt", "pino", "bunyan", "ecs", "logstash", "serilog", "gelf"]);

const isStructured = ({ fields }: JoinableLine) => fields !== undefined && STRUCTURED.has(fields.format);

/** Whether a stack opens as only a dying process prints it. */
export function opensCrash({ text }: JoinableLine, kind: StackLine | undefined): boolean {
  if (kind?.role === "heading") return kind.platform === "go" || CRASH_HEADING.test(text);
  return kind?.role === "opener" || kind?.role === "preamble";
}

/** Whether the stack that opens with `line` is the record's, and not a record of its own. */
export function ownsStack({ first, last, stack }: Draft, line: JoinableLine, kind: StackLine | undefined): boolean {
  const { level, text } = first;
  if (stack || level === "debug" || level === "info") return false;
  if (level === "error" || level === "fatal") return true;
  // Where the stack's lines are structured too, a collector has wrapped them all.
  if (isStructured(first) && !isStructured(line)) return false;
  if (opensCrash(line, kind)) return ANNOUNCES_CRASH.test(text);
  return level === "warn" || SPEAKS_OF_FAILURE.test(text) || last.text.trimEnd().endsWith(":");
}
