import type { ProfileFrame } from "./profile";

// Chosen on the public sets of docs/grouping.md.

/** A frame's weight falls with its depth to this power. */
const DEPTH_POWER = 0.7;
/** A frame that this many other stacks have weighs half. */
const HALVING_COUNT = 8;
/** The least that a frame without symbols weighs: what it hides may be anything. */
const UNNAMED_WEIGHT = 0.25;
const HELPER_WEIGHT = 0.2;
/** What it is worth that two frames both have neither name nor library. */
const BLIND_MATCH = 0.3;

export interface WeighedFrame extends ProfileFrame {
  weight: number;
}

/** @param counts For each frame, how many of the project's stacks have it. */
export function weigh(frames: ProfileFrame[], counts: number[]): WeighedFrame[] {
  let depth = 0;
  return frames.map((frame, index) => {
    // The two that are being compared do not make a frame common.
    const rarity = 1 / (1 + Math.max(0, (counts[index] ?? 0) - 2) / HALVING_COUNT);
    const worth = frame.name
      ? rarity * (frame.helper ? HELPER_WEIGHT : 1)
      : Math.max(UNNAMED_WEIGHT, frame.library ? rarity : 0);
    const weight = worth / (1 + depth) ** DEPTH_POWER;
    // Common frames push the telling ones down less than telling ones do.
    depth += frame.helper ? 0 : frame.name ? (1 + rarity) / 2 : 1;
    return { ...frame, weight };
  });
}

/** A frame without symbols may be any function of its library. */
function likenessOf(a: ProfileFrame, b: ProfileFrame): number {
  if (a.name && b.name) return a.name === b.name ? 1 : 0;
  if (a.library !== b.library) return 0;
  return a.library ? 1 : BLIND_MATCH;
}

/** The best weight that the frames from each place on can share, in order. */
function tableOf(a: WeighedFrame[], b: WeighedFrame[]) {
  const width = b.length + 1;
  const best = new Float64Array((a.length + 1) * width);
  const at = (i: number, j: number) => best[i * width + j] ?? 0;
  for (let i = a.length - 1; i >= 0; i--) {
    for (let j = b.length - 1; j >= 0; j--) {
      const [ours, theirs] = [a[i], b[j]];
      const shared = ours && theirs ? likenessOf(ours, theirs) * Math.min(ours.weight, theirs.weight) : 0;
      best[i * width + j] = Math.max(at(i + 1, j), at(i, j + 1), at(i + 1, j + 1) + shared);
    }
  }
  return at;
}

/**
 * From 0 to 1: how much of two stacks' weight lines up.
 * @param doubt Weight that is taken to be unseen, so that agreeing on very little is not agreeing on everything.
 */
export function sharedWeight(a: WeighedFrame[], b: WeighedFrame[], doubt: number): number {
  const [ours = 0, theirs = 0] = [a, b].map((frames) => frames.reduce((sum, { weight }) => sum + weight, 0));
  return tableOf(a, b)(0, 0) / ((ours + theirs) / 2 + doubt || 1);
}

export type AlignedRow = [WeighedFrame, WeighedFrame] | [WeighedFrame, undefined] | [undefined, WeighedFrame];

/** Two stacks side by side. A row with both sides is a match. */
export function alignStacks(a: WeighedFrame[], b: WeighedFrame[]): AlignedRow[] {
  const at = tableOf(a, b);
  const rows: AlignedRow[] = [];
  for (let [i, j] = [0, 0]; ;) {
    const [ours, theirs] = [a[i], b[j]];
    if (ours && (!theirs || at(i, j) === at(i + 1, j))) rows.push([ours, undefined]);
    else if (theirs && (!ours || at(i, j) === at(i, j + 1))) rows.push([undefined, theirs]);
    else if (ours && theirs) rows.push([ours, theirs]);
    else return rows;
    const [left, right] = rows.at(-1) ?? [];
    [i, j] = [left ? i + 1 : i, right ? j + 1 : j];
  }
}
