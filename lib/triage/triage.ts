import { isParsed, timeOf } from "@/lib/formats/event";
import { printFingerprint } from "@/lib/grouping/fingerprint";
import { logHashOf, logTitleOf } from "@/lib/grouping/log-fingerprint";
import { meaningOfLog } from "@/lib/grouping/meaning";
import { graver, type Severity, SEVERITY_WEIGHT } from "@/lib/grouping/severity";
import type { Admitted } from "@/lib/rules/compile";
import { changeOf, lengthRatio } from "./baseline";
import { firstSight, type Group, Groups, type Seen } from "./groups";
import { rounded, type Span } from "./histogram";
import { byScore, type Coverage, type ReportedIssue } from "./report";

/** Which records count. */
export interface Filter {
  /** The lowest. */
  severity?: Severity;
  service?: string;
  since?: Date;
  until?: Date;
}

export interface FoundIssue {
  issue: ReportedIssue;
  meaning: string;
  /** The final pattern of each of its groups, by the group's number. */
  groups: Map<number, string>;
}

function spanOf(seen: Seen[]): Span {
  const widen = (span: Span, { times }: Seen) => ({
    first: Math.min(span.first, times.first),
    last: Math.max(span.last, times.last),
  });
  return seen.reduce(widen, { first: Infinity, last: -Infinity });
}

function sumOf(seen: Seen[]) {
  const count = seen.reduce((sum, part) => sum + part.count, 0);
  return { count, severity: seen.map(({ severity }) => severity).reduce(graver, "info") };
}

const seenIn = (groups: Group[], input: "seen" | "baseline") => groups.flatMap((group) => group[input] ?? []);
const isoOf = (time: number) => (Number.isFinite(time) ? new Date(time).toISOString() : null);

/** Groups a stream of events into ranked issues, with no database. */
export class Triage {
  readonly coverage: Coverage = { records: 0, parsed: 0, rejected: 0 };
  private readonly groups = new Groups();
  private hasBaseline = false;

  constructor(private readonly filter: Filter = {}) {}

  /** Call it before `add`, even with nothing. The filter does not apply: a baseline is what is usual. */
  addBaseline(events: Admitted[]): void {
    this.hasBaseline = true;
    for (const admitted of events) count((this.groups.of(admitted).baseline ??= firstSight(admitted)), admitted);
  }

  /** Answers with the number of the event's group, or undefined where the filter leaves the event out. */
  add(admitted: Admitted): number | undefined {
    this.coverage.records++;
    this.coverage[isParsed(admitted.event) ? "parsed" : "rejected"]++;
    // Mined whether it counts or not, so that a filter does not change the patterns.
    const group = this.groups.of(admitted);
    if (!this.isWanted(admitted)) return undefined;
    count((group.seen ??= firstSight(admitted)), admitted);
    return group.number;
  }

  /** By score, numbered in the order in which they first appeared. */
  issues(): FoundIssue[] {
    const { miner } = this.groups;
    const all = this.groups.all();
    const whole = spanOf(seenIn(all, "seen"));
    const ratio = lengthRatio(whole, spanOf(seenIn(all, "baseline")));
    const keyOf = ({ error, parts, severity, patternId = 0 }: Group) =>
      error?.hash ?? logHashOf(parts, severity, miner.resolve(patternId));

    const found = [...Map.groupBy(all, keyOf).values()].filter((groups) => groups.some(({ seen }) => seen));
    return found
      .flatMap((groups, index): FoundIssue[] => {
        const [seen, before] = [seenIn(groups, "seen"), sumOf(seenIn(groups, "baseline"))];
        const [first] = groups;
        if (!first) return [];
        const { kind, error, patternId = 0 } = first;
        const parts = error ? first.parts : { ...first.parts, pattern: miner.textOf(patternId) };
        const [now, span, bars] = [sumOf(seen), spanOf(seen), [] as number[]];
        for (const { times } of seen) times.addTo(bars, whole);
        const issue: ReportedIssue = {
          id: index + 1,
          title: error?.title ?? logTitleOf(parts),
          severity: now.severity,
          count: now.count,
          score: now.count * SEVERITY_WEIGHT[now.severity],
          fingerprint: printFingerprint(parts),
          kind,
          service: parts.service || null,
          location: parts.location || null,
          exemplar: seen.find(({ severity }) => severity === now.severity)?.exemplar ?? "",
          first_seen: isoOf(span.first),
          last_seen: isoOf(span.last),
          trend: bars.length > 0 ? rounded(bars, whole) : [],
          ...(this.hasBaseline && { change: changeOf(now, before, ratio), baseline_count: before.count }),
        };
        const meaning = error?.meaning ?? meaningOfLog(parts, now.severity);
        const patterns = new Map(groups.map((group) => [group.number, (error ? group.parts : parts).pattern]));
        return [{ issue, meaning, groups: patterns }];
      })
      .filter(({ issue }) => !this.hasBaseline || issue.change)
      .sort((a, b) => byScore(a.issue, b.issue));
  }

  private isWanted({ event, severity }: Admitted): boolean {
    const { severity: lowest, service, since, until } = this.filter;
    if (lowest && SEVERITY_WEIGHT[severity] < SEVERITY_WEIGHT[lowest]) return false;
    if (service !== undefined && event.service?.toLowerCase() !== service.toLowerCase()) return false;
    if (!since && !until) return true;
    const time = timeOf(event);
    return time !== undefined && !(since && time < since) && !(until && time >= until);
  }
}

function count(seen: Seen, admitted: Admitted): void {
  seen.count++;
  if (graver(seen.severity, admitted.severity) !== seen.severity) {
    const { severity, exemplar } = firstSight(admitted);
    Object.assign(seen, { severity, exemplar });
  }
  const time = timeOf(admitted.event);
  if (time) seen.times.add(time.getTime());
}
