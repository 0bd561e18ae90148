import { raw } from "@prisma/client/runtime/client";
import { empty, join, type Sql, sql } from "@/lib/db/client";
import { listOf } from "@/lib/db/read-only/text";
import { newId, type Slot, type Term } from "../planner/term";

/** A FROM and a WHERE, in which the columns of a node can be read by their ids. */
export interface Block {
  from: Sql;
  where: Sql[];
  /** Columns of jsonb that say which answers produced a row. */
  traces: string[];
  isJoin?: boolean;
  /** While it reads one table only: makes a plain comparison part of that reading. */
  narrow?: (comparison: Term) => void;
}

/** Only for the compiler's own words and ids. */
export const own = (text: string): Sql => raw(text);

export const idsOf = (slots: Slot[]) => slots.map(({ id }) => own(id));

export const selectFrom = ({ from, where }: Block, cells: Sql[], before = empty): Sql =>
  sql`SELECT ${before} ${listOf(cells)} FROM ${from} ${where.length > 0 ? sql`WHERE ${join(where, " AND ")}` : empty}`;

export const blockOf = (select: Sql, traces: string[] = [], names: string[] = []): Block => ({
  from: sql`(${select}) ${own(newId("t"))} ${names.length > 0 ? own(`(${names.join(", ")})`) : empty}`,
  where: [],
  traces,
});

/** A subquery of a block, with these cells and its traces. */
export const nested = (block: Block, cells: Sql[], before = empty, after = empty): Block =>
  blockOf(sql`${selectFrom(block, [...cells, ...block.traces.map(own)], before)} ${after}`, block.traces);

export const traceOf = ({ traces }: Block) => own(`jsonb_build_array(${traces.join(", ")})`);
