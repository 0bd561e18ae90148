import type { Json } from "@/lib/plan/plan";

/** What a cell, a parameter or a constant may hold on the caller's side. */
export type Value = string | number | bigint | boolean | null | Date | readonly Value[] | { [key: string]: Value };

const isBeyondJson = (value: unknown) =>
  typeof value === "bigint" || (typeof value === "number" && !Number.isFinite(value));

/** As the server spells values. Left to itself, JSON would refuse a bigint and make NaN a null. */
export const stringify = (value: unknown) =>
  JSON.stringify(value, (_, each: unknown) => (isBeyondJson(each) ? String(each) : each));

/** A copy, so that what the caller changes later changes no query. */
export const spell = (value: unknown) => JSON.parse(stringify(value ?? null)) as Json;
