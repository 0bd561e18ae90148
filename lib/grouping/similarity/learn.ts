import { DEFAULT_WEIGHTS, type Evidence, scoreOf, SIGN_NAMES, type Weights } from "./evidence";

/** Pairs that people have spoken of. */
export const FEWEST_PAIRS = 10;
/** With fewer of either kind, the best fit would be to join everything, or nothing. */
export const FEWEST_OF_A_KIND = 5;
/** Nobody may have looked at the decisions that were left alone, so together they count for at most this many times the rest. */
const MOST_SILENCE = 3;
const FOLDS = 5;
/** How sharply the odds of being one bug rise with the score. */
const STEEPNESS = 8;
/** How many pairs the defaults count for. */
const TRUST_IN_DEFAULTS = 10;
/** A wrong merge hides a bug, and a wrong split only repeats one. */
const COST_OF_A_WRONG_JOIN = 1.5;
const STEPS = 200;
const STEP_SIZE = 0.4;
const LEAST_THRESHOLD = 0.2;

export interface LabelledPair {
  evidence: Evidence;
  same: boolean;
  /** Otherwise it is a decision that people have left as it was. Corrections alone are all mistakes, and would teach the opposite of every sign. */
  isCorrection: boolean;
  /** The pairs of one issue have one group, and are held out together. */
  group: number;
}

type CostedPair = LabelledPair & { cost: number };

/** How far equal stacks lie above the threshold. */
const headroomOf = ({ signs, threshold }: Weights) =>
  Math.max(0, signs.stack + signs.sameCulprit + signs.sameLine - threshold);

/** Logistic regression that starts from the defaults and is drawn back to them. No sign may change sides. */
function regress(pairs: CostedPair[]): Weights {
  const weights = structuredClone(DEFAULT_WEIGHTS);
  const rate = STEP_SIZE / pairs.reduce((sum, { cost }) => sum + cost, TRUST_IN_DEFAULTS);
  for (let step = 0; step < STEPS; step++) {
    const errors = pairs.map(({ evidence, same, cost }) => {
      const chance = 1 / (1 + Math.exp(STEEPNESS * (weights.threshold - scoreOf(evidence, weights))));
      return cost * (chance - Number(same));
    });
    const moved = (value: number, usual: number, slopeOf: (pair: LabelledPair) => number) =>
      value -
      rate *
        pairs.reduce(
          (sum, pair, index) => sum + (errors[index] ?? 0) * slopeOf(pair),
          TRUST_IN_DEFAULTS * (value - usual),
        );
    for (const sign of SIGN_NAMES) {
      const usual = DEFAULT_WEIGHTS.signs[sign];
      const keepSide = usual > 0 ? Math.max : Math.min;
      weights.signs[sign] = keepSide(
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

/** What a sign kept apart by default stays apart, however far the rest has moved, unless people have joined such pairs. */
function fit(pairs: CostedPair[]): Weights {
  const weights = regress(pairs);
  const { signs, threshold } = weights;
  for (const sign of SIGN_NAMES) {
    if (pairs.some(({ evidence, same, isCorrection }) => evidence[sign] > 0 && same && isCorrection)) continue;
    const usual = DEFAULT_WEIGHTS.signs[sign];
    if (sign === "message") signs[sign] = Math.min(signs[sign], (usual * threshold) / DEFAULT_WEIGHTS.threshold);
    if (sign.startsWith("other"))
      signs[sign] = Math.min(signs[sign], (usual * headroomOf(weights)) / headroomOf(DEFAULT_WEIGHTS));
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
export function learn(labelled: LabelledPair[]): Lesson {
  const countOf = (holds: (pair: LabelledPair) => boolean) => labelled.filter(holds).length;
  const [corrections, sameCount] = [countOf(({ isCorrection }) => isCorrection), countOf(({ same }) => same)];
  if (corrections < FEWEST_PAIRS || Math.min(sameCount, labelled.length - sameCount) < FEWEST_OF_A_KIND) return {};
  const silence = Math.min(1, (MOST_SILENCE * corrections) / (labelled.length - corrections));
  const pairs = labelled.map((pair) => ({
    ...pair,
    cost: (pair.isCorrection ? 1 : silence) * (pair.same ? 1 : COST_OF_A_WRONG_JOIN),
  }));
  const groups = [...Map.groupBy(pairs, ({ group }) => group).values()];
  let [before, after, total] = [0, 0, 0];
  for (let fold = 0; fold < FOLDS; fold++) {
    const fitted = fit(groups.filter((_, index) => index % FOLDS !== fold).flat());
    for (const pair of groups.filter((_, index) => index % FOLDS === fold).flat()) {
      total += pair.cost;
      if (isRight(pair, DEFAULT_WEIGHTS)) before += pair.cost;
      if (isRight(pair, fitted)) after += pair.cost;
    }
  }
  return { before: before / total, after: after / total, weights: after > before ? fit(pairs) : undefined };
}
