import { z } from "zod";
import { rowIdTextSchema } from "@/lib/db/client";
import { describeTables } from "@/lib/explore/catalog/describe";
import { checkQuery } from "@/lib/explore/check-query";
import { draftQuery } from "@/lib/explore/draft";
import { explainQuery } from "@/lib/explore/explain";
import { FUNCTION_LIST } from "@/lib/explore/functions";
import { exportResult, wholeResultShape } from "@/lib/explore/keep";
import { queryShape, sqlArgument } from "@/lib/explore/query";
import { runQuery, runRequestSchema, runShape } from "@/lib/explore/run";
import { cancelRun, getRun, startRun } from "@/lib/explore/runs/runs";
import {
  catalogSchema,
  checkedSchema,
  draftSchema,
  explanationSchema,
  resultSchema,
  runSchema,
} from "@/lib/plan/results";
import { TABLE_FORMATS } from "@/lib/tabular/table";
import { textArgument } from "@/lib/tools/arguments";
import { defineEndpoint } from "../endpoint";

const POST = { method: "POST", access: "read" } as const;
const RUN_FAILURES = { 422: "It took too long", 428: "It needs confirmation, or is so long that it must be a job" };
const ofRun = {
  input: z.object({ run_id: rowIdTextSchema }),
  output: runSchema,
  failures: { 404: "You have no such run" },
};

const CONTENT_TYPES = {
  csv: "text/csv; charset=utf-8",
  json: "application/json",
  parquet: "application/vnd.apache.parquet",
};

export const exploreEndpoints = [
  defineEndpoint(
    {
      method: "GET",
      path: "/explore/catalog",
      summary: "The tables and functions that a query can use",
      access: "read",
      input: z.object({}),
      output: catalogSchema,
    },
    async (scope) => ({ tables: await describeTables(scope), functions: FUNCTION_LIST }),
  ),
  defineEndpoint(
    {
      ...POST,
      path: "/explore/check",
      summary: "A query's columns and parameters, or its mistake",
      input: z.object(queryShape),
      output: checkedSchema,
    },
    checkQuery,
  ),
  defineEndpoint(
    {
      ...POST,
      path: "/explore/explain",
      summary: "A query's steps, and what they would cost",
      input: z.strictObject(runShape),
      output: explanationSchema,
    },
    (scope, input, { signal }) => explainQuery(scope, input, signal),
  ),
  defineEndpoint(
    {
      ...POST,
      path: "/explore/run",
      summary: "Run a query",
      description: "It takes a higher limit than the tools run_sql and run_query.",
      input: z.strictObject(runShape),
      output: resultSchema,
      failures: RUN_FAILURES,
    },
    (scope, input, { signal }) => runQuery(scope, input, { signal }),
  ),
  defineEndpoint(
    {
      ...POST,
      path: "/explore/runs",
      summary: "Start a query as a job",
      description: "With max_cost_usd it needs the scope write.",
      input: runRequestSchema.strict(),
      output: runSchema,
      failures: { 428: "It needs confirmation" },
    },
    startRun,
  ),
  defineEndpoint(
    {
      method: "GET",
      path: "/explore/runs/{run_id}",
      summary: "A job's progress, or its result",
      access: "read",
      ...ofRun,
    },
    (scope, { run_id }) => getRun(scope, run_id),
  ),
  defineEndpoint(
    { ...POST, path: "/explore/runs/{run_id}/cancel", summary: "Cancel a job", ...ofRun },
    (scope, { run_id }) => cancelRun(scope, run_id),
  ),
  defineEndpoint(
    {
      ...POST,
      path: "/explore/export",
      summary: "A query's whole result as a file",
      input: z.strictObject({ ...wholeResultShape, format: z.enum(TABLE_FORMATS) }),
      output: z.string(),
      failures: RUN_FAILURES,
    },
    async (scope, input) => {
      const headers = {
        "content-type": CONTENT_TYPES[input.format],
        "content-disposition": `attachment; filename="result.${input.format}"`,
      };
      return new Response(new Uint8Array(await exportResult(scope, input)), { headers });
    },
  ),
  defineEndpoint(
    {
      ...POST,
      path: "/explore/draft",
      summary: "Have a model write a query for a question",
      description: "The query is checked, and not run.",
      input: z.strictObject({ question: textArgument, sql: sqlArgument.optional().describe("A query to start from") }),
      output: draftSchema,
      failures: { 503: "No language model is set up" },
    },
    (scope, input, { signal }) => draftQuery(scope, input, signal),
  ),
];
