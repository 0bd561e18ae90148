// The worker thread that holds the embedded database. Whatever is thrown here ends it, and another takes its place.
import { parentPort, workerData } from "node:worker_threads";
import { z } from "zod";
import { task } from "@/lib/files/thread-task";
import { LIMITS } from "@/lib/limits";
import { exchange, type Request } from "../read-only/embedded/exchange";
import { READ_ONLY } from "../read-only/transaction";
import { capMemory, requestCancel, runScript, sendMessages } from "./backend";
import { joined, transferOf } from "./bytes";
import { startOrCreate } from "./start";

declare global {
  var sentrylensInterrupt: (() => void) | undefined;
}

const UPKEEP_MS = 2000;
/** How much a start after a crash may have to replay. */
const LOG_BYTES = 256 * 2 ** 20;
/** ReadyForQuery, outside any transaction. */
const IDLE = Buffer.from("Z\0\0\0\x05I", "latin1");

const pglite = await startOrCreate(z.string().parse(workerData));
let lastUpkeep = performance.now();

/** What a server's background processes would see to. */
async function keepUp(): Promise<void> {
  // A plan that was made for an empty table does not suit the flood that follows.
  runScript(pglite, "DISCARD PLANS");
  const due = `SELECT FROM pg_control_checkpoint() WHERE pg_current_wal_lsn() - redo_lsn > ${LOG_BYTES}`;
  if ((await pglite.query(due)).rows.length > 0) runScript(pglite, "CHECKPOINT");
  lastUpkeep = performance.now();
}

const orders = {
  /** For a new connection, since the last may have left a transaction open. */
  reset: (_: null) => runScript(pglite, "ROLLBACK"),

  /** Messages of PostgreSQL's protocol, and all that it answers. */
  async send(messages: Uint8Array): Promise<Uint8Array> {
    const chunks: Uint8Array[] = [];
    sendMessages(pglite, messages, (chunk) => chunks.push(chunk.slice()));
    const reply = joined(chunks);
    if (performance.now() - lastUpkeep > UPKEEP_MS && IDLE.equals(reply.subarray(-IDLE.length))) await keepUp();
    return reply;
  },

  /** One statement that can only read, with a cap on its memory. An interrupt cancels it, but only once it is due. */
  read: task(({ request, dueAt }: { request: Request; dueAt: number }): Uint8Array => {
    runScript(pglite, `BEGIN; ${READ_ONLY}`);
    const uncap = capMemory(pglite.Module, LIMITS.querySliceMemoryBytes);
    try {
      return exchange(pglite, request, (isRunning) => {
        const cancel = () => void (Date.now() >= dueAt && requestCancel(pglite.Module));
        globalThis.sentrylensInterrupt = isRunning ? cancel : undefined;
      });
    } finally {
      uncap();
      runScript(pglite, "ROLLBACK");
    }
  }),

  close: (_: null) => pglite.close(),
};
export type Orders = typeof orders;

let lastOrder: Promise<unknown> = Promise.resolve();
parentPort?.on("message", ({ name, input }: { name: keyof Orders; input: never }) => {
  lastOrder = lastOrder.then(async () => {
    const answer = await orders[name](input);
    parentPort?.postMessage(answer, transferOf(answer));
  });
});
