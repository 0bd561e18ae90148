import { z } from "zod";
import { allowedProject, type Right, type Scope } from "@/lib/auth/scope";
import { parseInput } from "@/lib/errors";
import type { Cell, ColumnType, Table } from "./table";

interface ValueOf {
  string: string;
  integer: number;
  float: number;
  boolean: boolean;
  timestamp: Date;
}

export type Row<Columns extends Record<string, ColumnType>> = {
  [Name in keyof Columns]?: ValueOf[Columns[Name]] | null;
};

export interface Tool {
  name: string;
  /** Written for a model: what it gives, and when to use it. */
  description: string;
  input: z.ZodObject;
  /** What the caller needs. A tool that changes anything needs "write". */
  right: Right;
  /** Validates the arguments, and runs the tool with the caller's rights. */
  run: (scope: Scope, input: unknown) => Promise<Table>;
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

/** Defines a tool once, for chat and REST alike. */
export function defineTool<Shape extends z.ZodRawShape, const Columns extends Record<string, ColumnType>>(definition: {
  name: string;
  description: string;
  input: Shape;
  columns: Columns;
  right?: Right;
  run(
    scope: Scope,
    input: z.output<z.ZodObject<Shape>>,
  ): Promise<{ rows: Row<Columns>[]; total?: number; note?: string }>;
}): Tool {
  const { name, description, columns, right = "read" } = definition;
  const input = z.strictObject(definition.input);
  const cellOf = (value: ValueOf[ColumnType] | null | undefined): Cell =>
    value instanceof Date ? value.toISOString() : (value ?? null);
  return {
    name,
    description,
    input,
    right,
    async run(scope, given) {
      allowedProject(scope, right);
      const { rows, total = rows.length, note } = await definition.run(scope, parseInput(input, given));
      return {
        table_schema: Object.entries(columns).map(([column, type]) => ({ name: column, type })),
        rows: rows.map((row) =>
          Object.fromEntries(Object.keys(columns).map((column) => [column, cellOf(row[column])])),
        ),
        returned_result_count: rows.length,
        total_result_count: total,
        ...(note && { note }),
      };
    },
  };
}
