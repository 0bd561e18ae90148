import { LIMITS } from "@/lib/limits";
import { shorten } from "@/lib/text";
import type { Exception, Frame } from "../event";

/** "TypeError: x is undefined", "java.io.IOException", "Error [ERR_X]: ...". */
const HEADING = /^([A-Za-z_$][\w$.]*)(?: \[\w+\])?(?::\s?(.*))?$/;
const LOOKS_LIKE_A_TYPE = /(?:Exception|Error|Throwable|Failure)$|\.[A-Z][\w$]*$/;
const LEAD_IN = /^(?:Exception in thread "[^"]*" |Uncaught (?:\(in promise\) )?)/;

/** The exception that these lines announce. They may begin with log text, and its message may run over several. */
export function readHeading(lines: string[]): Omit<Exception, "frames"> {
  const headings = lines.map((line) => HEADING.exec(line.trim().replace(LEAD_IN, "")));
  const typed = headings.findIndex((heading) => LOOKS_LIKE_A_TYPE.test(heading?.[1] ?? ""));
  const start = typed >= 0 ? typed : headings.findIndex(Boolean);
  const [, type = "", first = ""] = headings[start] ?? [];
  const message = [first, ...lines.slice(start + 1)].join("\n").trim();
  return { type: shorten(type, LIMITS.nameCharacters), message: shorten(message, LIMITS.messageCharacters) };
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
  return sections.map(({ heading, frames }) => ({ ...readHeading(heading), frames }));
}
