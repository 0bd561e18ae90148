// Keeping a result: as a table, a view or a file.
import { z } from "zod";
import { allowedProject, type Scope } from "@/lib/auth/scope";
import { rowIdSchema } from "@/lib/db/client";
import { AppError } from "@/lib/errors";
import { LIMITS, pastLimit } from "@/lib/limits";
import type { Result } from "@/lib/plan/results";
import { columnSchema } from "@/lib/plan/types";
import { runtime } from "@/lib/runtime/current";
import type { Rows, TableFormat } from "@/lib/tabular/table";
import { formatCount } from "@/lib/text";
import { placingMistakes, prepareUnbound } from "./prepare";
import { type Query, storedQuery } from "./query";
import { runQuery, runShape } from "./run";
import { getRun } from "./runs/runs";
import type { Target } from "./tables/place";
import { saveRows } from "./tables/save-rows";
import { saveView } from "./tables/save-view";

const { sql, plan, params, skip_too_large } = runShape;
export const wholeResultShape = {
  sql,
  plan,
  params,
  skip_too_large,
  run_id: rowIdSchema.optional().describe("In place of sql or plan: a job that is done"),
};
type WholeResult = z.output<z.ZodObject<typeof wholeResultShape>>;

async function resultOfRun(scope: Scope, id: number): Promise<Result> {
  const { status, result } = await getRun(scope, id);
  if (!result) throw new AppError("conflict", `Run ${id} is ${status}, so it has no result.`);
  if (result.total_result_count <= result.returned_result_count) return result;
  const kept = `${formatCount(result.returned_result_count)} of ${formatCount(result.total_result_count)} rows`;
  throw new AppError("conflict", `Run ${id} has only ${kept}. Start it again with a higher limit or max_rows.`);
}

/** Every row, or a refusal. */
async function allRows(scope: Scope, { run_id, ...query }: WholeResult): Promise<Rows & { note?: string }> {
  if (run_id !== undefined && (query.sql ?? query.plan))
    throw new AppError("invalid_input", "Give either run_id or a query.");
  const result =
    run_id === undefined
      ? await runQuery(scope, { ...query, limit: LIMITS.queryRows }, { isExact: true })
      : await resultOfRun(scope, run_id);
  if (result.total_result_count > result.returned_result_count) throw pastLimit("queryRows");
  const columns = z.array(columnSchema).parse(result.table_schema);
  return { columns, rows: result.rows.map((row) => columns.map(({ name }) => row[name] ?? null)), note: result.note };
}

export async function saveResult(scope: Scope, { name, mode, description, ...source }: Target & WholeResult) {
  allowedProject(scope, "write");
  const { note, ...rows } = await allRows(scope, source);
  return { ...(await saveRows(scope, { name, mode, description, ...rows })), note };
}

export async function exportResult(scope: Scope, { format, ...source }: WholeResult & { format: TableFormat }) {
  const { columns, rows } = await allRows(scope, source);
  return runtime().tablesThread.run("writeTable", { format, columns, rows });
}

/** A view is checked again whenever it is read, as whoever reads it. */
export async function saveAsView(
  scope: Scope,
  { name, mode, description, ...query }: Target & Query & { mode: "create" | "overwrite" },
) {
  allowedProject(scope, "write");
  const { columns, read, parameters } = await placingMistakes(query, () => prepareUnbound(scope, query));
  const [parameter] = parameters.keys();
  if (parameter)
    throw new AppError(
      "invalid_input",
      `A view cannot have a parameter such as :${parameter}. Write its value, or save the query as a tool.`,
    );
  if (read.some((table) => table.name === name))
    throw new AppError("invalid_input", `${name} would read itself. Choose another name.`);
  return saveView(scope, { name, mode, description, columns, query: storedQuery(query) });
}
