import { expect, test } from "vitest";
import { timestampField } from "./field";

test.each([
  "2026-03-21T14:05:09Z",
  "2026-03-21 14:05:09",
  "2026-03-21T15:35:09+01:30",
  "2026-03-21T09:05:09.000000-0500",
  "2026/3/21 14:05:09 UTC",
  "2026-03-21 15:05:09 CET",
  "20260321T140509Z",
  "21.03.2026 14:05:09",
  "21/03/2026 14:05:09",
  "3/21/2026, 2:05:09 PM",
  "Sat, 21 Mar 2026 14:05:09 GMT",
  "March 21, 2026 14:05:09",
  "21/Mar/2026:14:05:09 +0000",
  1774101909,
  "1774101909",
  1774101909000,
  1774101909000000,
])("reads %s", (spelling) => {
  expect(timestampField.parse(spelling).toISOString()).toBe("2026-03-21T14:05:09.000Z");
});

test.each(["2026-02-30", "2026-13-01", "2026-03-01T25:00", "0070-01-01", "14:05", "2026-03-01 10:00 IST", -5, 1e300])(
  "refuses %s",
  (spelling) => {
    expect(() => timestampField.parse(spelling)).toThrow("is not a time");
  },
);

test("does not guess whether the day or the month comes first", () => {
  expect(() => timestampField.parse("01/02/2026")).toThrow("could have the day or the month first");
});
