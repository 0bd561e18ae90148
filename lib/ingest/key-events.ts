import type { Transaction } from "@/lib/db/client";
import { fingerprintOf, type FingerprintParts } from "@/lib/grouping/fingerprint";
import { headlineOf, logHashOf, logPartsOf } from "@/lib/grouping/log-fingerprint";
import type { Admitted } from "@/lib/rules/compile";
import { followPatterns } from "./logs/follow-patterns";
import type { Patterns } from "./logs/stored-patterns";

export interface KeyedEvent extends Admitted {
  hash: string;
  parts: FingerprintParts;
  /** For a log record. */
  patternId?: number;
}

export const keyError = (admitted: Admitted): KeyedEvent => ({ ...admitted, ...fingerprintOf(admitted.event) });

/** Gives each event its fingerprint. Log records are mined first, since a later one may widen an earlier one's pattern. */
export async function keyEvents(
  tx: Transaction,
  projectId: number,
  { miner, save }: Patterns,
  events: Admitted[],
): Promise<KeyedEvent[]> {
  const mined = events.map(({ event, severity }) =>
    event.kind === "log" ? miner.add(headlineOf(event), severity !== "info") : undefined,
  );
  await followPatterns(tx, projectId, await save());
  return events.map((admitted, index) => {
    const first = mined[index];
    if (first === undefined) return keyError(admitted);
    const patternId = miner.resolve(first);
    const parts = logPartsOf(admitted.event, admitted.severity, miner.textOf(patternId));
    return { ...admitted, hash: logHashOf(parts, admitted.severity, patternId), parts, patternId };
  });
}
