"use server";

import { refresh } from "next/cache";
import { z } from "zod";
import { requireProject } from "@/app/_lib/session";
import type { CorrectionRequest, Outcome } from "@/components/grouping/request";
import { mergeIssues } from "@/lib/actions/corrections/merge";
import type { Corrected } from "@/lib/actions/corrections/record";
import { splitIssue } from "@/lib/actions/corrections/split";
import { acceptSuggestion, rejectSuggestion } from "@/lib/actions/corrections/suggestions";
import { undoCorrection } from "@/lib/actions/corrections/undo";
import type { Scope } from "@/lib/auth/scope";
import { rowIdSchema } from "@/lib/db/client";
import { parseInput, toAppError } from "@/lib/errors";

const requestSchema: z.ZodType<CorrectionRequest> = z.discriminatedUnion("kind", [
  z.object({ kind: z.literal("merge"), issueIds: z.array(rowIdSchema) }),
  z.object({ kind: z.literal("split"), issueId: rowIdSchema, hashes: z.array(z.string()) }),
  z.object({ kind: z.enum(["accept", "reject"]), suggestionId: rowIdSchema }),
  z.object({ kind: z.literal("undo"), correctionId: rowIdSchema }),
]);

function perform(scope: Scope, request: CorrectionRequest): Promise<Corrected> {
  switch (request.kind) {
    case "merge":
      return mergeIssues(scope, request.issueIds);
    case "split":
      return splitIssue(scope, request.issueId, request.hashes);
    case "accept":
      return acceptSuggestion(scope, request.suggestionId);
    case "reject":
      return rejectSuggestion(scope, request.suggestionId);
    case "undo":
      return undoCorrection(scope, request.correctionId);
  }
}

export async function correctAction(slug: string, asked: unknown): Promise<Outcome> {
  const { scope } = await requireProject(slug);
  // After a refusal too: its usual cause is that somebody else was quicker.
  refresh();
  try {
    const request = parseInput(requestSchema, asked);
    const { correctionId, issues } = await perform(scope, request);
    return { kind: request.kind, correctionId, issues: issues.map(({ id, count }) => ({ id, count })) };
  } catch (error) {
    return { error: toAppError(error).message };
  }
}
