import { z } from "zod";
import { sharedWeight, type WeighedFrame } from "./align-stacks";
import type { Profile, ProfileFrame } from "./profile";
import { wordingDistance } from "./wording";

/** What speaks for or against two fingerprints being one bug, as a person reads it. Each is measured from 0 to 1. */
export const SIGNS = {
  stack: "The stacks line up",
  sameCulprit: "Thrown in the same function",
  sameLine: "Thrown from the same line",
  sameCrash: "Crashed in the same function",
  message: "Neither has a stack, and the messages are alike",
  noSymbols: "One crashed where there are no symbols",
  otherType: "The exception types differ",
  otherCulprit: "Thrown in different places",
  otherCaller: "Thrown by shared code, for different callers",
  otherWording: "The messages differ in more than values",
} as const;
export type Sign = keyof typeof SIGNS;
export const SIGN_NAMES = Object.keys(SIGNS) as Sign[];

export const evidenceSchema = z.record(z.enum(SIGN_NAMES), z.number());
export type Evidence = z.infer<typeof evidenceSchema>;

/** A score is the sum of the signs, each times its weight. From `threshold` on, it joins. */
export const weightsSchema = z.object({ signs: evidenceSchema, threshold: z.number() });
export type Weights = z.infer<typeof weightsSchema>;

/** A comparison as it was decided, kept so that it can be shown when the weights and counts have moved on. */
export const verdictSchema = z.object({ score: z.number(), evidence: evidenceSchema, weights: weightsSchema });
export type Verdict = z.infer<typeof verdictSchema>;

/** Another type, caller or wording is by itself enough to keep equal stacks from joining. */
export const DEFAULT_WEIGHTS: Weights = {
  signs: {
    stack: 1,
    sameCulprit: 0.3,
    sameLine: 0.05,
    sameCrash: 0.1,
    message: 0.6,
    noSymbols: -0.05,
    otherType: -0.85,
    otherCulprit: -0.45,
    otherCaller: -0.8,
    otherWording: -1.25,
  },
  threshold: 0.57,
};

/** The share of the threshold from which a person is asked. */
export const SUGGESTED_FROM = 0.65;
/** One word may change the meaning, so the least difference in wording already counts for this much. */
const LEAST_REWORDING = 0.65;
/** Aligning words is the costly part, and an exception group can have dozens of messages. */
const MOST_WORDINGS = 3;
const DOUBT_IN_A_CRASH = 0.1;

export interface Weighed {
  profile: Profile;
  frames: WeighedFrame[];
}

const ownFrames = ({ profile }: Weighed) => profile.frames.filter(({ name, helper }) => name && !helper);

/** The weight of a stack's innermost frame, if the other stack lacks it altogether. */
function strayWeight({ frames: [top] }: Weighed, other: Weighed): number {
  return top?.name && !other.frames.some(({ name }) => name === top.name) ? top.weight : 0;
}

/** That of the wordings that differ most. */
function distanceOf(ours: string[], theirs: string[], hasStack: boolean): number {
  const differing = [...ours.entries()].filter(([index, wording]) => wording !== theirs[index]);
  if (differing.length > MOST_WORDINGS) return 1;
  return Math.max(0, ...differing.map(([index, wording]) => wordingDistance(wording, theirs[index] ?? "", hasStack)));
}

/** The helper that the culprit called: `check_stock` is not `check_fraud`. */
const helperOf = ({ frames }: Profile, culprit: ProfileFrame | undefined) =>
  frames[(culprit ? frames.indexOf(culprit) : frames.length) - 1]?.name;

/** No score outweighs another service, custom fingerprint, status or error code. */
export const areComparable = (a: Profile, b: Profile) => a.realm === b.realm && a.codes === b.codes;

export function evidenceOf(a: Weighed, b: Weighed): Evidence {
  const [ours, theirs] = [a.profile, b.profile];
  const [[culprit, ...callers], [other, ...otherCallers]] = [ownFrames(a), ownFrames(b)];
  const sameHelper = helperOf(ours, culprit) === helperOf(theirs, other);
  const sameCulprit = culprit?.name === other?.name && ours.place === theirs.place && sameHelper;
  // One of the two may have a frame more in between.
  const isCalledBy = (frames: ProfileFrame[], caller?: ProfileFrame) =>
    caller === undefined || frames.slice(0, 2).some(({ name }) => name === caller.name);
  const sharesCaller = isCalledBy(callers, otherCallers[0]) || isCalledBy(otherCallers, callers[0]);
  const entersElsewhere = ours.entries.some(([maker, name]) =>
    theirs.entries.some((entry) => entry[0] === maker && entry[1] !== name),
  );
  const sameType = ours.types.join() === theirs.types.join();
  const [[top], [otherTop]] = [a.frames, b.frames];
  const hasStack = a.frames.length + b.frames.length > 0;
  const distance = distanceOf(sameType ? ours.wordings : ours.wordings.slice(0, 1), theirs.wordings, hasStack);
  // Corrupted memory brings a program down wherever it is next used, so a crash's own place says less.
  const isCrash = ours.origin === "crash" && theirs.origin === "crash";
  return {
    stack: sharedWeight(a.frames, b.frames, isCrash ? DOUBT_IN_A_CRASH : 0),
    sameCulprit: Number(sameCulprit && hasStack && !isCrash),
    sameLine: Number(sameCulprit && culprit?.line !== undefined && culprit.line === other?.line),
    sameCrash: isCrash && top?.name && top.name === otherTop?.name ? top.weight : 0,
    noSymbols: Number(isCrash && !(top?.name && otherTop?.name)),
    message: hasStack ? 0 : distance ? (1 - distance) * 0.8 : 1,
    otherType: Number(!sameType),
    otherCulprit: isCrash ? Math.min(strayWeight(a, b), strayWeight(b, a)) : Number(!sameCulprit),
    otherCaller: Number(sameCulprit && ours.origin === "throw" && (entersElsewhere || !sharesCaller)),
    otherWording: hasStack && distance ? LEAST_REWORDING + (1 - LEAST_REWORDING) * distance : 0,
  };
}

export const scoreOf = (evidence: Evidence, { signs }: Weights) =>
  SIGN_NAMES.reduce((sum, sign) => sum + signs[sign] * evidence[sign], 0);

/** What each sign that was seen added to a score, or took from it. */
export function pointsOf({ evidence, weights }: Verdict): { sign: Sign; points: number }[] {
  return SIGN_NAMES.filter((sign) => evidence[sign] > 0).map((sign) => ({
    sign,
    points: weights.signs[sign] * evidence[sign],
  }));
}

export function describeVerdict(verdict: Verdict): string {
  return pointsOf(verdict)
    .map(({ sign, points }) => `${SIGNS[sign]} (${points < 0 ? "" : "+"}${points.toFixed(2)})`)
    .join(". ");
}
