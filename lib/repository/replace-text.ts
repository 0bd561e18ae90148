import { AppError } from "@/lib/errors";
import { oneLine } from "@/lib/text";
import { linesOf } from "./lines";

const PLACES_NAMED = 5;

const withLineFeeds = (text: string) => text.replaceAll("\r\n", "\n");
const lineAt = (text: string, offset: number) => text.slice(0, offset).split("\n").length;

/** Where an offset into `withLineFeeds(text)` lies in the text itself. */
function offsetIn(text: string, plainOffset: number): number {
  let offset = plainOffset;
  for (const { index } of text.matchAll(/\r\n/g)) {
    if (index >= offset) break;
    offset++;
  }
  return offset;
}

function adviceFor(text: string, wanted: string): string {
  const asked = linesOf(wanted).map(oneLine).filter(Boolean);
  if (linesOf(wanted).every((line) => /^\d+\t/.test(line))) return "Leave out each line's number and the tab after it.";
  const lines = linesOf(text).map(oneLine);
  const line = lines.findIndex((each) => each.includes(asked[0] ?? "")) + 1;
  if (line === 0) return "Call read_file with the same error_id, issue_id or release, and copy the text exactly.";
  const fault = oneLine(text).includes(oneLine(wanted)) ? "only its spacing differs" : "what follows differs";
  return `Its first line is at line ${line}, but ${fault}. Copy it exactly from read_file, with its tabs and spaces.`;
}

/**
 * Replaces the one place that holds `oldText`. Models see and write no carriage returns, so either line ending matches,
 * and the new lines end as their neighbours do.
 * @param name What errors call this edit.
 */
export function replaceText(text: string, oldText: string, newText: string, name: string): string {
  const [plain, wanted] = [withLineFeeds(text), withLineFeeds(oldText)];
  const places: number[] = [];
  for (let at = plain.indexOf(wanted); at >= 0 && places.length < PLACES_NAMED; at = plain.indexOf(wanted, at + 1))
    places.push(at);
  const [place] = places;
  if (place === undefined)
    throw new AppError("invalid_input", `${name}: old_text is not in the file. ${adviceFor(plain, wanted)}`);
  if (places.length > 1) {
    const lines = places.map((at) => lineAt(plain, at)).join(", ");
    throw new AppError(
      "invalid_input",
      `${name}: old_text is in more than one place, as at lines ${lines}. Add the lines around the one you mean.`,
    );
  }
  const [start, end] = [offsetIn(text, place), offsetIn(text, place + wanted.length)];
  const lineFeed = text.includes("\n", start) ? text.indexOf("\n", start) : text.lastIndexOf("\n");
  const ending = text[lineFeed - 1] === "\r" ? "\r\n" : "\n";
  return text.slice(0, start) + withLineFeeds(newText).replaceAll("\n", ending) + text.slice(end);
}
