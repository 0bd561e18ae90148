import { allowedProject, type Scope } from "@/lib/auth/scope";
import type { Transaction } from "@/lib/db/client";
import { withProjectLock } from "@/lib/db/locks";
import { enqueue } from "@/lib/db/queues";
import type { Event } from "@/lib/formats/event";
import { firstOfEach } from "@/lib/lists";
import type { Admitted } from "@/lib/rules/compile";
import type { Rules } from "@/lib/rules/schema";
import { addFingerprints, type StoredFingerprint } from "./add-fingerprints";
import { carryOnce } from "./carry-fingerprints";
import { insertEvents } from "./insert-events";
import { type KeyedEvent, keyError, keyEvents } from "./key-events";
import { withPatterns } from "./logs/stored-patterns";
import { projectRules } from "./project-rules";

export interface Ingested {
  /** The fingerprint of each event that was stored. One that is missing had an id that was already there. */
  stored: StoredFingerprint[];
  newIssues: number;
}

async function withoutKnownIds(tx: Transaction, projectId: number, events: Admitted[]): Promise<Admitted[]> {
  // One index probe per id. `= ANY` lets a planner without statistics choose to read the whole project.
  const rows = await tx.$queryRaw<{ id: string }[]>`
    SELECT wanted AS id FROM unnest(${events.map(({ event }) => event.id)}::text[]) AS wanted,
    LATERAL (SELECT FROM events WHERE project_id = ${projectId} AND event_id = wanted LIMIT 1) found`;
  const known = new Set(rows.map(({ id }) => id));
  return firstOfEach(events, ({ event }) => event.id).filter(({ event }) => !known.has(event.id));
}

function findFingerprints(tx: Transaction, projectId: number, hashes: string[]): Promise<StoredFingerprint[]> {
  return tx.$queryRaw`
    SELECT found.* FROM unnest(${hashes}::text[]) AS wanted, LATERAL (
      SELECT id, hash, issue_id AS "issueId", embedded FROM fingerprints WHERE project_id = ${projectId} AND hash = wanted LIMIT 1
    ) found`;
}

async function store(tx: Transaction, projectId: number, fresh: KeyedEvent[]): Promise<Ingested> {
  if (fresh.length === 0) return { stored: [], newIssues: 0 };
  const receivedAt = new Date();
  const firsts = firstOfEach(fresh, ({ hash }) => hash);
  const known = await findFingerprints(
    tx,
    projectId,
    firsts.map(({ hash }) => hash),
  );
  const byHash = new Map(known.map((fingerprint) => [fingerprint.hash, fingerprint]));
  const unseen = firsts.filter(({ hash }) => !byHash.has(hash));
  const added = unseen.length > 0 ? await addFingerprints(tx, projectId, unseen, receivedAt) : [];
  for (const fingerprint of added) byHash.set(fingerprint.hash, fingerprint);
  if (added.length > 0) await enqueue(tx, "embed", projectId);

  const placed = fresh.map((event): [KeyedEvent, StoredFingerprint] => {
    const fingerprint = byHash.get(event.hash);
    if (!fingerprint) throw new Error(`Fingerprint ${event.hash} was neither found nor made.`);
    return [event, fingerprint];
  });
  if (await insertEvents(tx, projectId, placed, receivedAt)) await enqueue(tx, "cluster", projectId);
  return {
    stored: placed.map(([, fingerprint]) => fingerprint),
    newIssues: added.filter(({ opened }) => opened).length,
  };
}

/**
 * The one way in. A batch is one commit: its events with their secrets masked, their patterns, issues and counts, and
 * the jobs that follow.
 */
export async function ingest(scope: Scope, events: Event[], extraRules?: Rules): Promise<Ingested> {
  const projectId = allowedProject(scope, "ingest");
  await carryOnce(projectId);
  const admitted = events.map((await projectRules(scope, extraRules)).admit);
  if (events.every(({ kind }) => kind === "error")) {
    return withProjectLock(projectId, async (tx) =>
      store(tx, projectId, (await withoutKnownIds(tx, projectId, admitted)).map(keyError)),
    );
  }
  return withPatterns(projectId, async (tx, patterns) => {
    const fresh = await withoutKnownIds(tx, projectId, admitted);
    return store(tx, projectId, await keyEvents(tx, projectId, patterns, fresh));
  });
}
