// What Explore answers with. Apart from the queries, because the browser and the client read it too.
import { z } from "zod";
import { valueSchema } from "./types";

const column = z.object({ name: z.string(), type: z.string() });

const stepMetricsSchema = z.object({
  step: z.int(),
  operation: z.string().describe('"sql", or the function that is worked out outside the database'),
  detail: z.string(),
  rows: z.int().describe("That came out of it"),
  inputs: z.int().describe("Distinct ones"),
  cached: z.int().describe("Of the inputs"),
  failed: z.int().describe("Of the inputs"),
  calls: z.int(),
  input_tokens: z.int(),
  output_tokens: z.int(),
  cost_usd: z.number().nullable().describe("Null where a price is unknown"),
  model: z.string().nullable(),
  milliseconds: z.number(),
});
export type StepMetrics = z.infer<typeof stepMetricsSchema>;

export const answerSchema = z.object({
  step: z.int(),
  operation: z.string(),
  inputs: z.array(z.string()).describe("Long ones are cut"),
  model: z.string().nullable(),
  cost_usd: z.number().nullable().describe("Its share of a call. Every row with the same inputs shares it."),
  cached: z.boolean(),
  reason: z.string().optional().describe("Why it is null"),
});
export type Answer = z.infer<typeof answerSchema>;

/** A table, and how it came about. */
export const resultSchema = z.object({
  table_schema: z.array(column),
  rows: z.array(z.record(z.string(), valueSchema)),
  returned_result_count: z.int(),
  total_result_count: z.int(),
  note: z.string().optional().describe("What a reader should know about this result"),
  steps: z.array(stepMetricsSchema),
  lineage: z
    .object({ answers: z.array(answerSchema), rows: z.array(z.array(z.int())) })
    .optional()
    .describe("For each row, the places in `answers` of what produced it"),
});
export type Result = z.infer<typeof resultSchema>;

export const explanationSchema = z.object({
  columns: z.array(column),
  steps: z
    .array(
      stepMetricsSchema.omit({ failed: true, milliseconds: true }).extend({
        operation: z.string().describe("scan, filter, join, aggregate and so on, or a function"),
        rows: z.int().nullable().describe("Estimated"),
      }),
    )
    .describe("In the order in which they run"),
  calls: z.int(),
  cost_usd: z.number().nullable(),
  needs_confirmation: z.boolean(),
  is_long: z.boolean().describe("It must run as a job"),
  note: z.string().optional().describe("Why the estimate is not of the whole query"),
  too_large: z.array(z.string()).describe("A line for each of the first rows that the model has no room for"),
});
export type Explanation = z.infer<typeof explanationSchema>;

export const checkedSchema = z.object({
  columns: z.array(column),
  parameters: z.array(column),
  mistake: z
    .object({ message: z.string(), start: z.int(), end: z.int(), suggestion: z.string().optional() })
    .optional()
    .describe("`suggestion` is what to put in the place of the SQL from `start` to `end`"),
});
export type Checked = z.infer<typeof checkedSchema>;

const RUN_STATUSES = ["waiting", "running", "done", "failed", "cancelled"] as const;

export const runSchema = z.object({
  run_id: z.int(),
  status: z.enum(RUN_STATUSES),
  progress: z.object({ step: z.string(), done: z.int(), total: z.int().optional() }).nullable(),
  cost_usd: z.number().nullable().describe("So far"),
  failure: z.string().nullable(),
  result: resultSchema.nullable(),
});
export type Run = z.infer<typeof runSchema>;

export const catalogSchema = z.object({
  tables: z.array(
    z.object({
      name: z.string(),
      kind: z.enum(["built_in", "table", "view"]),
      description: z.string(),
      columns: z.array(column.extend({ description: z.string(), values: z.array(z.string()).optional() })),
      sql: z.string().optional().describe("Of a view that was saved as SQL"),
    }),
  ),
  functions: z.array(z.object({ name: z.string(), group: z.string(), usage: z.string(), description: z.string() })),
});
export type Catalog = z.infer<typeof catalogSchema>;

export const draftSchema = z.object({
  sql: z.string(),
  reading: z.string().describe("How the model understood the question"),
  mistake: checkedSchema.shape.mistake,
});
export type Draft = z.infer<typeof draftSchema>;
