import { z } from "zod";
import { AppError } from "@/lib/errors";
import { LIMITS, pastLimit } from "@/lib/limits";
import { runtime } from "@/lib/runtime/current";
import { type Sql, sql } from "../client";
import type { Statement, TextRows } from "./statement";
import { textOf } from "./text";

const BEGIN = `BEGIN READ ONLY; SET LOCAL TimeZone = 'UTC'; SET LOCAL DateStyle = 'ISO, MDY';
  SET LOCAL IntervalStyle = iso_8601; SET LOCAL jit = off`;

async function run({ text, values }: Sql, seconds: number): Promise<TextRows> {
  const client = await runtime().pool.connect();
  try {
    await client.query(`${BEGIN}; SET LOCAL statement_timeout = ${Math.ceil(seconds * 1000)}`);
    const types = { getTypeParser: () => String };
    return (await client.query<TextRows[number]>({ text, values, rowMode: "array", types })).rows;
  } catch (error) {
    if (!(error instanceof Error && "code" in error && /^(2[12]|5[34]|0A)/.test(String(error.code)))) throw error;
    throw new AppError("invalid_input", error.message, { cause: error });
  } finally {
    await client.query("ROLLBACK").finally(() => client.release());
  }
}

export async function readOnly(
  statement: Statement,
  { signal, seconds = LIMITS.querySeconds }: { signal?: AbortSignal; seconds?: number } = {},
): Promise<TextRows> {
  signal?.throwIfAborted();
  const rows = await run(textOf(statement), seconds);
  if (rows.length > LIMITS.queryRows + 1) throw pastLimit("queryRows");
  return rows;
}

const planSchema = z.tuple([z.object({ Plan: z.object({ "Plan Rows": z.number() }) })]);

export async function estimatedRows(statements: Statement[]): Promise<number[]> {
  const estimates: number[] = [];
  for (const statement of statements) {
    const rows = await run(sql`EXPLAIN (FORMAT JSON) ${textOf(statement)}`, LIMITS.querySeconds);
    estimates.push(planSchema.parse(JSON.parse(rows[0]?.[0] ?? ""))[0].Plan["Plan Rows"]);
  }
  return estimates;
}
