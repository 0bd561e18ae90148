import { expect, test } from "vitest";
import { seededRandom } from "@/lib/demo/random";
import { chooseAdapter, foldsOf } from "./adapter";

const random = seededRandom(7);
const noise = (length, size) => Array.from({ length }, () => size * (random.next() - 0.5));

/** The bug shows in the first half of a vector. The second half is louder, and says nothing. */
const pairsOf = (count, rest = {}) =>
  Array.from({ length: count }, (_, index) => {
    const [same, bug] = [index % 2 === 0, noise(16, 1)];
    const [first, second] = [bug, same ? bug : noise(16, 1)].map((half) =>
      Float32Array.from([...half, ...noise(16, 1)]),
    );
    return { firstId: 2 * index, secondId: 2 * index + 1, first, second, same, known: false, ...rest };
  });

test("it learns which dimensions tell bugs apart", () => {
  const { before, after, adapter } = chooseAdapter(pairsOf(120));
  expect(before).toBeLessThan(0.6);
  expect(after).toBeGreaterThan(0.9);
  expect(Math.min(...adapter.weights.slice(0, 16))).toBeGreaterThan(Math.max(...adapter.weights.slice(16)));
});

test("nothing is adopted from too few pairs, from one kind, or from pairs that the present one knows", () => {
  expect(chooseAdapter(pairsOf(18))).toEqual({});
  expect(chooseAdapter(pairsOf(60, { same: true }))).toEqual({});
  const { before, ...rest } = chooseAdapter(pairsOf(60, { known: true }));
  expect(rest).toEqual({ after: before });
});

test("nothing is adopted where all pairs hang together, since none can be held out", () => {
  expect(chooseAdapter(pairsOf(60, { firstId: 0 })).adapter).toBeUndefined();
});

test("pairs that share a fingerprint through others are held out together", () => {
  const pairs = [
    [1, 2],
    [3, 4],
    [2, 3],
    [5, 6],
  ].map(([firstId, secondId]) => ({ firstId, secondId }));
  expect(foldsOf(pairs)).toEqual([pairs.slice(0, 3), pairs.slice(3), [], []]);
});
