import { expect, test } from "vitest";
import { maskMessage } from "../mask";
import { findSlotValues, slotsOf } from "./slot-values";

const valuesOf = (pattern: string, message: string) =>
  findSlotValues(pattern, message)?.map((place) => message.slice(...place));

test.each([
  ["Timeout after 300 ms on /api/cart/7", ["300", "/api/cart/7"]],
  ["  Timeout \t after   300 ms ", ["300"]],
  ["GET /a/b 204 in 3ms", ["/a/b", "204", "3"]],
  ["dropped shards 1, 2, 3 of 9", ["1, 2, 3", "9"]],
  ["ports 80 443 8080 10.0.0.1", ["80 443 8080", "10.0.0.1"]],
  ["at 2026-03-01 10:00:00 17 jobs ran", ["2026-03-01 10:00:00", "17"]],
  ["peer 10.0.0.1:8080:42", ["10.0.0.1:8080", "42"]],
  ["took 1.5.", ["1.5"]],
  ["🛒 cart 12 (a+)+$ [x", ["12"]],
  ["nothing varies", []],
])("the values that masking took from %j are found again", (message, values) => {
  expect(valuesOf(maskMessage(message), message)).toEqual(values);
});

test.each([
  ["user <*> logged in", "user ann logged in", ["ann"]],
  ["user <*> logged in", "user logged in", [""]],
  ["closed by <*>", "closed by", [""]],
  ["key=<*>, ok", "key=, ok", [""]],
  ["<*> on <*>", "monday on call", ["monday", "call"]],
  ["search <text> done", "search well  done steak done", ["well  done steak"]],
  ["read <num> of", "read 5 of a line that was cut", ["5"]],
])("%j in %j", (pattern, message, values) => {
  expect(valuesOf(pattern, message)).toEqual(values);
});

test.each(["", "Waited 3 ms", "Timeout after 3 s", "Timeout after ms"])("%j does not fit", (message) => {
  expect(findSlotValues("Timeout after <num> ms", message)).toBeUndefined();
});

test("markup is no slot", () => {
  expect(slotsOf("<script> <num> <b> 2xx 404")).toEqual(["<num>", "2xx"]);
});

test("many slots that could share a long line in many ways do not stall it", () => {
  expect(findSlotValues(`${"<*> a ".repeat(100)}b`, "a ".repeat(50_000))).toBeUndefined();
});
