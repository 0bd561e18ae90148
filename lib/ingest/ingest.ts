import { allowedProject, type Scope } from "@/lib/auth/scope";
import type { Transaction } from "@/lib/db/client";
import { withProjectLock } from "@/lib/db/locks";
import { enqueue } from "@/lib/db/queues";
import type { Event } from "@/lib/formats/event";
import { firstOfEach } from "@/lib/lists";
import type { Count } from "@/lib/outcomes";
import type { Rules } from "@/lib/rules/schema";
import { releaseOf } from "@/lib/search/tags";
import { inTurn } from "@/lib/turns";
import { addFingerprints, type StoredFingerprint } from "./add-fingerprints";
import { admitEvents, type Ready } from "./admit-events";
import { momentOf, type Outcome, type Placed, storing } from "./insert-events";
import { isKeyed, type KeyedEvent, keyEvents } from "./key-events";
import { withPatterns } from "./logs/stored-patterns";
import { noticeReturns } from "./notice-returns";
import { commitIfRoutine, rememberPlaces } from "./routine";
import { sampleFloods } from "./sample-floods";

export interface Receipt {
  event: Event;
  /** One that was sampled is counted in its issue, but not stored. */
  fate: "stored" | "sampled" | "duplicate";
  /** A duplicate has none. */
  fingerprint?: StoredFingerprint;
}

export interface Ingested {
  /** One for each event, in their order. */
  receipts: Receipt[];
  /** The fingerprint of each event that was stored. */
  stored: StoredFingerprint[];
  newIssues: number;
}

export interface IngestOptions {
  /** What a command brings from its config file and flags. */
  rules?: Rules;
  /** The events are happening now, so their rate means something and a flood may be sampled. */
  isLive?: boolean;
}

/** For the intake page. */
export function countsOf(receipts: Receipt[]): Count[] {
  return receipts.map(({ event, fate }) => ({
    category: event.kind,
    reason: fate === "stored" && event.notes ? "mended" : fate,
    count: 1,
  }));
}

async function withoutKnownIds<Each extends Ready>(
  tx: Transaction,
  projectId: number,
  events: Each[],
): Promise<Each[]> {
  // One index probe per id. `= ANY` lets a planner without statistics choose to read the whole project.
  const rows = await tx.$queryRaw<{ id: string }[]>`
    SELECT wanted AS id FROM unnest(${events.map(({ event }) => event.id)}::text[]) AS wanted,
    LATERAL (SELECT FROM events WHERE project_id = ${projectId} AND event_id = wanted LIMIT 1) found`;
  const known = new Set(rows.map(({ id }) => id));
  return events.filter(({ event }) => !known.has(event.id));
}

function findFingerprints(tx: Transaction, projectId: number, hashes: string[]): Promise<StoredFingerprint[]> {
  return tx.$queryRaw`
    SELECT found.* FROM unnest(${hashes}::text[]) AS wanted, LATERAL (
      SELECT id, hash, issue_id AS "issueId", embedded FROM fingerprints WHERE project_id = ${projectId} AND hash = wanted LIMIT 1
    ) found`;
}

async function floodRateOf(tx: Transaction, projectId: number): Promise<number | null> {
  const [project] = await tx.$queryRaw<
    { rate: number | null }[]
  >`SELECT flood_per_minute AS rate FROM projects WHERE id = ${projectId}`;
  return project?.rate ?? null;
}

async function store(tx: Transaction, projectId: number, fresh: KeyedEvent[], isLive: boolean) {
  if (fresh.length === 0) return { placed: [], newIssues: 0 };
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

  const placed = fresh.map((keyed): Placed => {
    const fingerprint = byHash.get(keyed.hash);
    if (!fingerprint) throw new Error(`Fingerprint ${keyed.hash} was neither found nor made.`);
    return { keyed, fingerprint, isStored: true };
  });
  const floodRate = isLive ? await floodRateOf(tx, projectId) : null;
  if (floodRate !== null) {
    const sample = await sampleFloods(
      tx,
      floodRate,
      placed.map(({ fingerprint }) => fingerprint.issueId),
    );
    // The first event of a fingerprint is its only example.
    const examples = new Set(unseen);
    for (const [index, each] of placed.entries()) each.isStored = sample[index] === true || examples.has(each.keyed);
  }
  const [{ outcome }] = await tx.$queryRaw<
    [{ outcome: Outcome }]
  >`SELECT ${storing(projectId, placed, receivedAt)} AS outcome`;
  const { isEscalated, putAway } = outcome;
  rememberPlaces(projectId, byHash.values(), (issueId) => floodRate === null && !putAway.includes(issueId));
  if (isEscalated) await enqueue(tx, "cluster", projectId);
  const returns = placed.flatMap(({ keyed: { event }, fingerprint: { issueId }, isStored }) =>
    putAway.includes(issueId)
      ? {
          issueId,
          at: momentOf(event, receivedAt),
          release: releaseOf(event),
          eventId: isStored ? event.id : undefined,
        }
      : [],
  );
  await noticeReturns(tx, projectId, returns);
  return { placed, newIssues: added.filter(({ opened }) => opened).length };
}

async function place(projectId: number, events: Ready[], isLive: boolean) {
  const placed = await commitIfRoutine(projectId, events, isLive);
  if (placed) return { placed, newIssues: 0 };
  if (events.every(isKeyed))
    return withProjectLock(projectId, async (tx) =>
      store(tx, projectId, await withoutKnownIds(tx, projectId, events), isLive),
    );
  return withPatterns(projectId, async (tx, patterns) => {
    const fresh = await withoutKnownIds(tx, projectId, events);
    return store(tx, projectId, await keyEvents(tx, projectId, patterns, fresh), isLive);
  });
}

/** A batch is one commit: its events, their patterns, issues and counts, and the jobs that follow. */
export async function commitEvents(
  projectId: number,
  events: Ready[],
  { isLive = false }: IngestOptions,
): Promise<Ingested> {
  const distinct = firstOfEach(events, ({ event }) => event.id);
  // In turn, so that each finds what the one before has learned, and only one holds a connection.
  const { placed, newIssues } = await inTurn(`commit ${projectId}`, () => place(projectId, distinct, isLive));
  const byEvent = new Map(placed.map((each) => [each.keyed.event, each]));
  const receipts = events.map(({ event }): Receipt => {
    const { fingerprint, isStored } = byEvent.get(event) ?? {};
    byEvent.delete(event);
    return { event, fingerprint, fate: !fingerprint ? "duplicate" : isStored ? "stored" : "sampled" };
  });
  return { receipts, stored: placed.flatMap(({ fingerprint, isStored }) => (isStored ? fingerprint : [])), newIssues };
}

/** The one way in. Those who have more events coming call its two halves, so that they overlap. */
export async function ingest(scope: Scope, events: Event[], options: IngestOptions = {}): Promise<Ingested> {
  return commitEvents(allowedProject(scope, "ingest"), await admitEvents(scope, events, options.rules), options);
}
