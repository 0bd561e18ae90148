import { expect, test } from "vitest";
import { createClock } from "./clock";
import { TIME } from "./spellings";

const now = new Date("2026-03-21T16:00:00Z");
const read = (text, options) =>
  createClock({ now, ...options })
    .read(text)
    ?.toISOString();

test.each([
  ["2026-03-21T14:05:09.123456Z", ".123"],
  ["2026-03-21 14:05:09,12", ".120"],
  ["2026-03-21 15:05:09.007 +0100 CET", ".007"],
  ["2026/03/21 14:05:09", ".000"],
  ["2026-03-21-14.05.09.250", ".250"],
  ["20260321-14:5:9:42", ".042"],
  ["260321 140509", ".000"],
  ["26/03/21 14:05:09", ".000"],
  ["3/21/26, 2:05:09 PM", ".000"],
  ["21-Mar-2026 14:05:09.500", ".500"],
  ["21/Mar/2026:09:05:09 -0500", ".000"],
  ["21 Mar 14:05:09", ".000"],
  ["Mar 21 14:05:09", ".000"],
  ["Sat Mar 21 14:05:09.000321 2026", ".000"],
  ["Sat Mar 21 07:05:09 PDT 2026", ".000"],
  ["0321 14:05:09.999999", ".999"],
  ["03-21 14:05:09.811", ".811"],
  ["14:05:09.300", ".300"],
  ["1774101909.25", ".250"],
])("%s is found whole, and read", (text, fraction) => {
  expect(new RegExp(TIME).exec(`${text} 7 ready`)[0]).toBe(text);
  expect(read(text)).toBe(`2026-03-21T14:05:09${fraction}Z`);
});

test("a time without a year or a day is the latest that is not in the future", () => {
  expect(read("Dec 31 23:59:59")).toBe("2025-12-31T23:59:59.000Z");
  expect(read("Feb 29 10:00:00")).toBe("2024-02-29T10:00:00.000Z");
  expect(read("23:00:00")).toBe("2026-03-20T23:00:00.000Z");
  expect(read("Jan  1 00:30:00", { now: new Date("2025-12-31T23:40:00Z"), zone: "Europe/Berlin" })).toBe(
    "2025-12-31T23:30:00.000Z",
  );
});

test("a time without a zone follows the configured one, through its changes of clock", () => {
  const zone = "Europe/Berlin";
  expect(read("2026-03-29 01:59:00", { zone })).toBe("2026-03-29T00:59:00.000Z");
  expect(read("2026-03-29 03:00:00", { zone })).toBe("2026-03-29T01:00:00.000Z");
  expect(read("2026-10-25 02:30:00", { zone })).toBe("2026-10-25T00:30:00.000Z");
  expect(read("2026-03-01T10:00:00Z", { zone })).toBe("2026-03-01T10:00:00.000Z");
  expect(read("2026-03-01 10:00:00 IST", { zone: "+05:30" })).toBe("2026-03-01T04:30:00.000Z");
});

test("the month comes first, unless it cannot or the log says otherwise", () => {
  expect(read("01/02/2026 10:00:00")).toBe("2026-01-02T10:00:00.000Z");
  expect(read("13/02/2026 10:00:00")).toBe("2026-02-13T10:00:00.000Z");
  expect(createClock().read("01/02/2026 10:00:00", true).toISOString()).toBe("2026-02-01T10:00:00.000Z");
});

test.each(["2026-02-30 10:00:00", "25:61:00", "soon", "", -1, NaN])("%j is no time", (text) => {
  expect(read(text, { zone: "Europe/Berlin" })).toBeUndefined();
});
