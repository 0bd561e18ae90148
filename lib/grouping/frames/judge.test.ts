import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { LIMITS } from "@/lib/limits";
import { judgeException, judgeFrames } from "./judge";
import { frameOf, JUDGED_STACKS, SAME_FRAMES, stackOf } from "./samples";

const rolesOf = (frames) => judgeFrames(frames).map(({ role, counts }) => role + (counts ? "*" : ""));
const countingKeys = (judged) => judged.filter(({ counts }) => counts).map(({ key }) => key);

describe.each(Object.entries(SAME_FRAMES))("%s", (_, rows) => {
  test.each(rows)("%s is the key in every release", (key, ...frames) => {
    expect(judgeFrames(frames.map(frameOf)).map(({ key }) => key)).toEqual(frames.map(() => key));
  });
});

test.each(Object.entries(JUDGED_STACKS))("the roles in %s", (_, text) => {
  const stack = stackOf(text);
  expect(rolesOf(stack.map(({ frame }) => frame))).toEqual(stack.map(({ role }) => role));
});

test("the sender outweighs a path, except that a browser's vendor code is never the application's", () => {
  const said = (text, inApp) => ({ ...frameOf(text), inApp });
  const frames = [
    said("a | site-packages/shop/a.py", true),
    said("b | shop/b.py", false),
    said("get | node_modules/x/c.js", true),
  ];
  expect(rolesOf(frames)).toEqual(["app*", "library", "library"]);
});

test("a rule's mark outweighs everything", () => {
  const marked = (text, mark) => ({ ...frameOf(text), inApp: mark !== "app", mark });
  const frames = [
    marked("abort", "app"),
    marked("a | a.py", "ignore"),
    marked("b | b.py", "library"),
    marked("wrapper | node_modules/c.js", "app"),
  ];
  expect(rolesOf(frames)).toEqual(["app*", "ignored", "library", "app*"]);
});

describe("an overflow is known by its cycle, wherever it struck and was cut", () => {
  const cycle = (from, length) => Array.from({ length }, (_, depth) => ["parse", "list", "item"][(from + depth) % 3]);
  test.each([
    ["RangeError", "Maximum call stack size exceeded", " | a.js", 10],
    ["java.lang.StackOverflowError", "", " | | a.B", 200],
    ["SIGSEGV", "", "", 100],
  ])("%s", (type, message, place, length) => {
    const keysOf = (names) =>
      countingKeys(judgeException({ type, message, frames: names.map((name) => frameOf(name + place)) }));
    const keys = keysOf(cycle(0, length));
    expect(keys).toHaveLength(3);
    expect(keysOf(cycle(1, length + 1))).toEqual(keys);
    expect(keysOf(["trim", ...cycle(2, length), "start_up"])).toEqual(keys);
  });
});

test("a frame that repeats any part of a real one to the greatest length still has a key", () => {
  const samples = Object.values(SAME_FRAMES).flatMap((rows) => rows.flatMap(([, ...frames]) => frames));
  const swollen = (text, at, length) => {
    const start = at % text.length;
    return text.slice(0, start) + text.slice(start, start + length).repeat(LIMITS.nameCharacters) + text.slice(start);
  };
  fc.assert(
    fc.property(fc.constantFrom(...samples), fc.nat(), fc.integer({ min: 1, max: 12 }), (text, at, length) => {
      expect(judgeFrames([frameOf(swollen(text, at, length))])[0].key).not.toBe("");
    }),
    { seed: 1, numRuns: 2000 },
  );
});
