import type { Scope } from "@/lib/auth/scope";
import { firstOfEach } from "@/lib/lists";
import { searchMemory } from "@/lib/memory/read";
import { queryOfIssue } from "@/lib/passages/query";
import { nearTheBest } from "@/lib/passages/search";
import { findSimilar } from "@/lib/queries/search-errors";
import { searchKnowledge } from "./search";

const SHOWN = 3;
/** Below this a passage is about the same system at best, and at 3 a.m. a wrong runbook is worse than none. */
const LEAST_SCORE = 0.35;
/** The fix of an issue that is less alike would mislead. */
const LEAST_LIKENESS = 0.7;
const LIKE_ISSUES_READ = 20;

export type SeenBefore = Awaited<ReturnType<typeof seenBefore>>;

/** What the team knows that bears on an issue: passages, memory, and how like issues were fixed. Any may be empty. */
export async function seenBefore(scope: Scope, issue: { id: number; title: string; leadFingerprintId: number }) {
  const query = queryOfIssue(issue);
  const passages = nearTheBest(await searchKnowledge(scope, query, { limit: 2 * SHOWN, least: LEAST_SCORE }));
  const like = await findSimilar(
    scope,
    { issueId: issue.id, fingerprintId: issue.leadFingerprintId },
    LIKE_ISSUES_READ,
  );
  return {
    passages: firstOfEach(passages, ({ documentId, section }) => `${documentId} ${section}`).slice(0, SHOWN),
    entries: await searchMemory(scope, query, { limit: SHOWN, least: LEAST_SCORE }),
    fixes: like
      .flatMap(({ fixNote, ...match }) => (fixNote && match.score >= LEAST_LIKENESS ? { ...match, fixNote } : []))
      .slice(0, SHOWN),
  };
}
