import type { Json, Plan } from "@/lib/plan/plan";
import type { Result } from "./api";
import { SentryLensError } from "./error";
import { type AsyncColumn, fillColumn, type Row } from "./fill";
import type { Connection } from "./http";
import { stringify } from "./json";
import { atOnceOrAsJob, type Query, runQuery, type RunOptions } from "./run";

/** A row whose asynchronous column is null because its function failed. */
export interface Failure {
  column: string;
  row: Row;
  reason: string;
}

/** The server's result, with the cells of `timestamp` columns as Dates. */
export interface Collected<Shape = Row> extends Omit<Result, "rows"> {
  rows: Shape[];
  failures: Failure[];
}

/** Stands in a plan as its origin, until the rows of `plan` have been fetched and given their column. */
export class Unfilled {
  constructor(
    readonly plan: Plan,
    readonly column: AsyncColumn,
  ) {}

  toJSON(): never {
    throw new SentryLensError(
      "invalid_input",
      `The column "${this.column.name}" is filled by a function in this process, so the query has no JSON form. Use collect(), or saveTable() and query that table.`,
    );
  }
}

/** The server's bound on a request. */
const MOST_BYTES = 4 * 1024 * 1024;

type Named = NonNullable<Plan["with"]>;

/** Constants and inline rows hold the caller's own data, whatever that looks like. */
const hasParts = (part: unknown): part is object =>
  typeof part === "object" &&
  part !== null &&
  !("rows" in part && Array.isArray(part.rows)) &&
  !("kind" in part && part.kind === "value");

function parametersOf(part: unknown): unknown[] {
  if (!hasParts(part)) return [];
  return "kind" in part && part.kind === "parameter" && "name" in part
    ? [part.name]
    : Object.values(part).flatMap(parametersOf);
}

function revive({ table_schema, rows }: Result): Row[] {
  const times = table_schema.filter(({ type }) => type === "timestamp");
  // "infinity" is a timestamp that no Date holds.
  const dateOf = (cell: Json = null) => (typeof cell === "string" && /\d/.test(cell) ? new Date(cell) : cell);
  return rows.map((row) => ({ ...row, ...Object.fromEntries(times.map(({ name }) => [name, dateOf(row[name])])) }));
}

function withColumn(result: Result, name: string, type: string, cells: Json[]): Result {
  const columns = new Map(result.table_schema.map((column) => [column.name, column])).set(name, { name, type });
  const rows = result.rows.map((row, index) => ({ ...row, [name]: cells[index] ?? null }));
  return { ...result, table_schema: [...columns.values()], rows };
}

/** One run of a query, which takes a request more for each asynchronous column. */
export class Collector {
  readonly failures: Failure[] = [];
  readonly #steps: Result["steps"] = [];
  /** So that a frame which is used twice is filled once. */
  readonly #filled = new Map<Unfilled, Result>();
  #isSplit = false;

  constructor(
    private readonly connection: Connection,
    private readonly options: RunOptions,
  ) {}

  async collect<Shape>(query: Query): Promise<Collected<Shape>> {
    const result = await ("plan" in query ? this.#resultOf(query.plan, this.options) : this.#run(query, this.options));
    return { ...result, rows: revive(result) as Shape[], steps: this.#steps, failures: this.failures };
  }

  /** For the routes that take all the rows of a query, or of a job that is done. */
  async keep<Answer>(plan: Plan, take: (source: Query | { run_id: number }) => Promise<Answer>): Promise<Answer> {
    const query = { plan: await this.#settle(plan) };
    return atOnceOrAsJob(this.connection, query, this.#shareOf(query, this.options), take, (run_id) =>
      take({ run_id }),
    );
  }

  /** The plan with rows in the place of each asynchronous column. */
  async #settle(plan: Plan): Promise<Plan> {
    const settled = (await this.#settled(plan, [])) as Plan;
    const bytes = this.#isSplit ? new Blob([stringify(settled)]).size : 0;
    if (bytes <= MOST_BYTES) return settled;
    throw new SentryLensError(
      "too_large",
      `The steps after an asynchronous column need its rows sent back, and ${(bytes / 2 ** 20).toFixed(1)} MiB are more than the 4 MiB of a request. Select fewer columns or rows before it, or make it the last step.`,
    );
  }

  /** What is left of the cost, and of the parameters those that this request uses: the server refuses others. */
  #shareOf(query: Query, options: RunOptions): RunOptions {
    if (!this.#isSplit || !("plan" in query)) return options;
    const spent = this.#steps.reduce((sum, step) => sum + (step.cost_usd ?? 0), 0);
    const used = parametersOf(query.plan);
    return {
      ...options,
      maxCostUsd: options.maxCostUsd && Math.max(0, options.maxCostUsd - spent),
      params: Object.fromEntries(Object.entries(options.params ?? {}).filter(([name]) => used.includes(name))),
    };
  }

  async #run(query: Query, options: RunOptions): Promise<Result> {
    const result = await runQuery(this.connection, query, this.#shareOf(query, options));
    this.#steps.push(...result.steps);
    return result;
  }

  async #resultOf(plan: Plan, options: RunOptions): Promise<Result> {
    if (plan.from instanceof Unfilled && plan.steps.length === 0) return this.#fill(plan.from, plan.with, options);
    return this.#run({ plan: await this.#settle(plan) }, options);
  }

  async #fill({ plan, column }: Unfilled, named: Named | undefined, options: RunOptions): Promise<Result> {
    const { name, type, reasonColumn } = column;
    this.#isSplit = true;
    const result = await this.#resultOf({ ...plan, with: named }, options);
    const rows = revive(result);
    const cells = await fillColumn(column, rows, options);
    for (const [index, row] of rows.entries()) {
      const reason = cells[index]?.reason;
      if (reason !== undefined) this.failures.push({ column: name, row, reason });
    }
    const values = cells.map(({ value }) => value);
    const reasons = cells.map(({ reason }) => reason ?? null);
    const filled = withColumn(result, name, type, values);
    return reasonColumn ? withColumn(filled, reasonColumn, "string", reasons) : filled;
  }

  /** `named` holds the entries of WITH that this part of the plan may use. */
  async #settled(part: unknown, named: Named): Promise<unknown> {
    if (part instanceof Unfilled) {
      const whole = { ...this.options, limit: undefined, lineage: undefined };
      const result = this.#filled.get(part) ?? (await this.#fill(part, named, whole));
      this.#filled.set(part, result);
      const columns = result.table_schema;
      return { columns, rows: result.rows.map((row) => columns.map(({ name }) => row[name])) };
    }
    if (!hasParts(part)) return part;
    const own = "steps" in part && Array.isArray(part.steps) ? (part as Plan).with : undefined;
    const known = [...named];
    for (const { name, plan } of own ?? []) known.push({ name, plan: (await this.#settled(plan, known)) as Plan });
    const entries: [string, unknown][] = [];
    for (const [key, value] of Object.entries(part))
      entries.push([key, own && value === own ? known.slice(named.length) : await this.#settled(value, known)]);
    return Array.isArray(part) ? entries.map(([, value]) => value) : Object.fromEntries(entries);
  }
}
