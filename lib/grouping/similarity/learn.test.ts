import { expect, test } from "vitest";
import { DEFAULT_WEIGHTS, scoreOf, SIGN_NAMES } from "./evidence";
import { learn } from "./learn";

const evidence = (signs) => ({ ...Object.fromEntries(SIGN_NAMES.map((sign) => [sign, 0])), ...signs });
const reworded = evidence({ stack: 1, sameCulprit: 1, otherWording: 0.7 });
const retyped = evidence({ stack: 1, sameCulprit: 1, otherType: 1 });
const pairsOf = (...kinds) =>
  kinds
    .flatMap(([count, signs, same]) => Array(count).fill({ evidence: signs, same }))
    .map((pair, group) => ({ ...pair, group }));
const joins = (signs, weights) => scoreOf(signs, weights) >= weights.threshold;

test("it learns which evidence a project's people accept, and which they do not", () => {
  expect([joins(reworded, DEFAULT_WEIGHTS), joins(retyped, DEFAULT_WEIGHTS)]).toEqual([false, false]);
  const { weights, before, after } = learn(pairsOf([10, reworded, true], [10, retyped, false]));
  expect([joins(reworded, weights), joins(retyped, weights)]).toEqual([true, false]);
  expect([before, after]).toEqual([0.6, 1]);
});

test("splits raise the threshold", () => {
  const [near, nearer] = [0.6, 0.9].map((stack) => evidence({ stack }));
  const { weights } = learn(pairsOf([10, near, false], [6, nearer, true]));
  expect([joins(near, DEFAULT_WEIGHTS), joins(near, weights), joins(nearer, weights)]).toEqual([true, false, true]);
});

test("merges alone teach nothing, or everything would be joined", () => {
  expect(learn(pairsOf([200, reworded, true], [4, retyped, false]))).toEqual({});
});

test("answers that contradict each other leave the defaults", () => {
  expect(learn(pairsOf([10, reworded, true], [10, reworded, false])).weights).toBeUndefined();
});

test("what only one group of pairs shows is not adopted, since nothing held out bears it out", () => {
  const pairs = pairsOf([10, reworded, true], [10, retyped, false]).map((pair) =>
    pair.same ? { ...pair, group: -1 } : pair,
  );
  expect(learn(pairs).weights).toBeUndefined();
});
