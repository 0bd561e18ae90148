// Arrays in PostgreSQL's binary format, which a driver sends for a Buffer. Neither side then escapes or scans the
// values, as both would for JSON or for an array's text. COPY is no faster, and cannot be part of a larger statement.
import { storable } from "@/lib/text";
import { type Sql, sql } from "./client";

const TYPE_IDS = { int4: 23, text: 25, timestamp: 1114 };
const HEADER_BYTES = 20;
const POSTGRES_EPOCH = Date.UTC(2000, 0);

/** @param write Puts a value at an offset, and answers with its length, or with -1 for a null. */
function pack<Value>(
  type: keyof typeof TYPE_IDS,
  values: Value[],
  valueBytes: number,
  write: (buffer: Buffer, value: Value, offset: number) => number,
): Buffer {
  const buffer = Buffer.allocUnsafe(HEADER_BYTES + 4 * values.length + valueBytes);
  let offset = 0;
  // One dimension, flags, the type, its length and its first index.
  for (const field of [1, 0, TYPE_IDS[type], values.length, 1]) offset = buffer.writeInt32BE(field, offset);
  for (const value of values) {
    const length = write(buffer, value, offset + 4);
    offset = buffer.writeInt32BE(length, offset) + Math.max(length, 0);
  }
  return buffer;
}

export function intArray(values: number[]): Sql {
  return sql`${pack("int4", values, 4 * values.length, (buffer, value, at) => buffer.writeInt32BE(value, at) - at)}::int[]`;
}

export function timestampArray(values: Date[]): Sql {
  const write = (buffer: Buffer, value: Date, at: number) =>
    buffer.writeBigInt64BE(BigInt(+value - POSTGRES_EPOCH) * 1000n, at) - at;
  return sql`${pack("timestamp", values, 8 * values.length, write)}::timestamp[]`;
}

export function textArray(values: (string | undefined)[]): Sql {
  const texts = values.map((value) => value && storable(value));
  const bytes = texts.reduce((sum, text) => sum + Buffer.byteLength(text ?? ""), 0);
  return sql`${pack("text", texts, bytes, (buffer, text, at) => (text === undefined ? -1 : buffer.write(text, at)))}::text[]`;
}
