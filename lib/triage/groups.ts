import type { Event, EventKind } from "@/lib/formats/event";
import { fingerprintOf, type FingerprintParts } from "@/lib/grouping/fingerprint";
import { headlineOf, logPartsOf } from "@/lib/grouping/log-fingerprint";
import { meaningOf } from "@/lib/grouping/meaning";
import { OVERFLOW, PatternMiner } from "@/lib/grouping/patterns/miner";
import { failedRouteOf } from "@/lib/grouping/route";
import type { Severity } from "@/lib/grouping/severity";
import { Matcher } from "@/lib/grouping/similarity/matcher";
import { profileOf } from "@/lib/grouping/similarity/profile";
import { describe } from "@/lib/grouping/title";
import { LIMITS } from "@/lib/limits";
import type { Admitted } from "@/lib/rules/compile";
import { detached, shorten } from "@/lib/text";
import { Histogram } from "./histogram";

const EXEMPLAR_CHARACTERS = 500;
const MOST_RECENT = 32;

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
  /** Of its first event. Only an error's later events can have another. */
  severity: Severity;
  parts: FingerprintParts;
  patternId?: number;
  /** Those of the error that opened its issue. A log issue's come from its final pattern. */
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
  private readonly byKey = new Map<string, Group>();

  private readonly byNumber: Group[] = [];
  /** Only groups without a stack. */
  private readonly recentByPattern: Group[][] = [];

  constructor(
    private readonly matcher = new Matcher(),
    private readonly mostGroups: number = LIMITS.triageIssues,
  ) {}

  all(): Group[] {
    return this.byNumber;
  }

  of({ event, severity }: Admitted): Group {
    if (event.kind === "error") {
      const { hash, parts } = fingerprintOf(event);
      return this.byKey.get(hash) ?? this.openError(event, severity, hash, parts);
    }
    const patternId = this.miner.add(headlineOf(event), severity !== "info");
    // Most records have no stack, so their few parts can be compared with those of a group without making a key.
    if (event.exceptions.length > 0 || event.stackText !== undefined || event.fingerprint || event.errorType)
      return this.ofLog(event, severity, patternId);
    const service = event.service ?? "";
    const route = (severity === "error" && failedRouteOf(event)) || "";
    const recent = (this.recentByPattern[patternId] ??= []);
    for (const group of recent)
      if (group.severity === severity && group.parts.service === service && group.parts.location === route)
        return group;
    const group = this.ofLog(event, severity, patternId);
    if (group.patternId === patternId && recent.unshift(group) > MOST_RECENT) recent.pop();
    return group;
  }

  private ofLog(event: Event, severity: Severity, patternId: number): Group {
    const parts = logPartsOf(event, severity, "");
    const key = `${patternId} ${severity} ${Object.values(parts).join("\n")}`;
    return this.byKey.get(key) ?? this.open(key, { kind: "log", severity, parts, patternId });
  }

  private openError(event: Event, severity: Severity, hash: string, parts: FingerprintParts): Group {
    const error = { hash, title: describe(event).title, meaning: meaningOf(event) };
    const group = this.open(hash, { kind: "error", severity, parts, error });
    const profile = group.error && profileOf(event, parts);
    const match = profile && this.matcher.add(group.number, structuredClone(profile));
    // It shares the other's key, and so its issue.
    if (match?.outcome === "joins") group.error = this.byNumber[match.id]?.error;
    return group;
  }

  private open(key: string, group: Omit<Group, "number">): Group {
    if (this.byKey.size >= this.mostGroups) {
      const parts = { service: "", symbol: "", location: "", pattern: "", stack: "" };
      [key, group] = [group.severity, { kind: "log", severity: group.severity, parts, patternId: OVERFLOW.id }];
    }
    const opened = this.byKey.get(key) ?? { ...structuredClone(group), number: this.byKey.size };
    this.byKey.set(detached(key), opened);
    this.byNumber[opened.number] = opened;
    return opened;
  }
}
