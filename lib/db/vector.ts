import { type Sql, sql } from "./client";

const SCALE = 1e6;

/** A vector as text for `vectorFrom`. */
export function packVector(vector: number[]): string {
  return `{${vector.map((value) => Math.round(value * SCALE)).join(",")}}`;
}

/** Vectors travel as whole numbers: the embedded database takes as long to parse 384 decimals as to search for them. */
export function vectorFrom(packed: Sql): Sql {
  return sql`l2_normalize(${packed}::text::int[]::vector)`;
}

export function vectorValue(vector: number[]): Sql {
  return vectorFrom(sql`${packVector(vector)}`);
}
