import { isWording, type Token } from "./tokens";

/** A token that two patterns share, or a place where they differ. */
export type Step = Token | [Token[], Token[]];

const same = (a: Token | undefined, b: Token | undefined) => a !== undefined && a.bare === b?.bare;

export function sharedEnds(a: Token[], b: Token[]): { head: number; tail: number } {
  let [head, tail] = [0, 0];
  while (same(a[head], b[head])) head++;
  while (head + tail < Math.min(a.length, b.length) && same(a.at(-1 - tail), b.at(-1 - tail))) tail++;
  return { head, tail };
}

/** By their longest common subsequence, in which a word outweighs the marks and values around it. */
function alignMiddles(a: Token[], b: Token[]): Step[] {
  const width = b.length + 1;
  const best = new Uint16Array((a.length + 1) * width);
  const at = (i: number, j: number) => best[i * width + j] ?? 0;
  for (let i = a.length - 1; i >= 0; i--) {
    const token = a[i];
    const weight = token && isWording(token) ? 8 : token?.kind === "mark" ? 2 : 1;
    for (let j = b.length - 1; j >= 0; j--) {
      best[i * width + j] = same(token, b[j]) ? at(i + 1, j + 1) + weight : Math.max(at(i + 1, j), at(i, j + 1));
    }
  }

  const steps: Step[] = [];
  let [i, j, fromA, fromB] = [0, 0, 0, 0];
  const closeGap = () => (i > fromA || j > fromB) && steps.push([a.slice(fromA, i), b.slice(fromB, j)]);
  for (let token = a[i]; token && j < b.length; token = a[i]) {
    if (same(token, b[j])) {
      closeGap();
      steps.push(token);
      [fromA, fromB] = [++i, ++j];
    } else if (at(i + 1, j) >= at(i, j + 1)) i++;
    else j++;
  }
  [i, j] = [a.length, b.length];
  closeGap();
  return steps;
}

/** Token by token where the marks stand in the same places, which keeps neighbouring variables apart. */
function alignPlaces(a: Token[], b: Token[]): Step[] | undefined {
  if (a.length !== b.length) return undefined;
  const steps: Step[] = [];
  for (const [index, ours] of a.entries()) {
    const theirs = b[index];
    if (same(ours, theirs)) steps.push(ours);
    else if (!theirs || ours.kind === "mark" || theirs.kind === "mark") return undefined;
    else steps.push([[ours], [theirs]]);
  }
  return steps;
}

export function align(a: Token[], b: Token[]): Step[] {
  const { head, tail } = sharedEnds(a, b);
  const [ours, theirs] = [a.slice(head, a.length - tail), b.slice(head, b.length - tail)];
  return [
    ...a.slice(0, head),
    ...(alignPlaces(ours, theirs) ?? alignMiddles(ours, theirs)),
    ...a.slice(a.length - tail),
  ];
}
