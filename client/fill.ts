import PQueue from "p-queue";
import pRetry from "p-retry";
import type { Json } from "@/lib/plan/plan";
import { spell, type Value } from "./json";
import type { RunOptions } from "./run";

export type Row = Record<string, Value>;
export type Filler = (row: Row, attempt: { signal: AbortSignal }) => Promise<Value | undefined> | Value | undefined;

export interface FillOptions {
  /** Of the column, such as "string" or "array<integer>". */
  type: string;
  /** How many rows are worked on at once. 8 unless given. */
  concurrency?: number;
  /** For each attempt. 30,000 unless given. */
  timeoutMs?: number;
  /** Further attempts for a row that failed. None unless given. */
  retries?: number;
  /** The wait before the first of them, which then doubles. 250 unless given. */
  retryDelayMs?: number;
  /** Adds a column of this name, with the reason for each row that failed. */
  reasonColumn?: string;
}

export interface AsyncColumn extends FillOptions {
  name: string;
  fill: Filler;
}

export interface Filled {
  value: Json;
  reason?: string;
}

/** Whatever the function threw. Unwrapped, p-retry would give up on a TypeError and on what is no Error. */
class RowFailure extends Error {}

/** A longer timer would fire at once. */
const LONGEST_TIMER_MS = 2 ** 31 - 1;

/** What PostgreSQL calls them. */
const OTHER_NAMES: [RegExp, string][] = [
  [/^(?:int\d?|bigint|smallint)$/i, "integer"],
  [/^(?:numeric|real|float\d)$/i, "double"],
  [/^bool$/i, "boolean"],
  [/^jsonb$/i, "json"],
  [/^timestamptz$/i, "timestamp"],
];

/** By its form alone. One value that the server refuses would spoil every row that is sent with it. */
function fits(value: Json, type: string): boolean {
  const [, name = "", inner = ""] = /^(\w*)(?:<(.*)>)?/s.exec(type.trim()) ?? [];
  const kind = OTHER_NAMES.find(([names]) => names.test(name))?.[1] ?? name.toLowerCase();
  if (value === null || kind === "json") return true;
  if (kind === "array") return Array.isArray(value) && value.every((item) => fits(item, inner));
  if (kind === "embedding") return Array.isArray(value) && value.length === parseInt(inner);
  if (kind === "struct") return typeof value === "object" && !Array.isArray(value);
  if (kind === "boolean") return typeof value === "boolean";
  if (typeof value === "object" || typeof value === "boolean") return false;
  if (kind === "integer") return /^-?\d+$/.test(String(value));
  if (["decimal", "float", "double"].includes(kind)) return /^(-?(\d[\d.e+-]*|Infinity)|NaN)$/.test(String(value));
  return typeof value === "string" && (!["date", "timestamp"].includes(kind) || !Number.isNaN(Date.parse(value)));
}

/** Ends on time even if the function ignores its signal. */
async function attempt({ fill, timeoutMs = 30_000 }: AsyncColumn, row: Row, stop: AbortSignal) {
  const deadline = new AbortController();
  const tooSlow = () => deadline.abort(new Error(`It took longer than ${timeoutMs} ms.`));
  const timer = setTimeout(tooSlow, Math.min(timeoutMs, LONGEST_TIMER_MS));
  const signal = AbortSignal.any([stop, deadline.signal]);
  let giveUp = () => {};
  const aborted = new Promise<never>((_, reject) => (giveUp = () => reject(signal.reason as unknown)));
  signal.addEventListener("abort", giveUp);
  try {
    return spell(await Promise.race([aborted, (async () => fill(row, { signal }))()]));
  } catch (cause) {
    throw new RowFailure(cause instanceof Error ? cause.message || cause.name : String(cause), { cause });
  } finally {
    clearTimeout(timer);
    signal.removeEventListener("abort", giveUp);
  }
}

async function fillRow(column: AsyncColumn, row: Row, signal: AbortSignal): Promise<Filled> {
  const { retries = 0, retryDelayMs: minTimeout = 250, type } = column;
  try {
    const value = await pRetry(() => attempt(column, row, signal), { retries, minTimeout, signal });
    if (fits(value, type)) return { value };
    return { value: null, reason: `${JSON.stringify(value).slice(0, 100)} is not of type ${type}.` };
  } catch (error) {
    if (error instanceof RowFailure) return { value: null, reason: error.message };
    throw error;
  }
}

/** In the order of the rows. A row's failure is its own, and fails no other. */
export async function fillColumn(column: AsyncColumn, rows: Row[], options: RunOptions): Promise<Filled[]> {
  const queue = new PQueue({ concurrency: column.concurrency ?? 8 });
  const over = new AbortController();
  const signals = options.signal ? [over.signal, options.signal] : [over.signal];
  let done = 0;
  async function work(row: Row) {
    // One for each row, since Node warns of a signal that many listen to.
    const signal = AbortSignal.any(signals);
    const filled = await fillRow(column, row, signal);
    options.onProgress?.({ step: column.name, done: ++done, total: rows.length });
    return filled;
  }
  try {
    return await Promise.all(rows.map((row) => queue.add(() => work(row))));
  } catch (error) {
    queue.clear();
    over.abort(error);
    throw error;
  }
}
