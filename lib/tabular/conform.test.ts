import { expect, test } from "vitest";
import { parseType } from "@/lib/plan/types";
import { conform } from "./conform";

test.each([
  ["string", "a\0b\uD800", "ab\uFFFD"],
  ["markdown", 5, "5"],
  ["integer", "+012.0", 12],
  ["integer", 2n ** 63n - 1n, "9223372036854775807"],
  ["decimal", "1.50e2", 150],
  ["decimal", "0.12345678901234567890", "0.1234567890123456789"],
  ["float", 0.10000000149011612, 0.1],
  ["double", "-inf", "-Infinity"],
  ["double", NaN, "NaN"],
  ["boolean", "Yes", true],
  ["date", "14 March 1950", "1950-03-14"],
  ["timestamp", "2026-03-01 10:00:00.123456+02", "2026-03-01T08:00:00.123Z"],
  ["timestamp", 1772359200, "2026-03-01T10:00:00.000Z"],
  ["interval", "1.5 days, 90 minutes", "P1DT13H30M"],
  ["json", { "k\0": [2n ** 60n, 1n] }, { k: ["1152921504606846976", 1] }],
  ["struct<constructor: date, n: array<integer>>", { n: ["1", null] }, { constructor: null, n: [1, null] }],
])("as %s, %o is %j", (type, given, value) => {
  expect(conform(given, parseType(type))).toEqual({ value });
});

test.each([
  ["string", [], "is not text"],
  ["integer", "1.5", "is not an integer"],
  ["integer", "", "is not an integer"],
  ["integer", "9223372036854775808", "is too large"],
  ["integer", 2 ** 60, "write it in quotes"],
  ["float", 1e39, "is too large"],
  ["boolean", "maybe", "is not true or false"],
  ["date", "2026-02-30", "is not a date"],
  ["date", "01/02/2026", "the day or the month first"],
  ["date", "2026-03-01T10:00:00Z", "has a time of day"],
  ["interval", "soon", "is not an interval"],
  ["array<struct<n: integer>>", [{ n: "x" }], 'has an item that has a field "n" that is not an integer'],
  ["struct<n: integer>", { m: 1 }, 'has a field "m"'],
  ['embedding<2, "m">', [1, NaN], "2 finite numbers"],
])("as %s, %o %s", (type, given, fault) => {
  expect(conform(given, parseType(type))).toEqual({ fault: expect.stringContaining(fault) });
});
