import type { Transaction } from "@/lib/db/client";
import type { FingerprintParts } from "@/lib/grouping/fingerprint";
import { headlineOf, logHashOf, logPartsOf } from "@/lib/grouping/log-fingerprint";
import type { PatternMiner } from "@/lib/grouping/patterns/miner";
import type { Admitted } from "@/lib/rules/compile";
import { followPatterns } from "./logs/follow-patterns";
import type { Patterns } from "./logs/stored-patterns";

export interface KeyedEvent extends Admitted {
  hash: string;
  parts: FingerprintParts;
  /** For a log record. */
  patternId?: number;
}

export const isKeyed = (admitted: Admitted): admitted is KeyedEvent => "hash" in admitted;

export function keyLog({ event, severity }: Admitted, miner: PatternMiner, found: number): KeyedEvent {
  const patternId = miner.resolve(found);
  const parts = logPartsOf(event, severity, miner.textOf(patternId));
  return { event, severity, hash: logHashOf(parts, severity, patternId), parts, patternId };
}

/** Gives each log record its fingerprint. All are mined first, since a later one may widen an earlier one's pattern. */
export async function keyEvents(
  tx: Transaction,
  projectId: number,
  { miner, save }: Patterns,
  events: Admitted[],
): Promise<KeyedEvent[]> {
  const keying = events.map((admitted) => {
    if (isKeyed(admitted)) return () => admitted;
    const found = miner.add(headlineOf(admitted.event), admitted.severity !== "info");
    return () => keyLog(admitted, miner, found);
  });
  await followPatterns(tx, projectId, await save());
  return keying.map((key) => key());
}
