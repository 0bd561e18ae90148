import { LIMITS } from "@/lib/limits";
import { shorten } from "@/lib/text";
import type { Exception, Frame } from "../event";
import type { StackPlatform } from "./platform";

/** "TypeError: x is undefined", "java.io.IOException", "Error [ERR_X]: ...", "Net::ReadTimeout: ...". */
const HEADING = /^([A-Za-z_$][\w$.+`]*(?:::\w+)*)(?: \[\w+\]| \((?:0x[\dA-F]+|-?\d+)\))?(?::\s?(.*))?$/;
const HEADING_AFTER_TEXT = /[\s[(]([A-Za-z_$][\w$.]*)(?<=Exception|Error): (.*)/;
const NAMED_LIKE_A_TYPE = /(?:Exception|Error|Throwable|Failure)$/;
const QUALIFIED = /(?:\.|::)[A-Z][\w$]*$/;
const LEAD_IN = /^(?:Exception in thread "[^"]*" |Uncaught (?:\(in promise\) )?|Unhandled [Ee]xception[.:] )/;

export const SHARED_FIRST_WORDS = ["Caused", "Exception", "Uncaught", "Unhandled"];

/** Lines that are no one platform's. */
export const SHARED_LINES: StackPlatform["lines"] = [
  ["link", /^Caused by:(?: |$)/],
  ["heading", /^(?:Exception in thread "|Uncaught |Unhandled [Ee]xception[.:] )/],
  ["heading", /^[\w$.:\\]+(?<=Exception|Error|Throwable|Failure)(?:: |:?$| \[\w+\]: | \(\w+\): )/],
  ["heading", /^[A-Za-z]\w*(?:(?:\.\w+)*\.|(?:::\w+)*::)[A-Z][\w$]*(?:: |$)/],
];

/** Whether an exception's message may begin somewhere in this log text. */
export const namesAnException = (text: string) => /(?:Exception|Error)(?::| \(|\(code: )/.test(text);

export function exceptionOf(type: string, message: string, frames: Frame[] = []): Exception {
  return {
    type: shorten(type, LIMITS.nameCharacters),
    message: shorten(message.trim(), LIMITS.messageCharacters),
    frames,
  };
}

const headingIn = (line: string) => HEADING.exec(line.trim().replace(LEAD_IN, ""));

function announced(lines: string[], start: number, heading?: RegExpExecArray | null): Exception {
  const [, type = "", first = ""] = heading ?? [];
  return exceptionOf(type, [first, ...lines.slice(start + 1)].join("\n"));
}

/** The exception that these lines announce. They may begin with log text, and its message may run over several. */
export function readHeading(lines: string[]): Exception {
  const headings = lines.map(headingIn);
  const types = headings.map((heading) => heading?.[1] ?? "");
  const typed = types.findIndex((type) => NAMED_LIKE_A_TYPE.test(type) || QUALIFIED.test(type));
  // Of two headings in a row, the first is the logger's: "Error: request failed".
  const start = typed === 0 && NAMED_LIKE_A_TYPE.test(types[1] ?? "") ? 1 : typed;
  if (start >= 0) return announced(lines, start, headings[start]);
  const afterText = lines.findIndex((line) => HEADING_AFTER_TEXT.test(line));
  if (afterText >= 0) return announced(lines, afterText, HEADING_AFTER_TEXT.exec(lines[afterText] ?? ""));
  const untyped = headings.findLastIndex((heading) => heading?.[2] !== undefined);
  const last = untyped >= 0 ? untyped : headings.findIndex(Boolean);
  return announced(lines, last, headings[last]);
}

/** Likewise where no log text can come first, as after "Caused by:". */
export function readBareHeading(lines: string[]): Exception {
  const heading = headingIn(lines[0] ?? "");
  return heading ? announced(lines, 0, heading) : readHeading(lines);
}

/** Reads the layout that the JVM and V8 share: a heading, its frames innermost first, then each cause likewise. */
export function readHeadedStack(
  lines: string[],
  readFrame: (line: string) => Frame | undefined,
  cause: RegExp,
): Exception[] {
  let section: { heading: string[]; frames: Frame[] } = { heading: [], frames: [] };
  const sections = [section];
  for (const line of lines) {
    const frame = readFrame(line.trim());
    if (frame) section.frames.push(frame);
    else if (cause.test(line)) sections.push((section = { heading: [line.replace(cause, "")], frames: [] }));
    else if (section.frames.length === 0) section.heading.push(line);
  }
  return sections.map(({ heading, frames }, index) => ({
    ...(index === 0 ? readHeading(heading) : readBareHeading(heading)),
    frames,
  }));
}
