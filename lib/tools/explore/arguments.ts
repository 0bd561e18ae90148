import { rowIdSchema } from "@/lib/db/client";
import { runShape } from "@/lib/explore/run";
import { LIMITS } from "@/lib/limits";
import { cappedLimit } from "../define-tool";

const { params, skip_too_large, lineage } = runShape;

export const runArguments = { params, limit: cappedLimit(100, LIMITS.pageSize), skip_too_large, lineage };

export const runIdArgument = rowIdSchema.describe("From start_query");

export const mostRowsArgument = runShape.limit
  .unwrap()
  .default(LIMITS.queryRows)
  .describe("How many rows of the result are worked out. By default, all.");
