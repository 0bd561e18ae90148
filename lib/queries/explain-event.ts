import type { Scope } from "@/lib/auth/scope";
import { AppError } from "@/lib/errors";
import { tellingExceptions } from "@/lib/grouping/exceptions";
import { compareFingerprints } from "./compare-fingerprints";
import type { ErrorDetail } from "./get-error";
import { type FingerprintRow, listFingerprints } from "./list-fingerprints";

export type Explanation = Awaited<ReturnType<typeof explainEvent>>;

/** A fingerprint beside the one that it joined, if it came by similarity. */
export async function similarityOf(scope: Scope, { id, arrival }: FingerprintRow) {
  if (arrival?.by !== "similarity") return undefined;
  return { verdict: arrival.verdict, ...(await compareFingerprints(scope, id, arrival.otherId)) };
}

/** Why an event is in its issue: its fingerprint, how that came there, and what became of each frame. */
export async function explainEvent(scope: Scope, event: ErrorDetail) {
  const [fingerprint] = await listFingerprints(scope, {
    issueId: event.issueId,
    fingerprintId: event.fingerprintId,
    limit: 1,
  });
  if (!fingerprint) throw new AppError("conflict", "This event has just moved to another issue. Ask again.");
  return {
    fingerprint,
    /** The rule that set its custom fingerprint. */
    rule: event.fingerprintRule,
    /** The most telling first. */
    exceptions: tellingExceptions({ ...event, exceptions: event.groupedExceptions }),
    similarity: await similarityOf(scope, fingerprint),
  };
}
