import { FILES_AT_ONCE, readObjects, refusalOf } from "./contents";
import { recordsOf, unreadable } from "./git";
import { linesOf, numbered } from "./lines";
import type { Snapshot } from "./snapshot";
import { type Entry, pathspecOf } from "./tree";

const LINES_A_FILE = 5;
const CHARACTERS_AROUND = 100;
const MOST_FILES_READ = 10 * FILES_AT_ONCE;

export interface Found {
  path: string;
  /** Of the first match. */
  line: number;
  matches: number;
  source: string;
}

export function filesNamed({ tree }: Snapshot, part = ""): Entry[] {
  const wanted = part.replace(/^\.\//, "").toLowerCase();
  return [...tree.values()].filter((entry) => entry.path.toLowerCase().includes(wanted) && !refusalOf(entry));
}

function matchesIn(path: string, content: string, text: string, ignoreCase: boolean): Found[] {
  const fold = (each: string) => (ignoreCase ? each.toLowerCase() : each);
  const hits = linesOf(content).flatMap((line, index) => {
    const at = fold(line).indexOf(fold(text));
    return at < 0 ? [] : [{ number: index + 1, line, at }];
  });
  const shown = hits.slice(0, LINES_A_FILE).map(({ number, line, at }) => {
    const [from, to] = [Math.max(0, at - CHARACTERS_AROUND), at + text.length + CHARACTERS_AROUND];
    return numbered(
      number,
      `${from > 0 ? "…" : ""}${line.slice(from, to).toWellFormed()}${to < line.length ? "…" : ""}`,
    );
  });
  return hits[0] ? [{ path, line: hits[0].number, matches: hits.length, source: shown.join("\n") }] : [];
}

/**
 * Git only says which files to look at. They are then read like any other, so that a refused file is in no row and no
 * count: a count alone would let a secret be guessed letter by letter.
 */
export async function searchText(
  snapshot: Snapshot,
  { text, path, ignoreCase }: { text: string; path?: string; ignoreCase: boolean },
) {
  const { checkout, commit } = snapshot;
  const result = await checkout.git([
    ...["grep", "--files-with-matches", "-z", "-I", "--fixed-strings", ...(ignoreCase ? ["--ignore-case"] : [])],
    ...["-e", text, commit, ...pathspecOf(checkout)],
  ]);
  if (result.status > 1) throw unreadable(result);
  const holding = new Set(
    recordsOf(result.stdout, "\0").map((name) => name.slice(`${commit}:${checkout.prefix}`.length)),
  );
  const candidates = filesNamed(snapshot, path).filter((entry) => holding.has(entry.path));

  const found: Found[] = [];
  for (let start = 0; start < Math.min(candidates.length, MOST_FILES_READ); start += FILES_AT_ONCE) {
    const entries = candidates.slice(start, start + FILES_AT_ONCE);
    const contents = await readObjects(
      checkout,
      entries.map(({ object }) => object),
    );
    for (const entry of entries) {
      const content = contents.get(entry.object);
      if (content && !content.refusal) found.push(...matchesIn(entry.path, content.text, text, ignoreCase));
    }
  }
  return { found, isCut: candidates.length > MOST_FILES_READ, lacksFiles: result.stderr.includes("unable to read") };
}
