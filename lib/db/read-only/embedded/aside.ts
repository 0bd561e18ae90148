import { type MessagePort, MessageChannel } from "node:worker_threads";
import { raw } from "@prisma/client/runtime/client";
import { Piscina } from "piscina";
import { runtime } from "@/lib/runtime/current";
import { inTurn } from "@/lib/turns";
import { sql } from "../../client";
import type { Reading } from "../reader";
import type { Source, TextRows } from "../statement";
import { listOf, quoted, textOf } from "../text";
import type { Step } from "./aside-thread";
import { createCopier } from "./copy";
import { requestOf, type Slice } from "./slices";

const tableAt = (index: number) => `copy_of_source_${index}`;

/** A copy holds only rows that are in scope, so it needs neither condition nor fence. */
function fromCopy(source: Source, index: number): Source {
  const columns = source.columns.map((column) => ({ ...column, sql: quoted(column.name) }));
  return { ...source, columns, from: raw(tableAt(index)), where: sql`true`, isFenced: false };
}

/** Ids are what the main database has indexes on. */
const indexesOf = ({ columns }: Source, index: number) =>
  columns
    .filter(({ type }) => type === "int8")
    .map(({ name }) => `CREATE INDEX ON ${tableAt(index)} (${quoted(name).text});`);

async function feed(port: MessagePort, reading: Reading, slice: Slice): Promise<void> {
  const { statement, isExplained } = reading;
  const send = (step: Step) => port.postMessage(step);
  const copier = createCopier(slice, reading);
  // All are bounded before any is copied, so that no table has newer rows than those that it refers to.
  const copies = await Promise.all(
    statement.sources.map(async (source) => ({ source, keys: await copier.keysOf(source) })),
  );
  send({ script: await copier.definitions() });
  for (const [index, { source, keys }] of copies.entries()) {
    const table = tableAt(index);
    const columns = listOf(source.columns.map(({ name, type }) => sql`${quoted(name)} ${raw(type)}`));
    send({ script: `CREATE UNLOGGED TABLE ${table} (${columns.text})` });
    for await (const file of copier.filesOf(source, keys)) send({ table, file });
    send({ script: `ANALYZE ${table}` });
  }
  const onCopies = { ...statement, sources: statement.sources.map(fromCopy) };
  const indexes = statement.sources.flatMap(indexesOf).join("");
  if (indexes && !isExplained) send({ indexes, explain: requestOf(textOf(onCopies, true)) });
  send({ request: requestOf(textOf(onCopies, isExplained)) });
}

/** Runs a statement in another thread, on a copy of the columns that it uses. The copy is made slice by slice. */
export function readAside(reading: Reading, slice: Slice): Promise<TextRows> {
  return inTurn("aside", async () => {
    reading.signal.throwIfAborted();
    const { port1, port2 } = new MessageChannel();
    port1.postMessage(runtime().settings.dataDir);
    const failed = new AbortController();
    const signal = AbortSignal.any([reading.signal, failed.signal]);
    feed(port1, { ...reading, signal }, slice).catch((error: unknown) => failed.abort(error));
    try {
      return await runtime().asideThread.run("read", Piscina.move(port2) as MessagePort, signal);
    } finally {
      failed.abort();
      port1.close();
    }
  });
}
