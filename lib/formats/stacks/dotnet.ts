import type { Exception, Frame } from "../event";
import { isGroupType } from "../exception-tree";
import { readBareHeading, readHeading } from "./headed";
import { positionOf, type StackPlatform } from "./platform";

/** Parameters have a type and a name. What only the JVM prints in their place is left to its parser. */
const FRAME =
  /^at (?![^\s(]*[^.\s(]\.[a-z][\w$]*\(\)$)([^\s(]+)\((?!Native Method|Unknown Source)(?:[^():]* \w+)?\)(?:\+\w+\(\))?(?: \+ 0x\w+)?(?: in (.+):line (\d+))?(?:<---)*$/;
const INNER = /(?:^| )---> /;
const MEMBER = /^\(Inner Exception #(\d+)\) /;
const END_OF_INNER = "--- End of inner exception stack trace ---";
/** The compiler's name for a lambda or an async method, whose number changes with any edit to the class. */
const GENERATED = /<(\w+)>[a-z]__/;

interface Section {
  heading: string[];
  frames: Frame[];
  /** Its place among the members of an AggregateException, where it is one or the cause of one. */
  member?: number;
  /** Whether that place is printed before its heading. */
  isNumbered?: boolean;
}

function readFrame(text: string): Frame | undefined {
  const [, qualified, file, line] = FRAME.exec(text) ?? [];
  if (!qualified) return undefined;
  const place = { file, line: positionOf(line) };
  const written = GENERATED.exec(qualified)?.[1];
  if (written) return { module: qualified.split(/[.+]</, 1)[0], function: written, ...place };
  const name = qualified.endsWith("]") ? qualified.slice(0, qualified.lastIndexOf("[")) : qualified;
  const dot = name.lastIndexOf(".") - (/\.\.c?ctor$/.test(name) ? 1 : 0);
  // With no class, it is code that the runtime generated: "lambda_method12".
  if (dot < 0) return { function: name.replace(/(?<!\d)\d+$/, ""), inApp: false };
  return { module: name.slice(0, dot), function: name.slice(dot + 1), ...place };
}

/** .NET prints all the headings, outermost first, and then the frames of each, innermost first. */
function readSections(lines: string[]): Section[] {
  const outermost: Section = { heading: [], frames: [] };
  const sections = [outermost];
  const open: Section[] = [];
  const current = () => open.at(-1) ?? outermost;
  for (const line of lines.map((indented) => indented.trim())) {
    const frame = readFrame(line);
    if (frame) current().frames.push(frame);
    else if (line === END_OF_INNER) open.pop();
    else if (!line.startsWith("--- End of ")) {
      const [text = "", ...inners] = line.replace(/<---$/, "").split(INNER);
      if (text && current().frames.length === 0) current().heading.push(text);
      for (const inner of inners) {
        const number = MEMBER.exec(inner)?.[1];
        const member = number ? Number(number) : current().member;
        const section = { heading: [inner.replace(MEMBER, "")], frames: [], member, isNumbered: number !== undefined };
        sections.push(section);
        open.push(section);
      }
    }
    if (line.endsWith("<---")) open.pop();
  }
  return sections;
}

function parse(lines: string[]): Exception[] {
  // A group's first member is printed as its inner exception, and on .NET Framework once more as number 0.
  const sections = readSections(lines).filter(({ member }) => member !== 0);
  const headings = sections.map(({ heading }, index) =>
    index === 0 ? readHeading(heading) : readBareHeading(heading),
  );
  const isGroupAt = (index: number) => index + 1 < sections.length && isGroupType(headings[index]?.type ?? "");
  return headings.map((heading, index) => ({
    ...heading,
    frames: sections[index]?.frames ?? [],
    ...(isGroupAt(index) && { isGroup: true }),
    ...((sections[index]?.isNumbered || isGroupAt(index - 1)) && { isMember: true }),
  }));
}

export const dotnet: StackPlatform = {
  name: "dotnet",
  hint: /\bat [^\s(]+\((?:\)|[^\s():]+ )/,
  parse,
  firstWords: ["at"],
  lines: [
    ["frame", FRAME],
    ["frame", /^--- End of (?:inner exception )?stack trace /],
    ["link", /^---> (?:\(Inner Exception #\d+\) )?\w+\.\w/],
  ],
};
