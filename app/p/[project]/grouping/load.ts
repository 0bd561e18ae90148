import { z } from "zod";
import { orNull } from "@/app/_lib/address";
import { countSchema, ignoring } from "@/lib/workflow/selection";
import type { Scope } from "@/lib/auth/scope";
import { rowIdTextSchema } from "@/lib/db/client";
import { LIMITS } from "@/lib/limits";
import type { GroupingSelection } from "@/lib/links";
import { compareFingerprints } from "@/lib/queries/compare-fingerprints";
import { similarityOf } from "@/lib/queries/explain-event";
import { getIssue, type IssueSummary } from "@/lib/queries/get-issue";
import { listCorrections } from "@/lib/queries/list-corrections";
import { listFingerprints } from "@/lib/queries/list-fingerprints";
import { listSuggestions } from "@/lib/queries/list-suggestions";
import { findSimilar } from "@/lib/queries/search-errors";

const PAGE_SIZE = 20;
const CORRECTIONS_SHOWN = 10;
const SIMILAR_SHOWN = 5;
/** Some of the nearest are of the other kind, or are suggested already. */
const SIMILAR_READ = 15;

export const selectionSchema: z.ZodType<GroupingSelection> = z.object({
  suggestion: ignoring(rowIdTextSchema),
  page: ignoring(countSchema),
  fingerprints: ignoring(countSchema),
  history: ignoring(countSchema.max(LIMITS.pageSize)),
  with: ignoring(z.string().trim().min(1)),
});

/** Corrections shorten a list, so a page past its end is its last. */
function pagingOf(total: number, asked = 1) {
  const page = Math.max(1, Math.min(asked, Math.ceil(total / PAGE_SIZE)));
  return { paging: { page, pageSize: PAGE_SIZE, total }, limit: PAGE_SIZE, offset: (page - 1) * PAGE_SIZE };
}

export async function loadSuggestions(scope: Scope, asked: GroupingSelection, issueId?: number) {
  const { total } = await listSuggestions(scope, { issueId, limit: 0 });
  const { paging, ...range } = pagingOf(total, asked.page);
  const { suggestions } = await listSuggestions(scope, { issueId, ...range });
  const compared = suggestions.map(async (suggestion) => ({
    ...suggestion,
    comparison: await compareFingerprints(scope, suggestion.otherFingerprintId, suggestion.id),
  }));
  return { suggestions: await Promise.all(compared), paging };
}

export async function loadHistory(scope: Scope, { history = CORRECTIONS_SHOWN }: GroupingSelection, issueId?: number) {
  const corrections = await listCorrections(scope, { issueId, limit: history + 1 });
  const hasMore = corrections.length > history && history < LIMITS.pageSize;
  return {
    corrections: corrections.slice(0, history),
    more: hasMore ? Math.min(history * 3, LIMITS.pageSize) : undefined,
  };
}

export async function loadFingerprints(scope: Scope, asked: GroupingSelection, issue: IssueSummary) {
  const { paging, ...range } = pagingOf(issue.fingerprints, asked.fingerprints);
  const rows = await listFingerprints(scope, { issueId: issue.id, ...range });
  const explained = rows.map(async (row) => ({ ...row, similarity: await similarityOf(scope, row) }));
  return { fingerprints: await Promise.all(explained), paging };
}

export async function loadSimilar(scope: Scope, issue: IssueSummary, suggestedIds: number[]) {
  const nearest = await findSimilar(scope, { issueId: issue.id, fingerprintId: issue.leadFingerprintId }, SIMILAR_READ);
  return nearest
    .filter(({ kind, issueId }) => kind === issue.kind && !suggestedIds.includes(issueId))
    .slice(0, SIMILAR_SHOWN);
}

/** The issue that an id from the address leads to today, or null. */
export async function issueNamed(scope: Scope, text: string): Promise<IssueSummary | null> {
  const id = rowIdTextSchema.safeParse(text.replace(/^(?:issue )?#?/i, "")).data;
  return id === undefined ? null : getIssue(scope, id).catch(orNull);
}
