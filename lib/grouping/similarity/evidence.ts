import { z } from "zod";
import { sharedWeight, type WeighedFrame } from "./align-stacks";
import type { Profile } from "./profile";
import { wordingDistance } from "./wording";

/** What speaks for or against two fingerprints being one bug, as a person reads it. Each is measured from 0 to 1. */
export const SIGNS = {
  stack: "The stacks line up",
  sameLine: "Thrown from the same line",
  message: "Neither has a stack, and the messages are alike",
  otherType: "The exception types differ",
  otherCulprit: "Thrown in different places",
  otherCaller: "Thrown on purpose, for different callers",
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

/** Each sign against is by itself enough to keep equal stacks from joining. */
export const DEFAULT_WEIGHTS: Weights = {
  signs: {
    stack: 1,
    sameLine: 0.1,
    message: 0.5,
    otherType: -0.7,
    otherCulprit: -0.5,
    otherCaller: -0.4,
    otherWording: -1,
  },
  threshold: 0.45,
};

/** The share of the threshold from which a person is asked. */
export const SUGGESTED_FROM = 0.65;
/** One word may change the meaning, so the least difference in wording already counts for this much. */
const LEAST_REWORDING = 0.65;
const NEAR_CALLERS = 2;

export interface Weighed {
  profile: Profile;
  frames: WeighedFrame[];
}

const ownFrames = ({ profile }: Weighed) => profile.frames.filter(({ name, helper }) => name && !helper);

/** No score outweighs another service, custom fingerprint, status or error code. */
export const areComparable = (a: Profile, b: Profile) => a.realm === b.realm && a.codes === b.codes;

export function evidenceOf(a: Weighed, b: Weighed): Evidence {
  const [ours, theirs] = [a.profile, b.profile];
  const [[culprit, ...callers], [other, ...otherCallers]] = [ownFrames(a), ownFrames(b)];
  const sameCulprit = culprit?.name === other?.name && ours.place === theirs.place;
  const sharesCaller = callers
    .slice(0, NEAR_CALLERS)
    .some(({ name }) => otherCallers.slice(0, NEAR_CALLERS).some((caller) => caller.name === name));
  const sameType = ours.types.join() === theirs.types.join();
  const distance = Math.max(
    ...(sameType ? ours.wordings : ours.wordings.slice(0, 1)).map((wording, index) =>
      wordingDistance(wording, theirs.wordings[index] ?? ""),
    ),
  );
  const hasStack = a.frames.length + b.frames.length > 0;
  // Corrupted memory brings a program down wherever it is next used.
  const isCrash = ours.origin === "crash" && theirs.origin === "crash";
  return {
    stack: sharedWeight(a.frames, b.frames),
    sameLine: Number(sameCulprit && culprit?.line !== undefined && culprit.line === other?.line),
    message: hasStack ? 0 : distance ? (1 - distance) * 0.8 : 1,
    otherType: Number(!sameType),
    otherCulprit: Number(!sameCulprit && !isCrash),
    otherCaller: Number(
      sameCulprit && ours.origin === "throw" && callers.length > 0 && otherCallers.length > 0 && !sharesCaller,
    ),
    otherWording: hasStack && distance ? LEAST_REWORDING + (1 - LEAST_REWORDING) * distance : 0,
  };
}

export const scoreOf = (evidence: Evidence, { signs }: Weights) =>
  SIGN_NAMES.reduce((sum, sign) => sum + signs[sign] * evidence[sign], 0);
