import { oneLine } from "@/lib/text";
import type { Section } from "../document";
import { literalLines } from "../literal";

export interface Turn {
  speaker?: string;
  seconds?: number;
  lines: string[];
}

/** What stands before a colon in notes, forms and logs. */
const LABEL = new RegExp(
  `^(?:${`note nb ps tip hint warning warn caution important remember todo example error fatal info debug trace exception
  owner author status date time duration title subject topic agenda attendee participant location from to cc re
  summary description severity priority impact symptom cause root.cause fix solution resolution problem issue step
  action action.item next.step decision result expected actual update name id type version service environment url
  link command output usage default see see.also caused.by reason
  file source format comment copyright licen[cs]e package`.replace(/\s+/g, "|")})s?(?: \\d+)?$`,
  "i",
);
/** These make it the start of a sentence: "The error was: …". */
const SENTENCE_WORD = /(?:^| )(?:is|are|was|were|this|that|these|it|we|you|here|said|says|follows|like)(?: |$)|^I /i;

export function isSpeaker(label: string): boolean {
  const name = label.replace(/ \([^()]*\)$/, "");
  if (!/^[\p{L}@][\p{L}\p{M}\p{N} .,'’@#&/_-]{0,49}$/u.test(name) || name.split(" ").length > 5) return false;
  return !LABEL.test(name) && !SENTENCE_WORD.test(name);
}

export const secondsOf = (time: string) => time.split(":").reduce((sum, part) => sum * 60 + parseInt(part, 10), 0);

/** "0:05", "12:05", "1:02:33". */
export function clockOf(seconds: number): string {
  const parts = [seconds / 3600, (seconds / 60) % 60, seconds % 60];
  const padded = parts.map((part) => String(Math.floor(part)).padStart(2, "0"));
  return padded.join(":").replace(/^(?:00:)?0?/, "");
}

export function turnSections(turns: Turn[]): Section[] {
  return turns
    .map(({ speaker, seconds, lines }) => ({
      headings: [],
      ...(speaker && { speaker: oneLine(speaker) }),
      ...(seconds !== undefined && { time: clockOf(seconds) }),
      markdown: literalLines(lines),
    }))
    .filter(({ markdown }) => markdown);
}
