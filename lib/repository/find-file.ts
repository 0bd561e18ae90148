import { AppError } from "@/lib/errors";
import { refused } from "./contents";
import { matchPath } from "./match-path";
import type { Snapshot } from "./snapshot";
import { type Entry, entryAbove } from "./tree";
import { listed, quoted, shortHash } from "./wording";

const ABSOLUTE = /^(?:[/\\]|[a-z][a-z\d+.-]*:[/\\])/i;

/** The tracked file that a caller means, by its own path or by one from a stack frame. */
export function findFile({ tree, commit }: Snapshot, given: string): { entry: Entry; note?: string } {
  const path = given.replace(/^(?:\.\/)+/, "");
  const exact = tree.get(path);
  if (exact) return { entry: exact };

  const isAbsolute = ABSOLUTE.test(path);
  if (!isAbsolute && path.split(/[/\\]/).includes("..")) {
    throw new AppError(
      "invalid_input",
      `${quoted(given)} has ".." in it, and nothing outside the linked folder is read. Give the path from that folder.`,
    );
  }
  const above = entryAbove(tree, path);
  if (above && above.kind !== "file") throw refused(above.path, above.kind);

  const match = matchPath(tree.keys(), path);
  const [first = "", ...others] = match?.paths ?? [];
  const entry = tree.get(first);
  // A deploy's folders may differ from the checkout's, but "a/x.py" does not mean "b/x.py".
  if (!match || !entry || !(isAbsolute || match.isWhole)) {
    const next = match ? `Did you mean ${listed(match.paths)}?` : "Find its path with search_code.";
    throw new AppError(
      "not_found",
      `${quoted(given)} is not a tracked file at commit ${shortHash(commit)}, and only those are read. ${next}`,
    );
  }
  if (others.length > 0)
    throw new AppError("invalid_input", `${quoted(given)} is ambiguous. Give one of ${listed(match.paths)}.`);
  return { entry, note: `Took ${quoted(given)} to be ${quoted(first)}.` };
}
