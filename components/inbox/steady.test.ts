import { expect, test } from "vitest";
import { holdOrder } from "./steady";

test("rows keep their places and get their news, and only those that belong below them all are added", () => {
  const rows = (ids, count) => ids.map((id) => ({ id, count }));
  expect(holdOrder(rows([1, 2, 3], 1), rows([9, 3, 8, 1, 7], 2))).toEqual([
    ...rows([1], 2),
    ...rows([2], 1),
    ...rows([3, 7], 2),
  ]);
  expect(holdOrder([], rows([1], 1))).toEqual(rows([1], 1));
});
