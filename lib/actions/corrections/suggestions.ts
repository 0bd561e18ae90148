import type { Scope } from "@/lib/auth/scope";
import type { Transaction } from "@/lib/db/client";
import { AppError } from "@/lib/errors";
import { findIssues } from "@/lib/queries/get-issue";
import { isOpen, suggestionsOf } from "@/lib/queries/list-suggestions";
import { prepareMerge } from "./merge";
import { correct, type Corrected, sideOf, snapshotOf } from "./record";

async function issuesOf(tx: Transaction, projectId: number, suggestionId: number): Promise<number[]> {
  const [found] = await tx.$queryRaw<{ issueIds: number[]; open: boolean }[]>`
    SELECT ARRAY[newer.issue_id, older.issue_id] AS "issueIds", ${isOpen} AS open
    FROM ${suggestionsOf(projectId)} AND s.fingerprint_id = ${suggestionId}`;
  if (!found)
    throw new AppError(
      "not_found",
      `This project has no suggestion ${suggestionId}. List the suggestions to see their ids.`,
    );
  if (!found.open)
    throw new AppError("conflict", "This suggestion has been answered already. List the suggestions again.");
  return found.issueIds;
}

export function acceptSuggestion(scope: Scope, suggestionId: number): Promise<Corrected> {
  return correct(scope, "merge", async (tx, projectId) =>
    prepareMerge(tx, projectId, await issuesOf(tx, projectId, suggestionId)),
  );
}

/** Nothing moves, and the two issues are not suggested to each other again. */
export function rejectSuggestion(scope: Scope, suggestionId: number): Promise<Corrected> {
  return correct(scope, "reject", async (tx, projectId) => {
    const issues = await findIssues(tx, projectId, await issuesOf(tx, projectId, suggestionId));
    const before = await snapshotOf(tx, issues);
    return { before, targetId: Math.min(...before.map(({ id }) => id)), moved: [], sides: before.map(sideOf) };
  });
}
