import { expect, test } from "vitest";
import { bCubed, groupingAccuracy, keptShare, purity } from "./score";

test.each([
  ["xxyyz", 1],
  ["xxyyy", 0.4],
  ["xwyyz", 0.6],
  ["xyxyz", 0.2],
  ["xxxxx", 0],
])("%s scores %d against aabbc", (found, accuracy) => {
  expect(groupingAccuracy([..."aabbc"], [...found])).toBe(accuracy);
});

test("one giant group has full recall, and little precision or purity", () => {
  const { precision, f1 } = bCubed([..."aabb"], [..."xxxx"]);
  expect([precision, f1, purity([..."aabb"], [..."xxxx"])]).toEqual([0.5, 2 / 3, 0.5]);
  expect(bCubed([..."aabb"], [..."wxyz"])).toEqual({ precision: 1, f1: 2 / 3 });
});

test("an id is kept only while it holds most of what it held", () => {
  expect(keptShare([..."xxxyyz"], [..."xxwywxz"])).toBe(1 / 3);
});
