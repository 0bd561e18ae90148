import { AppError } from "@/lib/errors";
import type { Reading } from "../document";
import { isSpeaker, secondsOf, type Turn, turnSections } from "./turns";

const TIME = String.raw`(?<time>\d{1,3}:\d\d(?::\d\d)?)(?:[.,]\d{1,3})?`;
const BRACKETED = String.raw`[[(]${TIME}[\])]`;
const NAME = String.raw`\*{0,2}(?<name>[^:：*\s][^:：*]{0,79}?)\*{0,2}`;
const COLON = String.raw`(?: ?:\*{0,2}(?:\s+|$)|：)`;

/** How a turn may begin. The last two are lines of their own, as Teams, Otter and Zoom save them. */
const OPENINGS = [
  String.raw`[[(]?${TIME}[\])]?\s+(?:[-–] )?${NAME}${COLON}`,
  String.raw`${NAME} ?${BRACKETED}(?:${COLON}|$)`,
  String.raw`${NAME}${COLON}`,
  String.raw`${NAME}(?:\t|\s{2,9})${TIME}$`,
  String.raw`\[${NAME}\] ${TIME}$`,
].map((pattern) => new RegExp(`^${pattern}`));
const TIME_ALONE = new RegExp(String.raw`^[[(]?${TIME}[\])]?$`);

/** The turn that a line begins, with the rest of the line. */
export function openingOf(line: string): Turn | undefined {
  for (const opening of OPENINGS) {
    const match = opening.exec(line);
    const { name, time } = match?.groups ?? {};
    if (!match || !name || !isSpeaker(name.trim())) continue;
    return { speaker: name.trim(), seconds: time ? secondsOf(time) : undefined, lines: [line.slice(match[0].length)] };
  }
  return undefined;
}

/** The first has no speaker, and holds what comes before anyone speaks. */
function turnsOf(text: string): Turn[] {
  const turns: Turn[] = [{ lines: [] }];
  const lines = text.split("\n").map((line) => line.trim());
  let seconds: number | undefined;
  for (const [index, line] of lines.entries()) {
    const time = TIME_ALONE.exec(line)?.groups?.time;
    const turn = openingOf(line);
    if (time && openingOf(lines[index + 1] || lines[index + 2] || "")) seconds = secondsOf(time);
    else if (turn) {
      turns.push({ ...turn, seconds: turn.seconds ?? seconds });
      seconds = undefined;
    } else turns.at(-1)?.lines.push(line);
  }
  return turns;
}

/** People take turns, say sentences, and fill most of the text. The fields of a form do not. */
export function isTranscript(text: string): boolean {
  const [before, ...turns] = turnsOf(text);
  const speakers = new Set(turns.map(({ speaker }) => speaker)).size;
  const timed = turns.filter(({ seconds }) => seconds !== undefined).length > turns.length / 2;
  if (turns.length < 2 || (!timed && (speakers < 2 || speakers === turns.length))) return false;

  const said = turns.map(({ lines }) => lines.join("\n").trim());
  // A list of commits, "ci: drop the old job", has neither capitals nor full stops.
  const isLong = (words: string) => words.split(" ", 5).length === 5 && (timed || !/^\p{Ll}/u.test(words));
  const sentences = said.filter((words) => /[.?!…。？！]$/.test(words) || isLong(words));
  const paragraphs = said.join("\n\n").split(/\n{2,}/).length;
  const preamble = before?.lines.join("\n").length ?? 0;
  return sentences.length >= turns.length / 2 && paragraphs <= turns.length * 3 && preamble < text.length / 2;
}

export function readTranscript(text: string): Reading {
  const turns = turnsOf(text);
  if (turns.length > 1) return { sections: turnSections(turns) };
  throw new AppError("invalid_input", 'No line has the form "Speaker: words". Name the speakers, or add it as text.');
}
