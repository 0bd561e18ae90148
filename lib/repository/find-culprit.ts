import { scriptOf } from "@/lib/formats/event";
import { culpritOf } from "@/lib/grouping/exceptions";
import { FILES_AT_ONCE, readObjects, refusalOf } from "./contents";
import { linesOf } from "./lines";
import { matchFrame } from "./match-path";
import type { Snapshot } from "./snapshot";
import { listed, quoted, sentences } from "./wording";

export interface Place {
  path: string;
  lines: string[];
  /** The culprit's. */
  line?: number;
  /** What was guessed on the way. */
  note?: string;
}

/** The commit may not be the one that ran. Where the event quotes its line, that shows it, and often where it went. */
function placeLine(lines: string[], line: number | undefined, ran: string | undefined) {
  if (line !== undefined && ran && lines[line - 1]?.trim() === ran) return { line, isSure: true };
  const [moved, ...others] = ran ? lines.flatMap((text, index) => (text.trim() === ran ? [index + 1] : [])) : [];
  if (moved && others.length === 0)
    return { line: moved, isSure: true, note: line ? `The event's line ${line} is line ${moved} here.` : undefined };
  if (!line || line < 1 || !Number.isInteger(line)) return { line: 1, note: "The frame names no line." };
  if (line > lines.length)
    return { line: lines.length, note: `The event names line ${line}, but the file is shorter here.` };
  return { line, note: ran && `Line ${line} here differs from the one that the event quotes.` };
}

/** Where the error's culprit frame is at this commit, or else why it cannot be shown. */
export async function findCulprit({ checkout, tree, error }: Snapshot): Promise<(Place & { line: number }) | string> {
  const frame = error && culpritOf(error.exceptions);
  if (!frame) return "There is no stack frame to start from.";
  const written = quoted(scriptOf(frame) || (frame.module ?? frame.function ?? "unknown"));
  const match = matchFrame([...tree.keys()], frame);
  const entries = (match?.paths ?? [])
    .flatMap((path) => tree.get(path) ?? [])
    .filter((entry) => !refusalOf(entry))
    .slice(0, FILES_AT_ONCE);
  const contents = await readObjects(
    checkout,
    entries.map(({ object }) => object),
  );
  const places = entries.flatMap(({ path, object }) => {
    const content = contents.get(object);
    const lines = content && !content.refusal ? linesOf(content.text) : [];
    return lines.length > 0 ? [{ path, lines, ...placeLine(lines, frame.line, frame.source?.line.trim()) }] : [];
  });

  // In a repository of several services, the line that ran or the service's name tells namesakes apart.
  const weightOf = ({ isSure, path }: (typeof places)[number]) =>
    (isSure ? 2 : 0) + Number(path.split("/").includes(error.service ?? ""));
  const [best, ...others] = places.sort((a, b) => weightOf(b) - weightOf(a));
  if (!best) return `No tracked file that may be read matches the culprit's, ${written}.`;
  const rivals = others.filter((other) => weightOf(other) === weightOf(best)).map(({ path }) => path);
  const doubt =
    rivals.length > 0
      ? `The culprit's path ${written} is ambiguous: this is ${quoted(best.path)}, but it may be ${listed(rivals)}.`
      : match?.shared === 1 && !match.isWhole && !best.isSure && `Only the file's name matches ${written}.`;
  return { path: best.path, lines: best.lines, line: best.line, note: sentences(doubt, best.note) || undefined };
}
