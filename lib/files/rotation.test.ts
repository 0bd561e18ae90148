import { expect, test } from "vitest";
import { isRotated, liveNameOf, oldestFirst } from "./rotation";

test.each([
  [
    "app.log",
    ["logs/app.log", "app.log.1", "app.log.12.gz", "app.log-20260301", "app-2026-03-01.3.log.gz", "app.1.log"],
  ],
  ["syslog", ["syslog", "syslog.2.gz", "syslog-20260301"]],
  ["0.log", ["0.log.20260301-100000"]],
  ["shop.api.log", ["shop.api.log.1"]],
  ["problem_17.json", ["problem_17.json"]],
])("%s", (live, names) => {
  expect(names.map(liveNameOf)).toEqual(names.map(() => live));
});

test("only a compressed file, or one with a number last, is done with", () => {
  const names = [
    "app.log.1",
    "app.log.gz",
    "syslog.2",
    "worker.2.log",
    "10.0.0.1.log",
    "10.0.0.1",
    "app-2026-03-01.log",
  ];
  expect(names.filter(isRotated)).toEqual(names.slice(0, 3));
});

test("the generations of a log come together, the oldest first", () => {
  const names = [
    "b.log",
    "a.log",
    "b.log.1",
    "b.log.10.gz",
    "b.log.2.gz",
    "a.log-20260302",
    "a.log-20260301",
    "x/b.log",
  ];
  expect(oldestFirst(names.map((name) => ({ name }))).map(({ name }) => name)).toEqual([
    ...["b.log.10.gz", "b.log.2.gz", "b.log.1", "b.log"],
    ...["a.log-20260301", "a.log-20260302", "a.log", "x/b.log"],
  ]);
});
