import { z } from "zod";
import { eventDetailsSchema, type Frame, mapFrames, type Report } from "@/lib/formats/event";
import { shorten } from "@/lib/text";
import { type Matcher, matcherOf } from "./rules-match";
import { conditionsInWords, type GroupingRule } from "./rules-schema";

const WORDS_CHARACTERS = 200;

/** An event's details as the rules leave them. */
export const ruledDetailsSchema = eventDetailsSchema.extend({
  /** The sender's fingerprint, where a rule has set another. A preview of other rules starts from it. */
  ownFingerprint: z.array(z.string()).optional(),
});
type Ruled = Report & z.infer<typeof ruledDetailsSchema>;

function withFrames<R extends Report>(report: R, change: (frame: Frame) => Frame): R {
  return { ...report, exceptions: mapFrames(report.exceptions, change) };
}

function withMarks<R extends Report>(report: R, matchers: Matcher[]): R {
  const matching = matchers.filter(({ matches }) => matches(report));
  if (matching.length === 0) return report;
  return withFrames(report, (frame) => {
    const mark = matching.find(({ matchesFrame }) => matchesFrame(frame))?.rule.mark;
    return mark ? { ...frame, mark } : frame;
  });
}

function withFingerprint<R extends Report>(report: R, matchers: Matcher[]): R {
  const rule = matchers.find(({ matches }) => matches(report))?.rule;
  if (!rule) return report;
  return {
    ...report,
    fingerprint: rule.fingerprint,
    fingerprintRule: shorten(conditionsInWords(rule), WORDS_CHARACTERS),
    ...(report.fingerprint && { ownFingerprint: report.fingerprint }),
  };
}

/**
 * The first rule that matches decides: an event's fingerprint, and each frame's mark. An event that none matches comes
 * back as the very same object.
 */
export function compileGroupingRules(rules: GroupingRule[]): <R extends Report>(report: R) => R {
  if (rules.length === 0) return (report) => report;
  const marking = rules.filter(({ mark }) => mark).map(matcherOf);
  const keying = rules.filter(({ fingerprint }) => fingerprint).map(matcherOf);
  return (report) => withFingerprint(withMarks(report, marking), keying);
}

/** A stored event as it was before the grouping rules of its day. */
export function withoutGroupingRules<R extends Ruled>(stored: R): R {
  return {
    ...withFrames(stored, ({ mark: _, ...frame }) => frame),
    fingerprint: stored.fingerprintRule === undefined ? stored.fingerprint : stored.ownFingerprint,
    fingerprintRule: undefined,
    ownFingerprint: undefined,
  };
}
