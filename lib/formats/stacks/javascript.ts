import type { Frame } from "../event";
import { readHeadedStack } from "./headed";
import type { StackPlatform } from "./platform";

const V8_CALL = /^at (?:async )?([^(]+) \((.*:\d+|.*<anonymous>|native|unknown|index \d+)\)(?: \{)?$/;
/** Not "at 10:20:30". */
const V8_BARE = /^at (?:async )?()(\S.*(?<![ T]\d\d?):\d+:\d+)(?: \{)?$/;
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

/** Node prints an error's properties in braces after its last frame. */
export const opensProperties = (frameLine: string) => frameLine.trimEnd().endsWith(" {");

export const javascript: StackPlatform = {
  name: "javascript",
  hint: /\bat (?:[^\s(]+ |\S+:\d)|@/,
  parse: (lines) => readHeadedStack(lines, readFrame, CAUSE),
  firstWords: ["at", "Emitted"],
  lines: [
    ["frame", V8_CALL],
    ["frame", V8_BARE],
    ["frame", /^[^\s@]*@(?:https?|file):\/\/\S+:\d+:\d+$/],
    ["frame", /^\.\.\. \d+ lines matching cause stack trace/],
    ["link", /^\[cause\]: /],
    ["preamble", /^(?:node:[\w/]+|\S+\.[cm]?[jt]sx?|\[eval\]|\[stdin\]|<anonymous_script>):\d+$/],
    ["caret", /^\^+$/],
    ["trailer", /^Node\.js v\d[\d.]*$/],
    ["link", /^Emitted 'error' event (?:on \w+ instance )?at:$/],
  ],
};
