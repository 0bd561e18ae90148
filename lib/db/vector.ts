import { type Sql, sql } from "./client";

const SCALE = 1e6;
/** What `vector_send` puts before the numbers. */
const HEADER_BYTES = 4;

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

/** SQL for a vector as text that `decodeVector` reads. Printing its decimals would take many times as long. */
export const encoded = (vector: Sql) => sql`encode(vector_send(${vector}), 'base64')`;

export function decodeVector(text: string): Float32Array {
  return new Float32Array(new Uint8Array(Buffer.from(text, "base64").subarray(HEADER_BYTES).swap32()).buffer);
}
