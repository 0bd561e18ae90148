import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { LIMITS } from "@/lib/limits";
import { SAMPLES } from "../stacks/samples";
import { Joiner } from "./join";

const linesOf =
  (header) =>
  (text, level = undefined, stream = "") =>
    text
      .split("\n")
      .filter((line) => line.trim())
      .map((line) => ({ text: line, header, level, stream }));
const [none, carried, own] = ["none", "carried", "own"].map(linesOf);

function join(lines, takesAfter = (_index) => false) {
  const joiner = new Joiner();
  const records = lines.flatMap((line, index) => {
    joiner.push(line);
    return takesAfter(index) ? joiner.take() : [];
  });
  joiner.flush();
  return [...records, ...joiner.take()];
}
const sizes = (...parts) => join(parts.flat()).map((record) => record.length);

describe.each([
  ["bare", none],
  ["wrapped", carried],
])("%s", (_, wrap) => {
  const stacks = Object.entries(SAMPLES).map(([name, text]) => [name, wrap(text)]);
  const crashes = stacks.filter(([name]) => name !== "goZap");

  test.each(stacks)("%s belongs to the error above it, and the next line does not", (name, stack) => {
    // Python's message runs on to the next header.
    const next = name.startsWith("python") ? carried : wrap;
    expect(sizes(own("failed", "error"), stack, next("back to work"))).toEqual([stack.length + 1, 1]);
  });

  test.each(crashes)("%s below an info record is a crash", (_name, stack) => {
    expect(sizes(own("listening", "info"), stack)).toEqual([1, stack.length]);
  });

  test.each(crashes)("%s below a finished stack starts a record", (_name, stack) => {
    for (const name of ["javaSuppressed", "pythonChain", "nodeCrash", "goPanic", "phpChain"]) {
      const first = wrap(SAMPLES[name]);
      expect(sizes(first, stack), name).toEqual([first.length, stack.length]);
    }
  });
});

test("wrapped messages that only look like parts of a stack stay apart", () => {
  const messages = carried(`TimeoutError: will retry
  indented
Caused by: the weather
at 10:20:30
panic: not really
server.started
exit status 1
}
1: first step`);
  expect(sizes(carried("failed", "error"), messages)).toEqual(Array(messages.length + 1).fill(1));
});

test("a heading with a header above frames without one is a message of its own", () => {
  expect(sizes(carried("slow\nTypeError: no", "error"), none("    at f (/a.js:1:2)"))).toEqual([1, 2]);
  expect(sizes(carried("slow\nTraceback (most recent call last):", "error"), none('  File "a", line 1\nE: x'))).toEqual(
    [1, 3],
  );
});

test("frames go to the nearest wrapped message that names an exception", () => {
  expect(sizes(carried("TimeoutError: retry\nok\nfailed: TypeError: no\n    at f (/a.js:1:2)"))).toEqual([1, 1, 2]);
});

test("an exception's message may begin in the log message and run on", () => {
  expect(sizes(own("failed: TypeError: a", "error"), none("b\nc\n    at f (/a.js:1:2)"))).toEqual([4]);
  expect(sizes(own("failed: TypeError: a", "error"), none("b\nc"))).toEqual([1, 1, 1]);
});

test("a Python exception's message runs on to the next header", () => {
  const stack = none(SAMPLES.pythonChain);
  expect(sizes(own("failed", "error"), stack, none("b\nc"), own("next"))).toEqual([stack.length + 3, 1]);
});

test("indented lines and closing brackets join, and other lines without a header do not", () => {
  expect(sizes(own("config {", "info"), none("  port is 80\n}\nstray\nstray"))).toEqual([3, 1, 1]);
});

test("where no line has a header, indentation alone joins nothing", () => {
  expect(sizes(none("  job started\n  job done\nmail sent\n   mail read\nconfig:\n  port is 80\n  on"))).toEqual([
    1, 1, 1, 1, 3,
  ]);
});

test("a stack joins across the lines of another stream", () => {
  const stack = none(SAMPLES.pythonChain, undefined, "stderr");
  const mixed = stack.flatMap((line) => [line, ...own("served", "info", "stdout")]);
  expect(sizes(mixed)).toEqual([stack.length, ...stack.map(() => 1)]);
});

test("a quiet stream does not hold back the others", () => {
  const joiner = new Joiner();
  for (const line of [...own("failed", "error", "quiet"), ...own("served\n".repeat(1000))]) joiner.push(line);
  expect(joiner.take()).toHaveLength(1000);
});

test("a record that outgrows the limits goes on as another", () => {
  const frames = carried("\tat a.B.c(B.java:1)\n".repeat(LIMITS.logRecordLines + 5));
  expect(sizes(own("failed"), frames)).toEqual([LIMITS.logRecordLines, 6]);
  const third = ` ${"x".repeat(LIMITS.logRecordCharacters / 3)}\n`;
  expect(sizes(own("failed"), none(third.repeat(4)))).toEqual([3, 2]);
});

test("every line lands in exactly one record of its stream, in order, whenever records are taken", () => {
  const texts = Object.values(SAMPLES).flatMap((text) => none(text).map((line) => line.text));
  const run = fc
    .record({
      start: fc.nat(texts.length - 1),
      length: fc.integer({ min: 1, max: 12 }),
      header: fc.constantFrom("none", "carried", "own"),
      stream: fc.constantFrom("a", "b"),
      level: fc.constantFrom(undefined, "info", "error"),
    })
    .map(({ start, length, ...line }) => texts.slice(start, start + length).map((text) => ({ ...line, text })));
  fc.assert(
    fc.property(fc.array(run, { size: "medium" }), fc.integer({ min: 1, max: 9 }), (runs, every) => {
      const lines = runs.flat().map((line, index) => ({ ...line, index }));
      const records = join(lines);
      expect(join(lines, (index) => index % every === 0)).toEqual(records);
      for (const stream of ["a", "b"]) {
        const joined = records.filter(([first]) => first.stream === stream).flat();
        expect(joined).toEqual(lines.filter((line) => line.stream === stream));
      }
      const firsts = records.map(([first]) => first.index);
      expect(firsts).toEqual(firsts.toSorted((a, b) => a - b));
      expect(records.flatMap((record) => record.slice(1)).some(({ header }) => header === "own")).toBe(false);
    }),
    { seed: 1, numRuns: 300 },
  );
});
