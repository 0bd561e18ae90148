import { DisjointSets } from "./disjoint-sets";
import { LINK_SIMILARITY } from "./thresholds";

/** With fewer pairs of either kind, a gain on those held out is luck. */
const FEWEST_OF_A_KIND = 10;
/** In balanced accuracy. Adopting an adapter moves issues between clusters, which a smaller gain is not worth. */
const LEAST_GAIN = 0.02;
const FOLDS = 5;

const STEPS = 60;
const STEP_SIZE = 20;
const LONGEST_STEP = 0.5;
/** How fast the odds of "same" grow with similarity. */
const SHARPNESS = 12;
/** The pull of each weight towards 1, as a number of pairs: a few cannot move it far. */
const CAUTION = 0.5;
/** People correct issues, and clusters are meant to be looser than those, so the threshold follows only this far. */
const LARGEST_SHIFT = 0.05;

/** Vectors are multiplied by the weights before they are compared, and the shift is added to their cosine. */
export interface Adapter {
  weights: number[];
  shift: number;
}

export interface Pair {
  firstId: number;
  secondId: number;
  first: Float32Array;
  second: Float32Array;
  same: boolean;
  /** Whether the present adapter was fitted to it. */
  known: boolean;
}

const within = (bound: number, value: number) => Math.max(-bound, Math.min(bound, value));

function compare({ first, second }: Pair, squares: Float64Array) {
  let [product, firstSquared, secondSquared] = [0, 0, 0];
  for (let index = 0; index < squares.length; index++) {
    const [a, b, square] = [first[index] ?? 0, second[index] ?? 0, squares[index] ?? 1];
    product += square * a * b;
    firstSquared += square * a * a;
    secondSquared += square * b * b;
  }
  const lengths = Math.sqrt(firstSquared * secondSquared);
  return { cosine: product / lengths, lengths, firstSquared, secondSquared };
}

/** Gradient descent on the logistic loss, with both kinds of pair weighing the same. Without enough of both, it changes nothing. */
function fit(pairs: Pair[], dimensions: number): Adapter {
  const same = pairs.filter((pair) => pair.same).length;
  const logs = new Float64Array(dimensions);
  let shift = 0;
  const isEnough = Math.min(same, pairs.length - same) >= FEWEST_OF_A_KIND / 2;
  for (let step = 0; isEnough && step < STEPS; step++) {
    const squares = logs.map(Math.exp);
    const slopes = new Float64Array(dimensions);
    let shiftSlope = 0;
    for (const pair of pairs) {
      const { cosine, lengths, firstSquared, secondSquared } = compare(pair, squares);
      const belief = 1 / (1 + Math.exp(-SHARPNESS * (cosine + shift - LINK_SIMILARITY)));
      const error = (belief - Number(pair.same)) / (2 * (pair.same ? same : pairs.length - same));
      shiftSlope += error;
      for (let index = 0; index < dimensions; index++) {
        const [a, b] = [pair.first[index] ?? 0, pair.second[index] ?? 0];
        const change = (a * b) / lengths - (cosine / 2) * ((a * a) / firstSquared + (b * b) / secondSquared);
        slopes[index] = (slopes[index] ?? 0) + SHARPNESS * error * change * (squares[index] ?? 1);
      }
    }
    const pull = 1 + (STEP_SIZE * CAUTION) / pairs.length;
    logs.set(logs.map((log, index) => (log - within(LONGEST_STEP, STEP_SIZE * (slopes[index] ?? 0))) / pull));
    shift = within(LARGEST_SHIFT, shift - shiftSlope / SHARPNESS);
  }
  return { weights: Array.from(logs, (log) => Math.exp(log / 2)), shift };
}

interface Fold<Item> {
  heldOut: Item[];
  training: Item[];
}

/**
 * Fingerprints that people have called the same, however indirectly, are a group. Each pair is held out once, and is
 * then judged by pairs that touch none of its groups.
 */
export function foldsOf<Item extends Pick<Pair, "firstId" | "secondId" | "same">>(pairs: Item[]): Fold<Item>[] {
  const ids = [...new Set(pairs.flatMap(({ firstId, secondId }) => [firstId, secondId]))].sort((a, b) => a - b);
  const positionOf = new Map(ids.map((id, position) => [id, position]));
  const sets = new DisjointSets(ids.length);
  for (const { firstId, secondId, same } of pairs)
    if (same) sets.join(positionOf.get(firstId) ?? 0, positionOf.get(secondId) ?? 0);
  const groupOf = new Map(sets.group(ids).flatMap((members, group) => members.map((id) => [id, group])));
  const groupsOf = ({ firstId, secondId }: Item) => [firstId, secondId].map((id) => groupOf.get(id) ?? 0);

  return [...Map.groupBy(pairs, (pair) => Math.min(...groupsOf(pair)) % FOLDS).values()].map((heldOut) => {
    const touched = new Set(heldOut.flatMap(groupsOf));
    return { heldOut, training: pairs.filter((pair) => !groupsOf(pair).some((group) => touched.has(group))) };
  });
}

/** The mean of the shares of same pairs linked and of different pairs not, each judged while it is held out. */
function heldOutAccuracy(folds: Fold<Pair>[], dimensions: number, learnsFrom: (pair: Pair) => boolean): number {
  const verdicts = folds.flatMap(({ heldOut, training }) => {
    const { weights, shift } = fit(training.filter(learnsFrom), dimensions);
    const squares = Float64Array.from(weights, (weight) => weight * weight);
    return heldOut.map((pair) => ({ ...pair, linked: compare(pair, squares).cosine + shift >= LINK_SIMILARITY }));
  });
  const rightAmong = (same: boolean) => {
    const kind = verdicts.filter((pair) => pair.same === same);
    return kind.filter(({ linked }) => linked === same).length / kind.length;
  };
  return (rightAmong(true) + rightAmong(false)) / 2;
}

/**
 * Scores the present adapter and a new one on pairs held out, and gives the new one if it is better. The present one
 * is fitted again for each fold, since it has seen some of the pairs. With too few pairs there are no scores.
 */
export function chooseAdapter(pairs: Pair[]): { before?: number; after?: number; adapter?: Adapter } {
  const same = pairs.filter((pair) => pair.same).length;
  if (Math.min(same, pairs.length - same) < FEWEST_OF_A_KIND) return {};
  const dimensions = pairs[0]?.first.length ?? 0;
  const folds = foldsOf(pairs);
  const before = heldOutAccuracy(folds, dimensions, ({ known }) => known);
  const after = heldOutAccuracy(folds, dimensions, () => true);
  return { before, after, ...(after >= before + LEAST_GAIN && { adapter: fit(pairs, dimensions) }) };
}
