import { z } from "zod";
import { issueIdsSchema, mergeIssues } from "@/lib/actions/corrections/merge";
import { fingerprintNamesSchema, splitIssue } from "@/lib/actions/corrections/split";
import { acceptSuggestion, rejectSuggestion } from "@/lib/actions/corrections/suggestions";
import { undoCorrection } from "@/lib/actions/corrections/undo";
import { rowIdTextSchema } from "@/lib/db/client";
import { verdictSchema } from "@/lib/grouping/similarity/evidence";
import { listSuggestions } from "@/lib/queries/list-suggestions";
import { defineEndpoint } from "../endpoint";
import { limitParameter } from "./errors";
import { correctedSchema, issueSchema, toCorrected, toIssue } from "./grouping-schemas";

const correcting = { method: "POST", access: "write", output: correctedSchema } as const;

const merge = defineEndpoint(
  {
    ...correcting,
    path: "/issues/merge",
    summary: "Merge issues",
    description: "The oldest takes in the others, whose ids then lead to it. It is open if any of them was.",
    input: z.object({ issue_ids: issueIdsSchema }),
    failures: { 404: "The project has no such issue", 409: "They are one issue already" },
  },
  async (scope, { issue_ids }) => toCorrected(await mergeIssues(scope, issue_ids)),
);

const split = defineEndpoint(
  {
    ...correcting,
    path: "/issues/{issue_id}/split",
    summary: "Move fingerprints to a new issue",
    input: z.object({
      issue_id: rowIdTextSchema,
      fingerprints: fingerprintNamesSchema.describe("Each as its hash, or as it is printed"),
    }),
    failures: { 404: "The project has no such issue, or the issue no such fingerprint" },
  },
  async (scope, { issue_id, fingerprints }) => toCorrected(await splitIssue(scope, issue_id, fingerprints)),
);

const undo = defineEndpoint(
  {
    ...correcting,
    path: "/corrections/{correction_id}/undo",
    summary: "Undo a merge, a split or a rejection",
    input: z.object({ correction_id: rowIdTextSchema }),
    failures: {
      404: "The project has no such correction",
      409: "It is undone already, or a later one must be undone first",
    },
  },
  async (scope, { correction_id }) => toCorrected(await undoCorrection(scope, correction_id)),
);

const suggestions = defineEndpoint(
  {
    method: "GET",
    path: "/suggestions",
    summary: "List issues that may be one problem, the strongest first",
    access: "read",
    input: z.object({ issue_id: rowIdTextSchema.optional(), limit: limitParameter }),
    output: z.object({
      suggestions: z.array(verdictSchema.extend({ suggestion_id: z.int(), issues: z.array(issueSchema) })),
      total: z.int(),
    }),
  },
  async (scope, { issue_id, limit }) => {
    const { suggestions, total } = await listSuggestions(scope, { issueId: issue_id, limit });
    return {
      suggestions: suggestions.map(({ id, verdict, newer, older }) => ({
        suggestion_id: id,
        issues: [newer, older].map(toIssue),
        ...verdict,
      })),
      total,
    };
  },
);

const answers = (
  [
    ["accept", "Merge the issues of a suggestion", acceptSuggestion],
    ["reject", "Keep the issues of a suggestion apart", rejectSuggestion],
  ] as const
).map(([verb, summary, answer]) =>
  defineEndpoint(
    {
      ...correcting,
      path: `/suggestions/{suggestion_id}/${verb}`,
      summary,
      input: z.object({ suggestion_id: rowIdTextSchema }),
      failures: { 404: "The project has no such suggestion", 409: "It has been answered already" },
    },
    async (scope, { suggestion_id }) => toCorrected(await answer(scope, suggestion_id)),
  ),
);

export const correctionEndpoints = [merge, split, undo, suggestions, ...answers];
