import { ago } from "@/lib/clock";
import { intArray, textArray, timestampArray } from "@/lib/db/binary-array";
import { type Sql, sql } from "@/lib/db/client";
import { type Event, isParsed, timeOf } from "@/lib/formats/event";
import { storableJson } from "@/lib/text";
import { MINUTES_KEPT_MS } from "@/lib/workflow/range";
import type { StoredFingerprint } from "./add-fingerprints";
import { tagCountsOf } from "./count-tags";
import type { KeyedEvent } from "./key-events";

export const momentOf = (event: Event, receivedAt: Date) => timeOf(event) ?? receivedAt;

export interface Placed {
  keyed: KeyedEvent;
  fingerprint: StoredFingerprint;
  /** Otherwise it is only counted. */
  isStored: boolean;
}

export interface Outcome {
  /** A cluster's severity rose. */
  isEscalated: boolean;
  /** The issues that wait for an event to open them again. */
  putAway: number[];
}

/** A row for each fingerprint and minute, from which the database makes all its coarser counts. */
function countsOf(events: Placed[], receivedAt: Date) {
  const timed = events.map((placed) => ({ placed, at: +momentOf(placed.keyed.event, receivedAt) }));
  const groups = Map.groupBy(timed, ({ placed: { keyed, fingerprint }, at }) =>
    [fingerprint.id, Math.floor(at / 60_000), keyed.severity, keyed.event.kind, keyed.event.service].join(),
  );
  return [...groups.values()].map((group) => {
    const { keyed, fingerprint } = group[0]?.placed ?? {};
    const times = group.map(({ at }) => at);
    return {
      issue: fingerprint?.issueId,
      fingerprint: fingerprint?.id,
      kind: keyed?.event.kind,
      service: keyed?.event.service,
      severity: keyed?.severity,
      count: group.length,
      unparsed: group.filter(({ placed }) => !isParsed(placed.keyed.event)).length,
      unstored: group.filter(({ placed }) => !placed.isStored).length,
      first: new Date(times.reduce((a, b) => Math.min(a, b))),
      last: new Date(times.reduce((a, b) => Math.max(a, b))),
    };
  });
}

function detailsOf(event: Event): string {
  const {
    kind: _,
    id: _1,
    raw: _2,
    service: _3,
    errorType: _4,
    message: _5,
    timestamp: _6,
    nearTime: _7,
    ...details
  } = event;
  return storableJson(details);
}

/** SQL that stores events, brings all their counts up to date, and gives an `Outcome`. Needs the project's lock. */
export function storing(projectId: number, events: Placed[], receivedAt: Date): Sql {
  const stored = events.filter(({ isStored }) => isStored);
  const texts = (textOf: (event: Event) => string | undefined) =>
    textArray(stored.map(({ keyed }) => textOf(keyed.event)));
  return sql`store_events(
    project => ${projectId}::int, received => ${receivedAt.toISOString()}::timestamp, minutes_since => ${ago(MINUTES_KEPT_MS).toISOString()}::timestamp,
    counts => ${storableJson(countsOf(events, receivedAt))}::jsonb, tags => ${storableJson(tagCountsOf(events, receivedAt))}::jsonb,
    issue_ids => ${intArray(stored.map(({ fingerprint }) => fingerprint.issueId))},
    fingerprint_ids => ${intArray(stored.map(({ fingerprint }) => fingerprint.id))},
    moments => ${timestampArray(stored.map(({ keyed }) => momentOf(keyed.event, receivedAt)))},
    severities => ${textArray(stored.map(({ keyed }) => keyed.severity))},
    event_ids => ${texts(({ id }) => id)}, kinds => ${texts(({ kind }) => kind)}, services => ${texts(({ service }) => service)},
    types => ${texts(({ errorType }) => errorType)}, messages => ${texts(({ message }) => message)},
    normal_forms => ${texts(detailsOf)}, originals => ${texts(({ raw }) => raw)}
  )`;
}
