import { z } from "zod";
import { allowedProject, type Right, type Scope } from "@/lib/auth/scope";
import { parseInput } from "@/lib/errors";
import type { WorkOptions } from "@/lib/progress";
import { logged } from "./log";
import type { FlatTable, Table } from "./table";

interface ValueOf {
  string: string;
  integer: number;
  float: number;
  boolean: boolean;
  timestamp: Date;
}

export type ColumnType = keyof ValueOf;

export type Row<Columns extends Record<string, ColumnType>> = {
  [Name in keyof Columns]?: ValueOf[Columns[Name]] | null;
};

interface Rows<Columns extends Record<string, ColumnType>> {
  rows: Row<Columns>[];
  total?: number;
  note?: string;
}

/** What a client may assume of a tool. These are MCP's hints. */
export interface Hints {
  readOnly: boolean;
  /** A second call with the same arguments changes nothing more. */
  idempotent: boolean;
  /** It may overwrite or take away, and not only add. */
  destructive: boolean;
  /** It reaches beyond the project's own data. */
  openWorld: boolean;
}

export interface Tool<Answer extends Table = Table> {
  name: string;
  /** Written for a model: what it gives, and when to use it. */
  description: string;
  input: z.ZodObject;
  /** What the caller needs. A tool that changes anything needs "write". */
  right: Right;
  hints: Hints;
  /** Validates the arguments, and runs the tool with the caller's rights. */
  run: (scope: Scope, input: unknown, signal?: AbortSignal) => Promise<Answer>;
}

/** Asking for more than the cap gets the cap, and the table says how many rows there are. */
export function cappedLimit(usual: number, cap: number) {
  return z
    .int()
    .min(1)
    .overwrite((limit) => Math.min(limit, cap))
    .default(usual)
    .describe(`How many rows, at most ${cap}`);
}

const MOST_ROWS = 200;

interface Described<Shape extends z.ZodRawShape> {
  name: string;
  description: string;
  input: Shape;
  /** For a tool that changes something. */
  writes?: Pick<Hints, "idempotent" | "destructive">;
}

type Run<Shape extends z.ZodRawShape, Result> = (
  scope: Scope,
  input: z.output<z.ZodObject<Shape>>,
  work: WorkOptions,
) => Promise<Result>;

/** A tool whose columns are known only when it has run. One without a `limit` of its own is given one. */
export function defineOpenTool<Shape extends z.ZodRawShape, Answer extends Table>(
  definition: Described<Shape> & { run: Run<Shape, Answer> },
): Tool<Answer> {
  const { name, description, writes } = definition;
  const right = writes ? "write" : "read";
  const own = z.strictObject(definition.input);
  const hasLimit = "limit" in definition.input;
  const limit = cappedLimit(MOST_ROWS, MOST_ROWS);
  return {
    name,
    description,
    input: hasLimit ? own : own.extend({ limit }),
    right,
    hints: { readOnly: !writes, idempotent: true, destructive: false, ...writes, openWorld: false },
    run: (scope, given, signal) =>
      logged(scope, name, async () => {
        allowedProject(scope, right);
        const { limit: most, ...others } = hasLimit
          ? { limit: undefined }
          : parseInput(z.looseObject({ limit }), given);
        const table = await definition.run(scope, parseInput(own, hasLimit ? given : others), { signal });
        const rows = table.rows.slice(0, most);
        return { ...table, rows, returned_result_count: rows.length };
      }),
  };
}

export function tableOf<const Columns extends Record<string, ColumnType>>(
  columns: Columns,
  { rows, total = rows.length, note }: Rows<NoInfer<Columns>>,
): FlatTable {
  const cellOf = (value: ValueOf[ColumnType] | null = null) => (value instanceof Date ? value.toISOString() : value);
  return {
    table_schema: Object.entries(columns).map(([name, type]) => ({ name, type })),
    rows: rows.map((row) => Object.fromEntries(Object.keys(columns).map((name) => [name, cellOf(row[name])]))),
    returned_result_count: rows.length,
    total_result_count: total,
    ...(note && { note }),
  };
}

/** Defines a tool once, for chat, MCP and REST alike. */
export function defineTool<Shape extends z.ZodRawShape, const Columns extends Record<string, ColumnType>>(
  definition: Described<Shape> & { columns: Columns; run: Run<Shape, Rows<NoInfer<Columns>>> },
): Tool<FlatTable> {
  const { columns, run } = definition;
  return defineOpenTool({ ...definition, run: async (...given) => tableOf(columns, await run(...given)) });
}
