import { AppError } from "@/lib/errors";
import { plural } from "@/lib/text";
import { readText } from "./contents";
import { findCulprit, type Place } from "./find-culprit";
import { findFile } from "./find-file";
import { around, linesOf } from "./lines";
import type { Snapshot } from "./snapshot";
import { quoted } from "./wording";

interface Wanted {
  path?: string;
  start_line?: number;
  end_line?: number;
}

async function placeOf(snapshot: Snapshot, path: string | undefined): Promise<Place> {
  if (path !== undefined) {
    const { entry, note } = findFile(snapshot, path);
    return { path: entry.path, lines: linesOf((await readText(snapshot.checkout, entry)).text), note };
  }
  const culprit = await findCulprit(snapshot);
  if (typeof culprit !== "string") return culprit;
  throw snapshot.error
    ? new AppError("not_found", `${culprit} ${snapshot.note} Find the file with search_code, and give its path.`)
    : new AppError("invalid_input", "Give a path, or the error_id or issue_id of an event that is still kept.");
}

/**
 * Some lines of a named file, or else of the culprit's.
 * @param reach How many lines on each side of the culprit's, where no range is given.
 */
export async function openPlace(snapshot: Snapshot, { path, start_line, end_line }: Wanted, reach: number) {
  const place = await placeOf(snapshot, path);
  const { lines, line } = place;
  if (line && !start_line && !end_line) return { ...place, ...around(line, reach, lines) };
  const start = start_line ?? 1;
  if (end_line && end_line < start)
    throw new AppError("invalid_input", `end_line is before start_line. Give ${start} or more, or leave it out.`);
  if (start > Math.max(lines.length, 1)) {
    const length = plural(lines.length, "line");
    throw new AppError("invalid_input", `${quoted(place.path)} has ${length}. Give a smaller start_line.`);
  }
  return { ...place, start, end: Math.min(end_line ?? Infinity, lines.length) };
}
