import type { Exception, Frame } from "../event";
import { readHeading } from "./headed";

const FRAME = /^(\s*)File "([^"]+)", line (\d+)(?:, in (.+))?$/;
const NEXT_TRACEBACK =
  /^\s*(?:Traceback \(most recent call last\):|During handling of the above|The above exception was)/;
const UNDERLINE = /^[\s~^]*$/;

const indentOf = (line: string) => line.length - line.trimStart().length;

/** Python prints the root cause first, each traceback with the caller first and the exception's name below it. */
export function parsePythonStack(lines: string[]): Exception[] {
  const sections: { heading: string[]; frames: Frame[] }[] = [];
  let section: (typeof sections)[number] | undefined;
  let frameIndent = 0;
  for (const line of lines) {
    const [, indent, file, number, name] = FRAME.exec(line) ?? [];
    if (indent !== undefined) {
      if (!section || section.heading.length > 0) sections.push((section = { heading: [], frames: [] }));
      section.frames.push({ file, line: Number(number), function: name });
      frameIndent = indent.length;
    } else if (NEXT_TRACEBACK.test(line)) {
      section = undefined;
    } else if (section && section.heading.length === 0 && indentOf(line) > frameIndent) {
      const frame = section.frames.at(-1);
      if (frame && !UNDERLINE.test(line)) frame.source ??= { before: [], line: line.trim(), after: [] };
    } else if (!line.includes("[Previous line repeated")) {
      section?.heading.push(line);
    }
  }
  return sections.map(({ heading, frames }) => ({ ...readHeading(heading), frames: frames.reverse() })).reverse();
}
