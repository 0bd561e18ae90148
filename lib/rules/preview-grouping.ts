import type { Event } from "@/lib/formats/event";
import { culpritOf } from "@/lib/grouping/exceptions";
import { fingerprintOf } from "@/lib/grouping/fingerprint";
import { frameName } from "@/lib/grouping/frames";
import { logHashOf, logPartsOf } from "@/lib/grouping/log-fingerprint";
import { compileGroupingRules } from "@/lib/grouping/rules";
import { framesIn, matcherOf } from "@/lib/grouping/rules-match";
import { conditionsInWords, type GroupingRule } from "@/lib/grouping/rules-schema";
import { firstOfEach } from "@/lib/lists";
import type { Admitted } from "./compile";

/** A stored event, without what the grouping rules of its day did to it. */
export interface Sampled extends Admitted {
  issueId: number;
  /** For a log record. */
  patternId: number;
}

export interface RuleReach {
  conditions: string;
  mark?: GroupingRule["mark"];
  events: number;
  issues: number;
  /** Of those events, the ones in which earlier rules leave it nothing to decide. */
  outweighed: number;
  /** The names of the frames that it marks, the commonest first. */
  frames: string[];
}

/** What each rule matches in the sample. */
export function reachOf(rules: GroupingRule[], sample: Sampled[]): RuleReach[] {
  // Events that have their fingerprint, and frames that have their mark.
  const decided = new Set<object>();
  return rules.map(matcherOf).map(({ rule, matches, matchesFrame }) => {
    const matched = sample.filter(({ event }) => matches(event));
    const marked: string[] = [];
    let outweighed = 0;
    for (const { event } of matched) {
      const frames = rule.mark ? framesIn(event).filter((frame) => matchesFrame(frame) && !decided.has(frame)) : [];
      if (rule.mark ? frames.length === 0 : decided.has(event)) outweighed++;
      for (const subject of rule.mark ? frames : [event]) decided.add(subject);
      marked.push(...new Set(frames.map(frameName)));
    }
    return {
      conditions: conditionsInWords(rule),
      mark: rule.mark,
      events: matched.length,
      issues: new Set(matched.map(({ issueId }) => issueId)).size,
      outweighed,
      frames: [...Map.groupBy(marked, String)].sort(([, a], [, b]) => b.length - a.length).map(([name]) => name),
    };
  });
}

interface Outcome {
  hash: string;
  culprit?: string;
}

/** An event under the saved rules and under the draft. */
export interface Trial {
  issueId: number;
  before: Outcome;
  after: Outcome;
}

function outcomeOf(event: Event, { severity, patternId }: Sampled): Outcome {
  const culprit = culpritOf(event.exceptions);
  return {
    hash:
      event.kind === "log"
        ? logHashOf(logPartsOf(event, severity, ""), severity, patternId)
        : fingerprintOf(event).hash,
    culprit: culprit && frameName(culprit),
  };
}

export function tryRules(saved: GroupingRule[], draft: GroupingRule[], sample: Sampled[]): Trial[] {
  const [applySaved, applyDraft] = [compileGroupingRules(saved), compileGroupingRules(draft)];
  return sample.map((sampled) => {
    const [now, then] = [applySaved(sampled.event), applyDraft(sampled.event)];
    const before = outcomeOf(now, sampled);
    return { issueId: sampled.issueId, before, after: then === now ? before : outcomeOf(then, sampled) };
  });
}

/** Issues are named by their ids. */
export interface GroupingChanges {
  /** Events whose fingerprint would be another. */
  changed: number;
  /** `into` is the issue that holds the fingerprint already, if one does. */
  together: { issues: number[]; into?: number }[];
  apart: { issues: number[]; parts: number }[];
  /** As a whole, and with no other: to an issue that is there, or else to a new fingerprint. */
  moved: { issues: number[]; into?: number }[];
  culprits: { issue: number; before?: string; after?: string }[];
}

const distinct = <Item, Value>(items: Item[], valueOf: (item: Item) => Value) => [...new Set(items.map(valueOf))];

/**
 * An event goes to the issue that holds its fingerprint, which may hold others too, and which need not be the issue
 * that it was stored in under older rules. A fingerprint that no issue holds is a place of its own.
 */
export function changesIn(trials: Trial[], issueByHash: Map<string, number>): GroupingChanges {
  const moves = trials.map(({ issueId, before, after }) => ({
    issue: issueByHash.get(before.hash) ?? issueId,
    from: issueByHash.get(before.hash) ?? before.hash,
    to: issueByHash.get(after.hash) ?? after.hash,
    before,
    after,
  }));
  const issuesOf = (some: typeof moves) => distinct(some, ({ issue }) => issue);
  const changes: GroupingChanges = {
    changed: trials.filter(({ before, after }) => before.hash !== after.hash).length,
    together: [],
    apart: [],
    moved: [],
    culprits: firstOfEach(
      moves.flatMap(({ issue, before, after }) =>
        before.culprit === after.culprit ? [] : [{ issue, before: before.culprit, after: after.culprit }],
      ),
      (change) => JSON.stringify(change),
    ),
  };

  const divided = new Set<number | string>();
  for (const [from, leaving] of Map.groupBy(moves, (move) => move.from)) {
    const parts = distinct(leaving, ({ to }) => to).length;
    if (parts === 1) continue;
    divided.add(from);
    changes.apart.push({ issues: issuesOf(leaving), parts });
  }
  for (const [to, arriving] of Map.groupBy(moves, (move) => move.to)) {
    const change = { issues: issuesOf(arriving), into: typeof to === "number" ? to : undefined };
    const origins = distinct(arriving, ({ from }) => from);
    if (origins.length > 1 && change.issues.length > 1) changes.together.push(change);
    else if (origins.some((from) => from !== to && !divided.has(from))) changes.moved.push(change);
  }
  changes.together.sort((a, b) => b.issues.length - a.issues.length);
  changes.apart.sort((a, b) => b.parts - a.parts);
  return changes;
}
