import type { Scope } from "@/lib/auth/scope";
import { findCulprit } from "./find-culprit";
import { type Commit, commitsTo } from "./history";
import { around, numberedRange } from "./lines";
import { hasRepository } from "./link";
import { withSnapshot } from "./snapshot";

const SOURCE_REACH = 12;
/** The change that broke a line is as often just above it. */
export const HISTORY_REACH = 3;
const COMMITS = 5;

export interface CulpritInCheckout {
  commit: string;
  path: string;
  line: number;
  /** Each line is its number, a tab, and its text. */
  source: string;
  commits: Omit<Commit, "change">[];
  /** Where the file or the line is a guess. */
  note?: string;
}

/** Null with no link, or no matching file. A link that no longer works throws, so that the reader can be told. */
export async function culpritInCheckout(scope: Scope, errorId: string): Promise<CulpritInCheckout | null> {
  if (!(await hasRepository(scope))) return null;
  return withSnapshot(scope, { error_id: errorId }, async (snapshot) => {
    const place = await findCulprit(snapshot);
    if (typeof place === "string") return null;
    const { path, lines, line, note } = place;
    const { start, end } = around(line, SOURCE_REACH, lines);
    const commits = await commitsTo(snapshot, { path, ...around(line, HISTORY_REACH, lines) }, COMMITS);
    return {
      commit: snapshot.commit,
      path,
      line,
      source: numberedRange(lines, start, end).join("\n"),
      commits: commits.map(({ change, ...commit }) => commit),
      note,
    };
  });
}
