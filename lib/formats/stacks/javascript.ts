import type { Exception, Frame } from "../event";
import { asMember, isGroupType } from "../exception-tree";
import { readHeadedStack } from "./headed";
import { indentOf, positionOf, type StackPlatform } from "./platform";

const V8_CALL = /^at (?:async )?([^(]+) \((.*:\d+|.*<anonymous>|native|unknown|index \d+)\)(?: \{|,)?$/;
/** Not "at 10:20:30". */
const V8_BARE = /^at (?:async )?()(\S.*(?<![ T]\d\d?):\d+:\d+)(?: \{|,)?$/;
/** Firefox and Safari. */
const AT_SIGN = /^(?:async\*)?((?:\w+ code)|[^\s@]*)@(\S+:\d+(?::\d+)?|\[native code\])$/;
const POSITION = /:(\d+)(?::(\d+))?$/;
const CAUSE = /^\s*(?:\[cause\]|Caused by): /;
const MEMBERS = "[errors]: [";
/** Deeper than Node prints unless it is asked to. */
const DEEPEST_GROUP = 5;

function readFrame(text: string): Frame | undefined {
  const [, name, place] = V8_CALL.exec(text) ?? V8_BARE.exec(text) ?? AT_SIGN.exec(text) ?? [];
  if (place === undefined) return undefined;
  const position = POSITION.exec(place);
  return {
    function: name?.replace(/ \[as \S+\]$/, "") || undefined,
    file: position ? place.slice(0, position.index) : undefined,
    line: positionOf(position?.[1]),
    column: positionOf(position?.[2]),
    // No position means the engine's own code, such as Array.map.
    inApp: position ? undefined : false,
  };
}

/** Node lists the members of an AggregateError last among its properties, each indented by two more. */
function readChain(lines: string[], depth: number): Exception[] {
  const start = depth < DEEPEST_GROUP ? lines.findIndex((line) => line.trimStart() === MEMBERS) : -1;
  const chain = readHeadedStack(start < 0 ? lines : lines.slice(0, start), readFrame, CAUSE);
  if (start < 0) return chain;
  const indent = indentOf(lines[start] ?? "") + 2;
  const members: string[][] = [];
  for (const line of lines.slice(start + 1)) {
    if (indentOf(line) < indent) break;
    if (indentOf(line) === indent && /^\w/.test(line.slice(indent))) members.push([]);
    members.at(-1)?.push(line);
  }
  const held = members.flatMap((member) => asMember(readChain(member, depth + 1)));
  const group = Math.max(
    chain.findLastIndex(({ type }) => isGroupType(type)),
    0,
  );
  return [
    ...chain.map((one, index) => (index === group && held.length > 0 ? { ...one, isGroup: true } : one)),
    ...held,
  ];
}

/** Node prints an error's properties in braces after its last frame. */
export const opensProperties = (frameLine: string) => frameLine.trimEnd().endsWith(" {");

export const javascript: StackPlatform = {
  name: "javascript",
  hint: /\bat (?:[^\s(]+ |\S+:\d)|@/,
  parse: (lines) => readChain(lines, 0),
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
