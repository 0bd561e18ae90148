import { expect, test } from "vitest";
import { groupingAccuracy } from "./score";

test.each([
  ["xxyyz", 1],
  ["xxyyy", 0.4],
  ["xwyyz", 0.6],
  ["xyxyz", 0.2],
  ["xxxxx", 0],
])("%s scores %d against aabbc", (found, accuracy) => {
  expect(groupingAccuracy([..."aabbc"], [...found])).toBe(accuracy);
});
