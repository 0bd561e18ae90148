import type pg from "pg";
import { AppError } from "@/lib/errors";
import { checkpoint, type WorkOptions } from "@/lib/progress";
import { plural } from "@/lib/text";
import { withBareTables } from "./bare-tables";
import { readLines, summarise, type Summary, writeLines } from "./rows";
import { listTables, readSequences, writeSequences } from "./tables";

export interface Copied {
  rows: number;
  sequences: number;
  tables: (Summary & { table: string })[];
}

/** Replaces the target's rows with the source's, in the same schema, and throws unless every table then matches. */
export async function copyAll(source: pg.ClientBase, target: pg.ClientBase, options: WorkOptions): Promise<Copied> {
  const tables = await listTables(source);
  const sequences = await readSequences(source);
  let [done, total] = [0, 0];
  for (const { name, filter } of tables) {
    const { rows } = await source.query<{ count: string }>(`SELECT count(*) FROM ${name} WHERE ${filter}`);
    total += Number(rows[0]?.count);
  }

  async function fill(): Promise<void> {
    for (const table of tables) {
      await target.query(`DELETE FROM ${table.name}`);
      let writing = Promise.resolve();
      // One database reads the next batch while the other writes this one.
      for await (const lines of readLines(source, table)) {
        await writing;
        (writing = writeLines(target, table, lines)).catch(() => {});
        await checkpoint(options, { step: "Copying rows", done: (done += lines.length), total });
      }
      await writing;
    }
    await writeSequences(target, sequences);
  }
  await withBareTables(target, fill, (done, total) =>
    checkpoint(options, { step: "Building indexes and keys", done, total }),
  );

  const copied: Copied["tables"] = [];
  for (const table of tables) {
    const [sent, arrived] = await Promise.all([summarise(source, table), summarise(target, table)]);
    if (sent.rows !== arrived.rows || sent.checksum !== arrived.checksum) {
      const [was, is] = [sent, arrived].map(({ rows, checksum }) => `${plural(rows, "row")}, checksum ${checksum}`);
      throw new AppError("conflict", `The copy of ${table.name} (${is}) differs from its source (${was})`);
    }
    await target.query(`ANALYZE ${table.name}`);
    copied.push({ table: table.name, ...sent });
    await checkpoint(options, { step: "Verifying tables", done: copied.length, total: tables.length });
  }
  return { rows: total, sequences: sequences.length, tables: copied };
}
