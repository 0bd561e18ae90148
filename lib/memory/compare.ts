import { type Change, diffWordsWithSpace } from "diff";
import type { Scope } from "@/lib/auth/scope";
import type { Entry } from "./entry";
import { getEntry } from "./read";

const FIELDS = ["content", "kind", "source", "metadata"] as const;
/** Texts that differ in more words are shown as replaced whole: finding the least change takes quadratic time. */
const MOST_EDITS = 1000;

export type Piece = Pick<Change, "value" | "added" | "removed">;

export const piecesOf = (before: string, after: string): Piece[] =>
  diffWordsWithSpace(before, after, { maxEditLength: MOST_EDITS }) ?? [
    { value: before, added: false, removed: true },
    { value: after, added: true, removed: false },
  ];

export type Comparison = ReturnType<typeof compareEntries>;

/** The fields in which two versions differ, word by word. */
export function compareEntries(from: Entry, to: Entry) {
  const changes = FIELDS.flatMap((field) => {
    const [before, after] = [from[field] ?? "", to[field] ?? ""];
    return before === after ? [] : { field, before, after, pieces: piecesOf(before, after) };
  });
  return { from, to, changes };
}

/** `to` is the current one unless it is named. */
export async function compareVersions(scope: Scope, key: string, from: number, to?: number): Promise<Comparison> {
  return compareEntries(await getEntry(scope, key, from), await getEntry(scope, key, to));
}
