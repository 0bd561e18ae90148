import { createHash, randomUUID } from "node:crypto";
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

/** A time of day or since 1970, to the millisecond or finer. Shippers put one in every record. */
const FINE_TIME = /\d:\d\d[.,]\d{3}|"(?:date|time|timestamp|ts)": ?\d{10}(?:\.\d|\d{3})/;

/**
 * What the ids of a batch's records are made from. With fine times, the same bytes can only be a retry. Without them,
 * they may well be the same thing happening again.
 */
function batchNameOf(body: Buffer, sender: unknown[]): string {
  if (!FINE_TIME.test(body.toString("latin1", 0, 65_536))) return randomUUID();
  return createHash("sha256").update(JSON.stringify(sender)).update(body).digest("hex");
}

/** Stores a body of lines, JSON lines or a JSON array. */
export async function receiveLogs(scope: Scope, body: Buffer, { source, file, service, timezone }: LogsOptions = {}) {
  const store = new EventStore(scope, { channel: "logs", isLive: file === undefined });
  await check(body);
  const options = {
    rules: timezone ? rulesSchema.parse({ timezone }) : undefined,
    keepsFaults: true,
    ...(file === undefined && { source: batchNameOf(body, [source, service]) }),
  };
  const faults: string[] = [];
  for await (const readings of readSource(scope, file ?? source ?? "", [...inPieces(body)], options)) {
    await store.add(eventsIn(readings).map((event) => (event.service || !service ? event : { ...event, service })));
    faults.push(...faultsIn(readings).map(({ line, reason }) => `line ${line}: ${reason}`));
  }
  await store.flush();
  return { ...store.tally, faults };
}
