import { tooBusy } from "@/lib/errors";
import { LIMITS } from "@/lib/limits";

// What senders' requests hold of this process. Each process guards only its own memory, so nothing here is shared.

const load = { requests: 0, bytes: 0 };
const bytesOf = new WeakMap<Request, number>();

/** Runs a sender's request, unless too many are being worked on already. */
export async function withinCapacity<Result>(request: Request, work: () => Promise<Result>): Promise<Result> {
  if (load.requests >= LIMITS.requestsInProgress) throw tooBusy();
  load.requests++;
  bytesOf.set(request, 0);
  try {
    return await work();
  } finally {
    load.requests--;
    load.bytes -= bytesOf.get(request) ?? 0;
    bytesOf.delete(request);
  }
}

/** Counts bytes that a request keeps until it ends. */
export function hold(request: Request, bytes: number): void {
  const held = bytesOf.get(request);
  if (held === undefined) return;
  if (load.bytes + bytes > LIMITS.bytesInProgress) throw tooBusy();
  load.bytes += bytes;
  bytesOf.set(request, held + bytes);
}

/** A request that waits for its sender is no work for us. Otherwise slow senders could shut out all others. */
export async function whileIdle<Result>(request: Request, arrival: Promise<Result>): Promise<Result> {
  if (!bytesOf.has(request)) return arrival;
  load.requests--;
  try {
    return await arrival;
  } finally {
    load.requests++;
  }
}
