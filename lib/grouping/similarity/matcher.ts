import { weigh } from "./align-stacks";
import {
  areComparable,
  DEFAULT_WEIGHTS,
  evidenceOf,
  scoreOf,
  SUGGESTED_FROM,
  type Verdict,
  type Weighed,
  type Weights,
} from "./evidence";
import { FrameIndex, frameKeysOf } from "./frame-index";
import type { Profile } from "./profile";

/** The share of the threshold that a newcomer must reach against the founder too, or A like B like C would be one. */
const FOUNDER_SHARE = 0.6;

export interface Known {
  profile: Profile;
  /** The fingerprint that its line of joins began with. It may be its own. */
  founderId: number;
}

/** The earlier fingerprint that a new one is most like. */
export interface Match {
  id: number;
  verdict: Verdict;
  outcome: "joins" | "is suggested" | "is apart";
  /** The newcomer's. */
  founderId: number;
}

/**
 * Decides for each new fingerprint which earlier one it joins. It goes only by those before it, in the order of their
 * ids, so the result does not depend on how the input is batched or on which process reads it.
 */
export class Matcher {
  constructor(
    private readonly weights: Weights = DEFAULT_WEIGHTS,
    readonly index = new FrameIndex(),
    readonly known = new Map<number, Known>(),
  ) {}

  weighed(profile: Profile): Weighed {
    return {
      profile,
      frames: weigh(
        profile.frames,
        frameKeysOf(profile).map((key) => this.index.countOf(key)),
      ),
    };
  }

  add(id: number, profile: Profile): Match | undefined {
    const candidates = this.index.add(id, profile);
    const newcomer = this.weighed(profile);
    const { threshold } = this.weights;
    const compare = (otherId: number) => {
      const other = this.known.get(otherId);
      if (!other || !areComparable(profile, other.profile)) return [];
      const evidence = evidenceOf(newcomer, this.weighed(other.profile));
      return [{ id: otherId, founderId: other.founderId, evidence, score: scoreOf(evidence, this.weights) }];
    };

    // Two that a person has split may differ in a quoted value alone, and then only that tells their variants apart.
    const saysTheSame = (otherId: number) => Number(this.known.get(otherId)?.profile.said === profile.said);
    const alike = candidates
      .flatMap(compare)
      .sort((a, b) => b.score - a.score || saysTheSame(b.id) - saysTheSame(a.id) || a.id - b.id);
    const joined = alike.find(
      ({ score, founderId }) =>
        score >= threshold && compare(founderId).every((founder) => founder.score >= threshold * FOUNDER_SHARE),
    );
    const founderId = joined?.founderId ?? id;
    this.known.set(id, { profile, founderId });
    const nearest = joined ?? alike[0];
    if (!nearest) return undefined;
    const { score, evidence } = nearest;
    const outcome = joined ? "joins" : score >= threshold * SUGGESTED_FROM ? "is suggested" : "is apart";
    return { id: nearest.id, outcome, founderId, verdict: { score, evidence, weights: this.weights } };
  }
}
