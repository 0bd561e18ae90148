// The worker thread that reads and writes the files of tables.
import { createRedactor } from "@/lib/redaction/redactor";
import type { RedactionRules } from "@/lib/redaction/rules";
import { maskRows } from "@/lib/tabular/mask";
import { type ReadOptions, readTable as read } from "@/lib/tabular/read";
import { slicesOf } from "@/lib/tabular/slices";
import { writeTable as write } from "@/lib/tabular/write";
import { task } from "./thread-task";

type TableFile = ReadOptions & { data: Uint8Array | string };

/** Masked, and ready to store. A million rows as values would take the main thread seconds to receive. */
export const readSlices = task(async ({ data, redaction, ...options }: TableFile & { redaction: RedactionRules }) => {
  const table = await read(data, options);
  const notes = [...table.notes, ...maskRows(table, createRedactor(redaction))];
  return { columns: table.columns, slices: [...slicesOf(table.rows)], added: table.rows.length, notes };
});

export const writeTable = task(write);
