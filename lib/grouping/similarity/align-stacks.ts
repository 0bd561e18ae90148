import type { ProfileFrame } from "./profile";

/** Tuned on the public sets of docs/grouping.md. */
export const TUNING = {
  /** A frame's weight falls with its depth to this power. */
  depthPower: 0.7,
  /** A frame that this many other fingerprints have weighs half. */
  halvingCount: 3,
  /** The least rarity of a frame with no name: what it hides may be anything. */
  unnamedRarity: 0.5,
  /** What two frames are worth that have neither name nor library. */
  blindMatch: 0.3,
  helperWeight: 0.2,
  /** Added to every stack's weight, so that agreeing on very little is not agreeing on everything. */
  doubt: 0.1,
  longer: 0.5,
};

export interface WeighedFrame extends ProfileFrame {
  weight: number;
}

/** @param counts For each frame, how many of the project's fingerprints have it. */
export function weigh(frames: ProfileFrame[], counts: number[]): WeighedFrame[] {
  let depth = 0;
  return frames.map((frame, index) => {
    // The two that are being compared do not make a frame common.
    const rarity = 1 / (1 + Math.max(0, (counts[index] ?? 0) - 2) / TUNING.halvingCount);
    const worth = frame.name
      ? rarity * (frame.helper ? TUNING.helperWeight : 1)
      : Math.max(TUNING.unnamedRarity, frame.library ? rarity : 0);
    const weight = worth / (1 + depth) ** TUNING.depthPower;
    // Common frames push the telling ones down less than telling ones do.
    depth += frame.helper ? 0 : frame.name ? (1 + rarity) / 2 : 1;
    return { ...frame, weight };
  });
}

/** A frame without symbols may be any function of its library. */
function likenessOf(a: ProfileFrame, b: ProfileFrame): number {
  if (a.name && b.name) return a.name === b.name ? 1 : 0;
  if (a.library !== b.library) return 0;
  return a.library ? 1 : TUNING.blindMatch;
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

/** From 0 to nearly 1: how much of two stacks' weight lines up. */
export function sharedWeight(a: WeighedFrame[], b: WeighedFrame[]): number {
  const [ours = 0, theirs = 0] = [a, b].map((frames) => frames.reduce((sum, { weight }) => sum + weight, 0));
  return (
    tableOf(a, b)(0, 0) /
    (TUNING.longer * Math.max(ours, theirs) + (1 - TUNING.longer) * Math.min(ours, theirs) + TUNING.doubt)
  );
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
