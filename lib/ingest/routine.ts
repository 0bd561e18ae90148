// Most batches bring only more of what is known. Those are placed from memory and committed in one statement, which
// checks first that the memory is right. So the project's lock is never held while we wait for the network.
import { LRUCache } from "lru-cache";
import { sql } from "@/lib/db/client";
import { textArray } from "@/lib/db/binary-array";
import { GROUPING_LOCK } from "@/lib/db/locks";
import { headlineOf } from "@/lib/grouping/log-fingerprint";
import { firstOfEach } from "@/lib/lists";
import type { Admitted } from "@/lib/rules/compile";
import { runtime } from "@/lib/runtime/current";
import type { StoredFingerprint } from "./add-fingerprints";
import { type Outcome, type Placed, storing } from "./insert-events";
import { isKeyed, keyLog } from "./key-events";
import { lastPatterns } from "./logs/stored-patterns";

const remembered = new LRUCache<string, StoredFingerprint>({ max: 20_000 });

/** @param isRoutine False for an issue whose next events need a closer look too, so that no batch is sent in vain. */
export function rememberPlaces(
  projectId: number,
  fingerprints: Iterable<StoredFingerprint>,
  isRoutine: (issueId: number) => boolean,
): void {
  for (const { id, hash, issueId, embedded } of fingerprints) {
    const place = isRoutine(issueId) ? { id, hash, issueId, embedded } : undefined;
    remembered.set(`${projectId} ${hash}`, place);
  }
}

function placesFromMemory(projectId: number, events: Admitted[]) {
  const patterns = events.every(isKeyed) ? undefined : lastPatterns(projectId);
  function keyedOf(admitted: Admitted) {
    if (isKeyed(admitted)) return admitted;
    const found = patterns?.miner.find(headlineOf(admitted.event));
    return patterns && found !== undefined ? keyLog(admitted, patterns.miner, found) : undefined;
  }
  const placed: Placed[] = [];
  for (const admitted of events) {
    const keyed = keyedOf(admitted);
    const fingerprint = keyed && remembered.get(`${projectId} ${keyed.hash}`);
    if (!fingerprint) return undefined;
    placed.push({ keyed, fingerprint, isStored: true });
  }
  return { placed, revision: patterns?.revision ?? null };
}

/** Undefined when the batch needs more than that, and then nothing has been written. */
export async function commitIfRoutine(
  projectId: number,
  events: Admitted[],
  isLive = false,
): Promise<Placed[] | undefined> {
  const { placed, revision } = placesFromMemory(projectId, events) ?? {};
  if (!placed) return undefined;
  const expected = firstOfEach(placed, ({ keyed }) => keyed.hash + keyed.severity).map(
    ({ fingerprint, keyed: { severity } }) => ({ ...fingerprint, severity }),
  );
  const ids = textArray(events.map(({ event }) => event.id));
  const isRoutine = sql`lock_if_routine(${GROUPING_LOCK}::int, ${projectId}::int, ${JSON.stringify(expected)}::jsonb, ${revision}::int, ${ids}, ${isLive}::boolean)`;
  const { text, values } =
    sql`SELECT CASE WHEN ${isRoutine} THEN ${storing(projectId, placed, new Date())} END AS outcome`;
  const { rows } = await runtime().pool.query<{ outcome: Outcome | null }>(text, values);
  return rows[0]?.outcome ? placed : undefined;
}
