import type { Exception, Frame } from "../event";
import { readHeadedStack } from "./headed";
import { indentOf, positionOf, type StackPlatform } from "./platform";

const FRAME = /^at\s+([^\s(]+)\(([^():]*)(?::(-?\d+))?\)/;
/** Logback and Log4j add where the class came from: "~[shop-1.4.jar:1.4]". */
const ORIGIN = /\) ~?\[([^\]:]+):[^\]]*\]$/;
const CAUSE = /^\s*Caused by: /;
const CAUSE_OR_SUPPRESSED = /^\s*(?:Caused by|Suppressed): /;
const ELIDED = /^\.\.\. \d+ (?:more|common frames omitted)/;

function readFrame(text: string): Frame | undefined {
  const [, qualified, place, line] = FRAME.exec(text) ?? [];
  const dot = qualified?.lastIndexOf(".") ?? -1;
  if (!qualified || dot < 0) return undefined;
  return {
    // Drops the loader and module of "app//" or "java.base@17/", but not the address in "Shop$$Lambda/0x7f".
    module: qualified.slice(0, dot).replace(/^(?:[\w.@-]*\/){1,2}(?=[A-Za-z_])/, ""),
    function: qualified.slice(dot + 1),
    file: place?.includes(".") ? place : undefined,
    line: positionOf(line),
    package: ORIGIN.exec(text)?.[1]?.replace(/^(?:na|\?)$/, "") || undefined,
  };
}

/** A suppressed exception is no cause. It and all that belongs to it are indented at least as deep as its heading. */
function parse(lines: string[]): Exception[] {
  const chain: string[] = [];
  let suppressed: string[] = [];
  const suppressedByOwner = [suppressed];
  let suppressedAt = Infinity;
  for (const line of lines) {
    const indent = indentOf(line);
    if (line === "" ? suppressedAt < Infinity : ELIDED.test(line.slice(indent))) continue;
    if (line.startsWith("Suppressed: ", indent) && indent > 0) suppressedAt = Math.min(suppressedAt, indent);
    // The further lines of a suppressed exception's message are not indented, so only the chain's own lines end it.
    else if (indent < suppressedAt && CAUSE.test(line)) suppressedAt = Infinity;

    if (suppressedAt < Infinity) suppressed.push(line);
    else {
      chain.push(line);
      if (CAUSE.test(line)) suppressedByOwner.push((suppressed = []));
    }
  }
  return readHeadedStack(chain, readFrame, CAUSE).map((exception, index) => {
    const suppressed = readHeadedStack(suppressedByOwner[index] ?? [], readFrame, CAUSE_OR_SUPPRESSED).slice(1);
    return suppressed.length > 0 ? { ...exception, suppressed } : exception;
  });
}

export const java: StackPlatform = {
  name: "java",
  hint: /\bat\s+[^\s(]+\(/,
  parse,
  firstWords: ["at"],
  lines: [
    ["frame", FRAME],
    ["frame", ELIDED],
    ["link", /^Suppressed: [\w$]+\.[\w$.]+(?::|$)/],
  ],
};
