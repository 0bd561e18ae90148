import { createHash } from "node:crypto";
import { z } from "zod";
import type { Report } from "@/lib/formats/event";
import { culpritOf, locationOf, tellingFrames } from "./frames";
import { maskMessage } from "./mask";
import { shortTypeName } from "./title";

/** Stored with every fingerprint. Raise it with any change that gives an event another key. */
export const FINGERPRINT_VERSION = 1;

export const fingerprintPartsSchema = z.object({
  service: z.string(),
  /** The exception's type. */
  symbol: z.string(),
  /** The culprit, as "file#function". */
  location: z.string(),
  pattern: z.string(),
  /** A hash of each exception's type and telling frames. Empty when there is no stack. */
  stack: z.string(),
});
export type FingerprintParts = z.infer<typeof fingerprintPartsSchema>;

const digest = (value: unknown, length: number) =>
  createHash("sha256").update(JSON.stringify(value)).digest("hex").slice(0, length);

export function fingerprintOf({ service = "", errorType, message, exceptions }: Report): {
  hash: string;
  parts: FingerprintParts;
} {
  const culprit = culpritOf(exceptions);
  const signature = exceptions.map(({ type, frames }) => [
    shortTypeName(type),
    ...tellingFrames(frames).map(locationOf),
  ]);
  const parts: FingerprintParts = {
    service,
    symbol: shortTypeName(errorType),
    location: culprit ? locationOf(culprit) : "",
    pattern: maskMessage(message),
    stack: culprit || exceptions.length > 1 ? digest(signature, 12) : "",
  };
  return { hash: digest(Object.values(parts), 32), parts };
}

export function printFingerprint({ service, symbol, location, pattern, stack }: FingerprintParts): string {
  return [service, symbol, location, pattern].map((part) => part || "-").join(" | ") + (stack && ` | stack ${stack}`);
}
