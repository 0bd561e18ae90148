import { createHash } from "node:crypto";
import { z } from "zod";
import type { Report } from "@/lib/formats/event";
import { culpritOf, identityOf, locationOf, tellingFrames } from "./frames";
import { maskMessage } from "./mask";
import { shortTypeName } from "./title";

/** Stored with every fingerprint. Raise it with any change that gives an event another key. */
export const FINGERPRINT_VERSION = 1;

const UNPARSED_LINES = 40;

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

export const digest = (value: unknown, length: number) =>
  createHash("sha256").update(JSON.stringify(value)).digest("hex").slice(0, length);

function signatureOf({ exceptions, stackText }: Report): string {
  if (culpritOf(exceptions) ?? exceptions.length > 1) {
    return digest(
      exceptions.map(({ type, frames }) => [shortTypeName(type), ...tellingFrames(frames).map(identityOf)]),
      12,
    );
  }
  // A stack that no parser reads still tells two bugs apart, once its values are masked.
  return stackText?.trim() ? digest([...new Set(stackText.split("\n", UNPARSED_LINES).map(maskMessage))], 12) : "";
}

/** The parts that say where an event comes from. */
export function placeOf(report: Report): Omit<FingerprintParts, "pattern"> {
  const culprit = culpritOf(report.exceptions);
  return {
    service: report.service ?? "",
    symbol: shortTypeName(report.errorType),
    location: culprit ? locationOf(culprit) : "",
    stack: signatureOf(report),
  };
}

export function fingerprintOf(report: Report): { hash: string; parts: FingerprintParts } {
  const { service, symbol, location, stack } = placeOf(report);
  const parts = { service, symbol, location, pattern: maskMessage(report.message), stack };
  return { hash: digest(Object.values(parts), 32), parts };
}

export function printFingerprint({ service, symbol, location, pattern, stack }: FingerprintParts): string {
  return [service, symbol, location, pattern].map((part) => part || "-").join(" | ") + (stack && ` | stack ${stack}`);
}
