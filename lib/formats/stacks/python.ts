import type { Exception, Frame } from "../event";
import { asMember } from "../exception-tree";
import { exceptionOf, readHeading } from "./headed";
import { indentOf, positionOf, type StackPlatform } from "./platform";

const FRAME = /^File "([^"]+)", line (\d+)(?:, in (.+))?$/;
const TRACEBACK = /^(?:(?:\+ )?Exception Group )?Traceback \(most recent call last\):/;
const CHAIN = /^(?:During handling of the above exception|The above exception was the direct cause)/;
const REPEATED = /^\[Previous line repeated/;
const UNDERLINE = /^[\s~^]*$/;
const ENDING = /^([A-Za-z_][\w.]*(?:<locals>[\w.]+)*)(?:: (.*)|:?)$/;

/** An exception group is drawn with a margin, and a numbered rule above each member. */
const MARGIN = /^\s*\|(?: |$)/;
const RULE = /^\+(?:-\+)?-{16}/;
const FIRST_RULE = "+-+-";
/** As deep as Python prints. */
const DEEPEST_GROUP = 10;

interface Section {
  heading: string[];
  frames: Frame[];
  /** The lines of each member, if this is a group. */
  members: string[][];
}

/** The "Type: message" that a traceback ends with. */
export const endsTraceback = (line: string) => ENDING.test(line);

function readEnding(lines: string[]): Exception {
  const [, type, first = ""] = ENDING.exec(lines[0]?.trim() ?? "") ?? [];
  return type ? exceptionOf(type, [first, ...lines.slice(1)].join("\n")) : readHeading(lines);
}

/** Moves the members of the group whose first rule is at `start` into the section. Returns their last line's index. */
function takeMembers(lines: string[], start: number, { members }: Section): number {
  const groupIndent = indentOf(lines[start] ?? "");
  members.push([]);
  for (let index = start + 1; index < lines.length; index++) {
    const line = lines[index] ?? "";
    const indent = indentOf(line);
    const bare = line.slice(indent);
    if (indent <= groupIndent && (MARGIN.test(bare) || CHAIN.test(bare) || TRACEBACK.test(bare))) return index - 1;
    if (indent === groupIndent + 2 && RULE.test(bare) && !bare.startsWith(FIRST_RULE)) members.push([]);
    else members.at(-1)?.push(line);
  }
  return lines.length;
}

function readSections(lines: string[], inGroup: boolean): Section[] {
  const sections: Section[] = [];
  const begin = () => sections[sections.push({ heading: [], frames: [], members: [] }) - 1];
  let section: Section | undefined;
  let frameIndent = 0;
  for (let index = 0; index < lines.length; index++) {
    const line = (lines[index] ?? "").replace(MARGIN, "");
    const bare = line.trimStart();
    const [, file, number, name] = FRAME.exec(bare) ?? [];
    const frame = section?.heading.length === 0 ? section.frames.at(-1) : undefined;
    if (file !== undefined) {
      if (!frame) section = begin();
      section?.frames.push({ file, line: positionOf(number), function: name });
      frameIndent = indentOf(line);
    } else if (TRACEBACK.test(bare) || CHAIN.test(bare)) {
      section = undefined;
    } else if (RULE.test(bare)) {
      if (section && bare.startsWith(FIRST_RULE)) index = takeMembers(lines, index, section);
    } else if (frame && (indentOf(line) > frameIndent || (frameIndent === 0 && !endsTraceback(bare)))) {
      // Where a collector dropped the indentation, source is whatever is no ending.
      if (!UNDERLINE.test(line) && !REPEATED.test(bare)) frame.source ??= { before: [], line: bare, after: [] };
    } else if (!REPEATED.test(bare) && !(frame && bare === "")) {
      // A member that was never raised has no traceback.
      if (inGroup && endsTraceback(bare)) section ??= begin();
      section?.heading.push(line);
    }
  }
  return sections;
}

/** Python prints the root cause first, each traceback with the caller first and the exception's name below it. */
function readChain(lines: string[], depth: number): Exception[] {
  if (depth > DEEPEST_GROUP) return [];
  const sections = readSections(lines, depth > 0).reverse();
  const chain = sections.map(({ heading, frames, members }) => ({
    ...readEnding(heading),
    frames: frames.reverse(),
    ...(members.length > 0 && { isGroup: true }),
  }));
  const members = sections.flatMap(({ members }) => members.map((member) => readChain(member, depth + 1)));
  return [...chain, ...members.flatMap(asMember)];
}

export const python: StackPlatform = {
  name: "python",
  hint: /File "/,
  parse: (lines) => readChain(lines, 0),
  firstWords: ["Traceback", "Exception", "File", "During", "The", "LINE"],
  lines: [
    ["heading", TRACEBACK],
    ["frame", FRAME],
    ["frame", /^\| +File "[^"]+", line \d/],
    ["link", CHAIN],
    ["trailer", RULE],
    ["detail", /^\|(?: |$)/],
    // What database drivers add below the ending.
    ["detail", /^(?:\[SQL: |\[parameters: |\(Background on this error at|(?:DETAIL|HINT|CONTEXT|LINE \d+): )/],
  ],
};
