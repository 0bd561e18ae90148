import { z } from "zod";
import { rowIdSchema } from "@/lib/db/client";
import { parseObject } from "@/lib/formats/layout";
import { LIMITS } from "@/lib/limits";
import { getError } from "@/lib/queries/get-error";
import { getOriginal } from "@/lib/queries/get-original";
import { type ErrorSummary, listEvents } from "@/lib/queries/list-events";
import { searchErrors } from "@/lib/queries/search-errors";
import { textArgument } from "@/lib/tools/arguments";
import { defineEndpoint } from "../endpoint";

export const limitParameter = z.coerce
  .number({ error: "must be a whole number" })
  .int()
  .min(0)
  .max(LIMITS.pageSize)
  .default(10);

export const errorSummarySchema = z.object({
  error_id: z.string(),
  error_type: z.string(),
  error_message: z.string().describe("Cut at 200 characters"),
  issue_id: z.int(),
  timestamp: z.iso.datetime(),
});

export function toErrorSummary({
  errorId,
  errorType,
  message,
  issueId,
  timestamp,
}: ErrorSummary): z.infer<typeof errorSummarySchema> {
  return {
    error_id: errorId,
    error_type: errorType,
    error_message: message,
    issue_id: issueId,
    timestamp: timestamp.toISOString(),
  };
}

export const listErrorsEndpoint = defineEndpoint(
  {
    method: "GET",
    path: "/errors",
    summary: "List errors, newest first",
    access: "read",
    input: z.object({
      limit: limitParameter,
      offset: z.coerce
        .number({ error: "must be a whole number" })
        .int()
        .min(0)
        .max(2 ** 30)
        .default(0),
      issue_id: z.coerce
        .number({ error: "must be a whole number" })
        .pipe(rowIdSchema)
        .optional()
        .describe("Only the errors of this issue"),
    }),
    output: z.object({ errors: z.array(errorSummarySchema), total: z.int() }),
  },
  async (scope, { issue_id: issueId, ...page }) => {
    const { errors, total } = await listEvents(scope, { ...page, issueId, kind: "error" });
    return { errors: errors.map(toErrorSummary), total };
  },
);

export const getErrorEndpoint = defineEndpoint(
  {
    method: "GET",
    path: "/errors/{error_id}",
    summary: "Read one error",
    access: "read",
    input: z.object({ error_id: z.string() }),
    output: errorSummarySchema.extend({
      error_message: z.string(),
      stack_trace: z.string(),
      stack_truncated: z.boolean(),
      trace_id: z.string().nullable(),
      notes: z.array(z.string()).describe("What was wrong with it as it came, and what was done about that"),
      cluster_id: z.int().describe("-1 for noise"),
    }),
    failures: { 404: "The project has no such error" },
  },
  async (scope, { error_id }) => {
    const error = await getError(scope, error_id);
    return {
      ...toErrorSummary(error),
      stack_trace: error.stackTrace,
      stack_truncated: error.stackCut ?? false,
      trace_id: error.traceId ?? null,
      notes: error.notes,
      cluster_id: error.cluster.id,
    };
  },
);

export const getOriginalEndpoint = defineEndpoint(
  {
    method: "GET",
    path: "/errors/{error_id}/original",
    summary: "Read an error as it arrived",
    description: "Its secrets are masked. A log record that was no JSON comes as one JSON string.",
    access: "read",
    input: z.object({ error_id: z.string() }),
    output: z.union([z.looseObject({}), z.string()]),
    failures: { 404: "The project has no such error" },
  },
  async (scope, { error_id }) => {
    const original = await getOriginal(scope, error_id);
    return Response.json(parseObject(original.trim()) ?? original);
  },
);

export const searchErrorsEndpoint = defineEndpoint(
  {
    method: "POST",
    path: "/errors/search",
    summary: "Search errors by meaning",
    description: "Each result is one issue, through its newest error.",
    access: "read",
    input: z.object({
      query: textArgument.describe("Words, an error message or a stack trace"),
      top_k: z.int().min(1).max(LIMITS.searchResults).default(5),
    }),
    output: z.object({
      results: z.array(
        errorSummarySchema.extend({ score: z.number().describe("Cosine similarity, or a keyword rank") }),
      ),
      matched_by: z.enum(["meaning", "keyword"]).describe("By keyword while there is no embedding model"),
    }),
  },
  async (scope, { query, top_k }) => {
    const { by, matches } = await searchErrors(scope, query, top_k);
    return { results: matches.map((match) => ({ ...toErrorSummary(match), score: match.score })), matched_by: by };
  },
);
