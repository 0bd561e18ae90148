import { randomUUID } from "node:crypto";
import { parsePatch } from "diff";
import { shorten } from "@/lib/text";
import type { Checkout } from "./checkout";
import { readObjects } from "./contents";
import { outputOf, recordsOf } from "./git";
import { isSecretName } from "./secrets";
import type { Snapshot } from "./snapshot";

const SUBJECT_CHARACTERS = 200;
const CHANGE_LINES = 30;
const CHANGE_LINE_CHARACTERS = 200;

export interface Commit {
  commit: string;
  date: Date;
  author: string;
  subject: string;
  /** What it did to the lines. Null where the file, before or after, is one that may not be read. */
  change: string | null;
}

/** The file's paths before and after, from the repository's root. A new file has only the second. */
function pathsIn(diff: string): string[] {
  const header = /^--- .*\n\+\+\+ .*/m.exec(diff)?.[0];
  const [file] = header ? parsePatch(header) : [];
  return [file?.oldFileName, file?.newFileName].flatMap((name) =>
    name && name !== "/dev/null" ? [name.slice(2)] : [],
  );
}

/** Without most of the unchanged lines, which git prints for the whole range. */
function shortChange(diff: string): string {
  const lines = diff
    .slice(diff.indexOf("\n@@") + 1)
    .trimEnd()
    .split(/\r?\n/);
  const isChanged = (line = "") => /^[+-]/.test(line);
  const kept = lines.flatMap((line, index) => {
    const isNear = (at: number) => lines.slice(Math.max(0, at - 1), at + 2).some(isChanged);
    if (line.startsWith("@@") || isNear(index)) return [shorten(line, CHANGE_LINE_CHARACTERS)];
    return isNear(index - 1) ? ["…"] : [];
  });
  return (kept.length > CHANGE_LINES ? [...kept.slice(0, CHANGE_LINES), "…"] : kept).join("\n");
}

/** Whether the versions on both sides of a commit could be read themselves. */
async function mayShow(checkout: Checkout, commit: string, paths: string[]): Promise<boolean> {
  const versions = paths.toReversed().map((path, depth) => `${commit}~${depth}:${path}\n`);
  const found = await outputOf(checkout.git, ["cat-file", "--batch-check=%(objectname)"], versions.join(""));
  const objects = recordsOf(found, "\n");
  if (objects.some((object) => object.includes(" "))) return false;
  return [...(await readObjects(checkout, objects)).values()].every(({ refusal }) => !refusal);
}

/** The newest commits that changed these lines of a tracked file, as they are numbered at the snapshot's commit. */
export async function commitsTo(
  { checkout, commit: from }: Snapshot,
  { path, start, end }: { path: string; start: number; end: number },
  most: number,
): Promise<Commit[]> {
  if (end < start) return [];
  // Made up anew, so that no commit message or file can hold it.
  const separator = randomUUID();
  const output = await outputOf(checkout.git, [
    ...["log", "--no-merges", `--max-count=${most}`, `--format=${separator}%H%n%at%n%an%n%s`],
    ...[`-L${start},${end}:${checkout.prefix}${path}`, from, "--"],
  ]);
  const isAllowed = (name: string) => name.startsWith(checkout.prefix) && !isSecretName(name);
  const commits: Commit[] = [];
  for (const record of recordsOf(output, separator)) {
    const [commit = "", seconds, author = "", subject = "", ...rest] = record.split("\n");
    const diff = rest.join("\n");
    const paths = pathsIn(diff);
    // Git follows a renamed file, even out of the linked folder or back to when it was a .env.
    if (!isAllowed(paths.at(-1) ?? checkout.prefix)) break;
    const isShown = paths.length > 0 && paths.every(isAllowed) && (await mayShow(checkout, commit, paths));
    commits.push({
      commit,
      date: new Date(Number(seconds) * 1000),
      author: shorten(author, SUBJECT_CHARACTERS),
      subject: shorten(subject, SUBJECT_CHARACTERS),
      change: isShown ? shortChange(diff) : null,
    });
  }
  return commits;
}
