import { setImmediate } from "node:timers/promises";
import { z } from "zod";
import type { Scope } from "@/lib/auth/scope";
import { AppError, isAppError, parseInput } from "@/lib/errors";
import { LIMITS } from "@/lib/limits";
import { quoted } from "@/lib/plan/mistake";
import type { Result } from "@/lib/plan/results";
import { type Column, plain, spelled } from "@/lib/plan/types";
import type { WorkOptions } from "@/lib/progress";
import { dollars, formatCount, plural } from "@/lib/text";
import { type Allowance, allowanceOf } from "./answers/allowance";
import { type Run, spentBy } from "./answers/asking";
import { givenParameters } from "./check/parameters";
import { rounded, valueOfCell } from "./compile/cells";
import { asCell, Execution } from "./execution";
import { grouped } from "./planner/group";
import { limited, type Relation, type Selection, selectionOf } from "./planner/relation";
import { term } from "./planner/term";
import { placingMistakes, prepare, type Prepared } from "./prepare";
import { paramsArgument, paramsSchema, queryShape } from "./query";
import { admit, rehearse } from "./rehearse";

export const runShape = {
  ...queryShape,
  params: paramsArgument,
  limit: z.int().min(1).max(LIMITS.queryRows).default(LIMITS.pageSize).describe("How many rows"),
  skip_too_large: z
    .boolean()
    .default(false)
    .describe("Give a null, and not a refusal, for a row that is too large for the model"),
  lineage: z.boolean().default(false).describe("Also say which inputs, model and cost produced each row"),
};
export const runRequestSchema = z.object({
  ...runShape,
  max_cost_usd: z
    .number()
    .min(0)
    .optional()
    .describe("Confirms a cost up to this, in US dollars. The run stops there."),
});
export type RunRequest = z.input<typeof runRequestSchema>;

export interface RunOptions extends WorkOptions {
  /** Of a saved tool's parameters. */
  types?: Column[];
  /** For a result that is kept: a decimal with more digits than a double holds is a string. */
  isExact?: boolean;
  /** Only a job has one: it may be long, and its spending is watched. */
  allowance?: Allowance;
}

/** The answers shown for one row. One of a large group has far more. */
const ANSWERS_PER_ROW = 50;
const ROWS_AT_ONCE = 5000;

const isWithin = ({ node }: Relation, rows: number) => node.kind === "limit" && (node.count ?? Infinity) <= rows;

/** The last statement of a query. Only the rows that are shown are asked about. */
function finalOf(relation: Relation, limit: number): Selection {
  const selection = selectionOf(isWithin(relation, limit) ? relation : limited(relation, limit));
  return { ...selection, cells: selection.cells.map(asCell) };
}

export async function prepareRun(
  scope: Scope,
  given: RunRequest,
  { types, allowance, signal, onProgress }: RunOptions = {},
) {
  const request = parseInput(runRequestSchema, given);
  const values = parseInput(z.object({ params: paramsSchema }), request).params;
  const parameters = givenParameters(values, types);
  const prepared = await prepare(scope, request, parameters);
  const unused = Object.keys(values).find((name) => !parameters.used.has(name));
  if (unused)
    throw new AppError(
      "invalid_input",
      `The query has no parameter ${quoted(unused)}. Write it as :name, or leave it out.`,
    );
  const run: Run = {
    signal,
    onProgress,
    scope,
    allowance: allowance ?? allowanceOf(request),
    isPrivate: prepared.read.some((table) => table.kind !== "view" && table.isPrivate),
    known: new Map(),
  };
  return { request, prepared, run, final: finalOf(prepared.relation, request.limit) };
}

async function totalOf(execution: Execution, { relation }: Prepared, shown: number): Promise<number | undefined> {
  if (isWithin(relation, shown)) return shown;
  const count = term({ kind: "aggregate", template: "count(*)" }, plain("integer"));
  const { groups, regroup } = grouped(relation, [], [count], "");
  try {
    return Number((await execution.rows(groups.node, [regroup(count)]))[0]?.[0]);
  } catch (error) {
    // The rows that were asked for are at hand.
    if (isAppError(error) && error.code !== "unavailable") return undefined;
    throw error;
  }
}

function lineageOf({ answers }: Execution, traces: string[]): Result["lineage"] {
  const places = new Map<number, number>();
  const rows = traces.map((trace) =>
    [...new Set(trace.match(/\d+/g)?.map(Number))]
      .sort((a, b) => b - a)
      .slice(0, ANSWERS_PER_ROW)
      .reverse()
      .map((number) => places.get(number) ?? places.set(number, places.size).size - 1),
  );
  return places.size > 0 ? { answers: [...places.keys()].flatMap((number) => answers[number] ?? []), rows } : undefined;
}

function notesOf({ steps, answers }: Execution): string[] {
  const { calls, cost } = spentBy(steps);
  const failures = steps.flatMap(({ step, operation, failed, inputs }) => {
    const first = failed > 0 && answers.find((answer) => answer.step === step && answer.reason)?.reason;
    return first
      ? `${operation} gave null for ${formatCount(failed)} of ${plural(inputs, "distinct input")}. The first reason: ${first}`
      : [];
  });
  return [...failures, ...(calls > 0 ? [`It took ${plural(calls, "model call")}; cost: ${dollars(cost)}.`] : [])];
}

/** Checks a query, and runs it unless it needs confirmation or a job. */
export function runQuery(scope: Scope, given: RunRequest, options: RunOptions = {}): Promise<Result> {
  return placingMistakes(
    given,
    async () => {
      const { request, prepared, run, final } = await prepareRun(scope, given, options);
      let isSettled = false;
      // Again before each step, since the answers so far may leave more to ask than the made-up ones did.
      async function beforeModels(): Promise<void> {
        if (isSettled) return;
        const { forecast } = await rehearse(run, final, execution);
        admit(forecast, request, { isJob: Boolean(options.allowance) });
        isSettled = forecast.modelSteps <= 1 && forecast.note === undefined;
      }
      const execution: Execution = new Execution(run, request.lineage, beforeModels);

      const rows = await execution.rows(final.node, final.cells, final.order);
      const total = rows.length < request.limit ? rows.length : await totalOf(execution, prepared, rows.length);
      const notes = [
        ...(total === undefined ? ["There may be more rows: counting them all failed."] : []),
        ...notesOf(execution),
      ];
      const { columns } = prepared;
      const shown: typeof rounded = options.isExact ? (value) => value : rounded;
      const objects: Result["rows"] = [];
      for (const row of rows) {
        const cells = columns.map(
          ({ name, type }, index) => [name, shown(valueOfCell(row[index], type), type)] as const,
        );
        if (objects.push(Object.fromEntries(cells)) % ROWS_AT_ONCE === 0) await setImmediate();
      }
      return {
        table_schema: columns.map(spelled),
        rows: objects,
        returned_result_count: rows.length,
        total_result_count: total === undefined ? rows.length + 1 : Math.max(total, rows.length),
        ...(notes.length > 0 && { note: notes.join(" ") }),
        steps: execution.steps,
        ...(request.lineage && {
          lineage: lineageOf(
            execution,
            rows.map((row) => row.at(-1) ?? ""),
          ),
        }),
      };
    },
    options.signal,
  );
}
