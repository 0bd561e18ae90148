import { expect, onTestFinished, test, vi } from "vitest";
import { groupIntoIncidents } from "./incidents";
import { barsIn, rangeOf } from "./range";
import { compareReleases } from "./release-order";

test("releases are ordered by version where they have one, and else by when they were first heard of", () => {
  const order = (versions) =>
    versions
      .map((version, index) => ({ version, startedAt: new Date(index) }))
      .sort(compareReleases)
      .map(({ version }) => version);
  const ascending = ["v1.9", "1.10.0-rc.2", "1.10.0-rc.10", "1.10.0+7", "1.10+12", "1.10.1", "2.0.0"];
  expect(order(ascending.toReversed())).toEqual(ascending);
  expect(order(["api@2.0", "api@1.0"])).toEqual(["api@1.0", "api@2.0"]);
  expect(order(["f00d", "9abc", "1234567"])).toEqual(["f00d", "9abc", "1234567"]);
});

test("a range is whole minutes while those are kept, and else whole hours", () => {
  vi.useFakeTimers({ now: Date.parse("2026-03-10T10:20:30Z") });
  onTestFinished(() => vi.useRealTimers());
  const shown = (selection) => {
    const range = rangeOf(selection);
    return [range.since.toISOString().slice(5, 16), range.until.toISOString().slice(5, 16), barsIn(range)];
  };
  expect(shown({ span: "1h" })).toEqual(["03-10T09:20", "03-10T10:21", 61]);
  expect(shown({})).toEqual(["03-09T10:00", "03-10T11:00", 25]);
  const [from, to] = [Date.parse("2026-03-01T10:10Z"), Date.parse("2026-03-01T10:20Z")];
  expect(shown({ from, to })).toEqual(["03-01T10:00", "03-01T11:00", 1]);
  expect(shown({ from: 0 })[2]).toBeLessThanOrEqual(101);
  expect(shown({ from: to, to: from })[0]).toBe("02-28T10:00");
});

test("a steady trickle of new issues does not chain into one incident", () => {
  const issues = [0, 4, 8, 12, 16, 20, 60, null].map((minute, id) => ({
    id,
    beganAt: minute === null ? null : new Date(minute * 60_000),
  }));
  const grouped = groupIntoIncidents(issues.toReversed(), [[7, 6]]);
  expect(
    grouped.map(({ issues, beganTogether, shareTraces }) => [issues.map(({ id }) => id), beganTogether, shareTraces]),
  ).toEqual([
    [[6, 7], false, true],
    [[4, 5], true, false],
    [[0, 1, 2, 3], true, false],
  ]);
});
