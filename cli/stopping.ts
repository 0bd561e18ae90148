import { once } from "node:events";

/** After this long, work that has not wound down is cut off. The database survives that. */
const GRACE_MS = 20_000;

const controller = new AbortController();

/** Fires when the process is asked to end, so that work stops between two commits and the database is closed. */
export const stopping = controller.signal;

export function stop(): void {
  controller.abort();
  setTimeout(() => process.exit(1), GRACE_MS).unref();
}

export async function untilStopping(): Promise<void> {
  if (!stopping.aborted) await once(stopping, "abort");
}

process.on("SIGINT", stop).on("SIGTERM", stop);
// The launcher was killed outright. Without this we would live on, holding the data folder.
process.on("disconnect", stop).channel?.unref();
