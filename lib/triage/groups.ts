import type { Event, EventKind } from "@/lib/formats/event";
import { fingerprintOf, type FingerprintParts } from "@/lib/grouping/fingerprint";
import { headlineOf, logHashOf, logPartsOf } from "@/lib/grouping/log-fingerprint";
import { meaningOf } from "@/lib/grouping/meaning";
import { OVERFLOW, PatternMiner } from "@/lib/grouping/patterns/miner";
import type { Severity } from "@/lib/grouping/severity";
import { describe } from "@/lib/grouping/title";
import { LIMITS } from "@/lib/limits";
import type { Admitted } from "@/lib/rules/compile";
import { detached, shorten } from "@/lib/text";
import { Histogram } from "./histogram";

const EXEMPLAR_CHARACTERS = 500;

/** What was seen of a group in one input. */
export interface Seen {
  count: number;
  severity: Severity;
  times: Histogram;
  exemplar: string;
}

/** The events that had one fingerprint when they were read. Groups whose patterns merge become one issue at the end. */
export interface Group {
  number: number;
  kind: EventKind;
  parts: FingerprintParts;
  patternId?: number;
  /** An error's own. A log issue's come from its final pattern. */
  error?: { hash: string; title: string; meaning: string };
  seen?: Seen;
  baseline?: Seen;
}

export function exemplarOf(event: Pick<Event, "kind" | "errorType" | "message" | "exceptions">): string {
  const headline = headlineOf(event);
  const typed =
    event.kind === "log" || headline.includes(event.errorType) ? headline : `${event.errorType}: ${headline}`;
  return shorten(typed, EXEMPLAR_CHARACTERS);
}

export function firstSight({ event, severity }: Admitted): Seen {
  return { count: 0, severity, times: new Histogram(), exemplar: detached(exemplarOf(event)) };
}

/** Sorts events by fingerprint, as ingest does, in bounded memory. */
export class Groups {
  readonly miner = new PatternMiner();
  private readonly byKey = new Map<string | number, Group>();

  constructor(private readonly mostGroups: number = LIMITS.triageIssues) {}

  all(): Group[] {
    return [...this.byKey.values()];
  }

  of({ event, severity }: Admitted): Group {
    if (event.kind === "error") {
      const { hash, parts } = fingerprintOf(event);
      const error = () => ({ hash, title: describe(event).title, meaning: meaningOf(event) });
      return this.byKey.get(hash) ?? this.open(hash, severity, { kind: "error", parts, error: error() });
    }
    const patternId = this.miner.add(headlineOf(event), severity !== "info");
    // Most records have no stack, and need no hash.
    const hasStack = event.exceptions.length > 0 || event.stackText !== undefined;
    const plainKey = event.service === undefined ? patternId : `${patternId} ${event.service}`;
    const key = hasStack ? logHashOf(logPartsOf(event, ""), patternId) : plainKey;
    return this.byKey.get(key) ?? this.open(key, severity, { kind: "log", parts: logPartsOf(event, ""), patternId });
  }

  private open(key: string | number, severity: Severity, group: Omit<Group, "number">): Group {
    if (this.byKey.size >= this.mostGroups) {
      const parts = { service: "", symbol: severity, location: "", pattern: "", stack: "" };
      [key, group] = [severity, { kind: "log", parts, patternId: OVERFLOW.id }];
    }
    const opened = this.byKey.get(key) ?? { ...structuredClone(group), number: this.byKey.size };
    this.byKey.set(typeof key === "string" ? detached(key) : key, opened);
    return opened;
  }
}
