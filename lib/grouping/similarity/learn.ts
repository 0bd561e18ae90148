import { DEFAULT_WEIGHTS, type Evidence, scoreOf, SIGN_NAMES, type Weights } from "./evidence";

/** With fewer of either kind, the best fit would be to join everything, or nothing. */
export const FEWEST_OF_A_KIND = 5;
const FOLDS = 5;
/** How sharply the odds of being one bug rise with the score. */
const STEEPNESS = 8;
/** How many pairs the defaults count for. */
const TRUST_IN_DEFAULTS = 10;
/** A wrong merge hides a bug, and a wrong split only repeats one. */
const COST_OF_A_WRONG_JOIN = 1.5;
const STEPS = 200;
const STEP_SIZE = 0.1;
const LEAST_THRESHOLD = 0.2;

export interface LabelledPair {
  evidence: Evidence;
  same: boolean;
  /** Pairs that share a fingerprint have one group, and are held out together. */
  group: number;
}

const costOf = ({ same }: LabelledPair) => (same ? 1 : COST_OF_A_WRONG_JOIN);

/** Logistic regression that starts from the defaults and is drawn back to them. No sign may change sides. */
function fit(pairs: LabelledPair[]): Weights {
  const weights = structuredClone(DEFAULT_WEIGHTS);
  const total = pairs.length + TRUST_IN_DEFAULTS;
  for (let step = 0; step < STEPS; step++) {
    const errors = pairs.map((pair) => {
      const odds = Math.exp(STEEPNESS * (weights.threshold - scoreOf(pair.evidence, weights)));
      return costOf(pair) * (1 / (1 + odds) - Number(pair.same));
    });
    const moved = (value: number, usual: number, slopeOf: (pair: LabelledPair) => number) => {
      const slope = pairs.reduce((sum, pair, index) => sum + (errors[index] ?? 0) * slopeOf(pair), 0);
      return value - (STEP_SIZE * STEEPNESS * (slope + TRUST_IN_DEFAULTS * (value - usual))) / total / 2;
    };
    for (const sign of SIGN_NAMES) {
      const usual = DEFAULT_WEIGHTS.signs[sign];
      weights.signs[sign] = (usual > 0 ? Math.max : Math.min)(
        0,
        moved(weights.signs[sign], usual, ({ evidence }) => evidence[sign]),
      );
    }
    weights.threshold = Math.max(
      LEAST_THRESHOLD,
      moved(weights.threshold, DEFAULT_WEIGHTS.threshold, () => -1),
    );
  }
  return weights;
}

const isRight = (pair: LabelledPair, weights: Weights) =>
  scoreOf(pair.evidence, weights) >= weights.threshold === pair.same;

export interface Lesson {
  /** Only where they did better than the defaults. */
  weights?: Weights;
  /** The share of held-out pairs that the default and the fitted weights get right, a wrong join counting for more. */
  before?: number;
  after?: number;
}

/** Fits weights and threshold to labelled pairs. Each pair is judged by a fit that did not see it. */
export function learn(pairs: LabelledPair[]): Lesson {
  const sameCount = pairs.filter(({ same }) => same).length;
  if (Math.min(sameCount, pairs.length - sameCount) < FEWEST_OF_A_KIND) return {};
  const groups = [...Map.groupBy(pairs, ({ group }) => group).values()];
  let [before, after, total] = [0, 0, 0];
  for (let fold = 0; fold < FOLDS; fold++) {
    const fitted = fit(groups.filter((_, index) => index % FOLDS !== fold).flat());
    for (const pair of groups.filter((_, index) => index % FOLDS === fold).flat()) {
      total += costOf(pair);
      if (isRight(pair, DEFAULT_WEIGHTS)) before += costOf(pair);
      if (isRight(pair, fitted)) after += costOf(pair);
    }
  }
  return { before: before / total, after: after / total, weights: after > before ? fit(pairs) : undefined };
}
