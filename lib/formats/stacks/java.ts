import type { Exception, Frame } from "../event";
import { readHeadedStack } from "./headed";

const FRAME = /^at\s+([^\s(]+)\(([^():]*)(?::(-?\d+))?\)/;
const CAUSE = /^\s*Caused by: /;
const ELIDED = /^\s*\.\.\. \d+ (?:more|common frames omitted)/;

function readFrame(text: string): Frame | undefined {
  const [, qualified, place, line] = FRAME.exec(text) ?? [];
  const dot = qualified?.lastIndexOf(".") ?? -1;
  if (!qualified || dot < 0) return undefined;
  return {
    // Drops the loader and module of "app//" or "java.base@17/", but not the address in "Shop$$Lambda/0x7f".
    module: qualified.slice(0, dot).replace(/^(?:[\w.@-]*\/){1,2}(?=[A-Za-z_])/, ""),
    function: qualified.slice(dot + 1),
    file: place?.includes(".") ? place : undefined,
    line: Number(line) > 0 ? Number(line) : undefined,
  };
}

/** A suppressed exception is no cause. It and all that belongs to it are indented at least as deep as its heading. */
function withoutSuppressed(lines: string[]): string[] {
  let suppressedAt = Infinity;
  return lines.filter((line) => {
    const indent = line.length - line.trimStart().length;
    if (indent < suppressedAt) suppressedAt = line.startsWith("Suppressed: ", indent) && indent > 0 ? indent : Infinity;
    return suppressedAt === Infinity;
  });
}

export function parseJavaStack(lines: string[]): Exception[] {
  return readHeadedStack(
    withoutSuppressed(lines).filter((line) => !ELIDED.test(line)),
    readFrame,
    CAUSE,
  );
}
