import { raw } from "@prisma/client/runtime/client";
import { AppError, hasCode } from "@/lib/errors";
import { LIMITS } from "@/lib/limits";
import { type Sql, sql } from "../../client";
import { OUT_OF_MEMORY, QUERY_CANCELED } from "../failures";
import type { Reading } from "../reader";
import type { Source } from "../statement";
import { listOf } from "../text";
import { copyFileOf, textRowsOf } from "./exchange";
import { requestOf, type Slice, TERMINATED } from "./slices";

const AIM_MS = 40;
const FIRST_ROWS = 256;

/** What the migrations define besides tables, since a statement may name any of it. */
const DEFINITIONS = sql`
  SELECT format('CREATE EXTENSION IF NOT EXISTS %I', extname) FROM pg_extension
  UNION ALL
  SELECT format('CREATE TYPE %s AS ENUM (%s)', enumtypid::regtype,
    string_agg(quote_literal(enumlabel), ', ' ORDER BY enumsortorder))
  FROM pg_enum JOIN pg_type t ON t.oid = enumtypid WHERE typnamespace = 'public'::regnamespace GROUP BY enumtypid
  UNION ALL
  SELECT pg_get_functiondef(p.oid) FROM pg_proc p
  WHERE pronamespace = 'public'::regnamespace AND prokind = 'f'
    AND NOT EXISTS (SELECT FROM pg_depend WHERE classid = 'pg_proc'::regclass AND objid = p.oid AND deptype = 'e')`;

/** Reads out of the main database what another needs to run the same statement. */
export function createCopier(slice: Slice, reading: Reading) {
  const rowsOf = async (query: Sql) => textRowsOf((await slice(requestOf(query), reading)).reply);

  async function keysOf({ key }: Source) {
    const [row] = await rowsOf(sql`SELECT min(${key.column}), max(${key.column}) FROM ${key.table}`);
    const [first, last] = row ?? [];
    return first && last ? { first: BigInt(first), last: BigInt(last) } : { first: 1n, last: 0n };
  }

  async function part({ columns, from, where, key }: Source, first: bigint, last: bigint, rows: number) {
    const [found] = await rowsOf(
      sql`SELECT ${key.column} FROM ${key.table} WHERE ${key.column} BETWEEN ${first}::bigint AND ${last}::bigint
        ORDER BY 1 OFFSET ${rows - 1} LIMIT 1`,
    );
    const end = BigInt(found?.[0] ?? last);
    const cells = listOf(columns.map((column) => sql`(${column.sql})::${raw(column.type)}`));
    const query = sql`SELECT ${cells} FROM ${from}
      WHERE (${where}) AND ${key.sql} BETWEEN ${first}::bigint AND ${end}::bigint`;
    const { reply, tookMs } = await slice({ ...requestOf(query), binary: true }, reading);
    return { file: copyFileOf(reply), end, tookMs };
  }

  /** Files for COPY, each of as many rows as take about `AIM_MS`. */
  async function* filesOf(source: Source, { first, last }: Awaited<ReturnType<typeof keysOf>>) {
    let rows = FIRST_ROWS;
    let fastestMs = Infinity;
    while (first <= last) {
      try {
        const { file, end, tookMs } = await part(source, first, last, rows);
        if (file) yield file;
        first = end + 1n;
        if (file) fastestMs = Math.min(fastestMs, tookMs);
        // A join may cost more than the aim however few the rows, and then more of them are the way out.
        const aimMs = Math.min(AIM_MS + fastestMs * 2, LIMITS.querySliceMs / 2);
        rows = Math.min(Math.ceil(rows * Math.min(2, aimMs / tookMs)), LIMITS.queryRows);
      } catch (error) {
        if (!hasCode(error, QUERY_CANCELED, TERMINATED, OUT_OF_MEMORY, "too_large")) throw error;
        if (rows === 1) {
          const message = `One row of ${source.name} takes too long to read. Ask for fewer of its columns.`;
          throw new AppError("too_slow", message, { cause: error });
        }
        rows = Math.ceil(rows / 16);
      }
    }
  }

  return { definitions: async () => (await rowsOf(DEFINITIONS)).flat().join(";\n"), keysOf, filesOf };
}
