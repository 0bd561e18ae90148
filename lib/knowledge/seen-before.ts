import type { Scope } from "@/lib/auth/scope";
import { words } from "@/lib/grouping/meaning";
import type { Severity } from "@/lib/grouping/severity";
import { firstOfEach } from "@/lib/lists";
import { searchMemory } from "@/lib/memory/read";
import { queryOfIssue } from "@/lib/passages/query";
import { nearTheBest } from "@/lib/passages/search";
import { findLikeIssues } from "@/lib/queries/issue-detail";
import type { Match } from "@/lib/queries/search-errors";
import { sectionText } from "./documents";
import { searchKnowledge } from "./search";

const SHOWN = 3;
/** Below this a passage is about the same system at best, and at 3 a.m. a wrong runbook is worse than none. */
const LEAST_SCORE = 0.35;
/** A routine log line shares its words with the runbooks on what happens when it is missing. */
const LEAST_FOR_ROUTINE = 0.6;
/** The fix of an issue that is less alike would mislead. Other failures of the same code reach the lower figure too. */
const LEAST_LIKENESS = { any: 0.8, saidAlike: 0.7 };
const WHOLE_CHARACTERS = 5000;

export type SeenBefore = Awaited<ReturnType<typeof seenBefore>>;

function isClose(title: string, other: { title: string; score: number }): boolean {
  const wordsIn = (text: string) => new Set(words(text).toLowerCase().split(" "));
  const [own, theirs] = [wordsIn(title), wordsIn(other.title)];
  const isSaidAlike = own.intersection(theirs).size * 2 >= own.union(theirs).size;
  return other.score >= (isSaidAlike ? LEAST_LIKENESS.saidAlike : LEAST_LIKENESS.any);
}

/** What the team knows that bears on an issue: passages, memory, and how like issues were fixed. Any may be empty. */
export async function seenBefore(
  scope: Scope,
  issue: { id: number; title: string; severity: Severity; leadFingerprintId: number; like?: Match[] },
) {
  const query = queryOfIssue(issue);
  const least = issue.severity === "info" ? LEAST_FOR_ROUTINE : LEAST_SCORE;
  const [passages, entries, like] = await Promise.all([
    searchKnowledge(scope, query, { limit: 2 * SHOWN, least }).then(nearTheBest),
    searchMemory(scope, query, { limit: SHOWN, least }),
    issue.like ?? findLikeIssues(scope, issue.id, issue.leadFingerprintId),
  ]);
  return {
    passages: firstOfEach(passages, ({ documentId, section }) => `${documentId} ${section}`).slice(0, SHOWN),
    entries,
    fixes: like
      .flatMap(({ fixNote, ...match }) => (fixNote && isClose(issue.title, match) ? { ...match, fixNote } : []))
      .slice(0, SHOWN),
  };
}

/** The same for a reader, who gets a passage's whole section if that is short: the remedy is often at its end. */
export async function seenBeforeInFull(scope: Scope, issue: Parameters<typeof seenBefore>[1]): Promise<SeenBefore> {
  const seen = await seenBefore(scope, issue);
  const passages = [];
  for (const passage of seen.passages) {
    const whole = passage.speaker
      ? undefined
      : await sectionText(scope, passage.documentId, passage.section, WHOLE_CHARACTERS);
    passages.push({ ...passage, text: whole ?? passage.text });
  }
  return { ...seen, passages };
}
