import { randomUUID } from "node:crypto";
import type { Scope } from "@/lib/auth/scope";
import { AppError, isAppError } from "@/lib/errors";
import { textBytes } from "@/lib/formats/bytes";
import { eventsIn, faultsIn } from "@/lib/formats/reading";
import { LIMITS, pastLimit } from "@/lib/limits";
import { rulesSchema } from "@/lib/rules/schema";
import { EventStore } from "./event-store";
import { readSource } from "./read-source";

export interface LogsOptions {
  /** The sender, whose learned headers are kept apart from others'. */
  source?: string;
  /** Says that the body is this file from its start, so that what was sent before is not stored again. */
  file?: string;
  /** For records that name none. */
  service?: string;
  timezone?: string;
}

/** Nothing is stored of a body that cannot be read to its end, so that sending it again is safe. */
async function check(body: Buffer): Promise<void> {
  let size = 0;
  try {
    for await (const chunk of textBytes([body])) if ((size += chunk.length) > LIMITS.logTextBytes) break;
  } catch (error) {
    throw isAppError(error)
      ? new AppError(error.code, `Nothing was stored, because this is not a log that can be read: ${error.message}.`)
      : error;
  }
  if (size > LIMITS.logTextBytes) throw pastLimit("logTextBytes");
}

function* inPieces(body: Buffer, size = 256 * 1024) {
  for (let start = 0; start < body.length; start += size) yield body.subarray(start, start + size);
}

/** Stores a body of lines, JSON lines or a JSON array. */
export async function receiveLogs(scope: Scope, body: Buffer, { source, file, service, timezone }: LogsOptions = {}) {
  const store = new EventStore(scope, { channel: "logs", isLive: file === undefined });
  await check(body);
  const options = {
    rules: timezone ? rulesSchema.parse({ timezone }) : undefined,
    keepsFaults: true,
    ...(file === undefined && { source: randomUUID() }),
  };
  const faults: string[] = [];
  for await (const readings of readSource(scope, file ?? source ?? "", [...inPieces(body)], options)) {
    await store.add(eventsIn(readings).map((event) => (event.service || !service ? event : { ...event, service })));
    faults.push(...faultsIn(readings).map(({ line, reason }) => `line ${line}: ${reason}`));
  }
  await store.flush();
  return { ...store.tally, faults };
}
