import type { Exception, Frame } from "../event";
import { readHeadedStack } from "./headed";

const V8_CALL = /^at (?:async )?([^(]+) \((.*:\d+|.*<anonymous>|native|unknown|index \d+)\)(?: \{)?$/;
const V8_BARE = /^at (?:async )?()(\S.*:\d+:\d+)(?: \{)?$/;
/** Firefox and Safari. */
const AT_SIGN = /^(?:async\*)?((?:\w+ code)|[^\s@]*)@(\S+:\d+(?::\d+)?|\[native code\])$/;
const POSITION = /:(\d+)(?::(\d+))?$/;
const CAUSE = /^\s*(?:\[cause\]|Caused by): /;

function readFrame(text: string): Frame | undefined {
  const [, name, place] = V8_CALL.exec(text) ?? V8_BARE.exec(text) ?? AT_SIGN.exec(text) ?? [];
  if (place === undefined) return undefined;
  const position = POSITION.exec(place);
  return {
    function: name?.replace(/ \[as \S+\]$/, "") || undefined,
    file: position ? place.slice(0, position.index) : undefined,
    line: position ? Number(position[1]) : undefined,
    column: position?.[2] ? Number(position[2]) : undefined,
    // No position means the engine's own code, such as Array.map.
    inApp: position ? undefined : false,
  };
}

export function parseJavaScriptStack(lines: string[]): Exception[] {
  return readHeadedStack(lines, readFrame, CAUSE);
}
