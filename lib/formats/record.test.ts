import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { parseJson } from "./json";
import { eventOf, readWebhookEvent } from "./record";
import { printStack } from "./stacks/print";

const readRecord = (raw, origin) => eventOf(parseJson(raw), raw, origin);

const read = (record) => readRecord(JSON.stringify(record), { fileName: "errors.json", position: 1 });
const frames = (...names) => ({ frames: names.map((name) => ({ function: name, filename: `${name}.py` })) });
const functionsOf = (event) => event.exceptions.map((exception) => exception.frames.map((frame) => frame.function));

describe("a Sentry event", () => {
  test("is named after the exception that was finally raised, with the frame that threw first", () => {
    const values = [
      { type: "KeyError", value: "'sku'", stacktrace: frames("load", "lookup") },
      { type: "OrderFailed", value: "no order", stacktrace: frames("main", "submit") },
    ];
    const event = read({ event_id: "a", exception: { values } });
    expect(event).toMatchObject({ id: "a", errorType: "OrderFailed", message: "no order", level: "error" });
    expect(functionsOf(event)).toEqual([
      ["submit", "main"],
      ["lookup", "load"],
    ]);
  });

  test.each([[[{ type: "E" }]], [{ type: "E" }], [{ values: [null, { type: "E" }] }]])(
    "takes the exception as %j",
    (exception) => {
      expect(read({ exception }).errorType).toBe("E");
    },
  );

  test.each([
    [{ message: "plain" }, "plain"],
    [{ message: { formatted: "final", message: "%s" } }, "final"],
    [{ logentry: { message: "%s of %d", params: ["one", 2] } }, "one of 2"],
    [{ message: "logged", exception: { type: "E" } }, "logged"],
  ])("finds the message in %j", (record, message) => {
    expect(read(record).message).toBe(message);
  });

  test("borrows the stack of its thread", () => {
    const threads = [
      { id: 1, crashed: true, stacktrace: frames("other") },
      { id: 2, stacktrace: frames("mine") },
    ];
    expect(functionsOf(read({ exception: { type: "E", thread_id: "2" }, threads }))).toEqual([["mine"]]);
    expect(functionsOf(read({ exception: { type: "E" }, threads }))).toEqual([["other"]]);
  });

  test("keeps the rest when fields are wrong", () => {
    const event = read({
      message: "kept",
      timestamp: "soon",
      level: {},
      tags: [["service", "cart"], 7, ["n", 1]],
      release: [],
    });
    expect(event).toMatchObject({
      message: "kept",
      timestamp: undefined,
      level: "error",
      service: "cart",
      tags: { n: "1" },
    });
  });

  test("loses what PostgreSQL cannot store, except in its original", () => {
    const event = read({ message: "a\0b \ud83d" });
    expect(event.message).toBe("ab \uFFFD");
    expect(JSON.parse(event.raw).message).toBe("a\0b \ud83d");
  });

  test("is kept whatever its fields hold", () => {
    const junk = fc.jsonValue();
    const frame = fc.record({ function: junk, lineno: junk, pre_context: junk, context_line: junk, in_app: junk });
    const exception = fc.oneof(
      junk,
      fc.record({ type: junk, value: junk, stacktrace: fc.oneof(junk, fc.record({ frames: fc.array(frame) })) }),
    );
    const fields = fc.record({
      exception,
      message: junk,
      logentry: junk,
      tags: junk,
      threads: junk,
      timestamp: junk,
      level: junk,
    });
    fc.assert(
      fc.property(
        fields,
        (rest) => void expect(readWebhookEvent(JSON.stringify({ ...rest, event_id: "a" })).id).toBe("a"),
      ),
      { seed: 3, numRuns: 500 },
    );
  });
});

describe("an AERI problem", () => {
  const stacktraces = [
    [
      { cN: "org.example.Tree", mN: "grow", fN: "Tree.java", lN: 12 },
      { cN: "HIDDEN", mN: "HIDDEN", lN: -1 },
    ],
    [{ cN: "org.example.Root", mN: "dig" }],
  ];

  test("prints as a Java trace with its causes", () => {
    const event = read({
      kind: "java.io.IOException",
      summary: "gone",
      createdOn: "2016-05-04T03:02:01.000Z",
      osgiOs: "Linux",
      stacktraces,
    });
    expect(event).toMatchObject({ timestamp: new Date("2016-05-04T03:02:01Z"), tags: { osgiOs: "Linux" } });
    expect(printStack(event).split("\n")).toEqual([
      "java.io.IOException: gone",
      "\tat org.example.Tree.grow(Tree.java:12)",
      "\tat HIDDEN.HIDDEN(Unknown Source)",
      "Caused by: (unnamed)",
      "\tat org.example.Root.dig(Unknown Source)",
    ]);
  });

  test.each([
    [{ kind: "NORMAL", summary: "NullPointerException in Tree.grow" }, "NullPointerException"],
    [{ kind: "NORMAL", summary: "ComparisonFailure in Assert.assertEquals" }, "ComparisonFailure"],
    [{ summary: "[ui] Caught java.io.IOException: gone" }, "java.io.IOException"],
    [{ kind: "normal", summary: "IOException in Disk.read" }, "IOException"],
    [{ kind: "a.B", summary: "gone", message: "extra" }, "a.B"],
    [{ kind: "FREEZE", summary: "UI freeze of 3s" }, "FREEZE"],
    [{ kind: "java.io.IOException" }, "java.io.IOException"],
    [{ stacktraces }, ""],
  ])("finds the type in %j", (record, type) => {
    expect(read(record).errorType).toBe(type);
  });
});

describe("a flat record", () => {
  const stack_trace = "java.io.IOException: gone\r\n\tat org.example.Tree.grow(Tree.java:12)";

  test("keeps its id, service, severity and text", () => {
    const event = read({
      error_id: 7,
      error_type: "IOException",
      error_message: "gone",
      stack_trace,
      plugin_id: "org.example",
      severity: "WARNING",
    });
    expect(event).toMatchObject({ id: "7", service: "org.example", level: "warn", platform: "java" });
    expect(functionsOf(event)).toEqual([["grow"]]);
    expect(printStack(event)).toBe(stack_trace.replace("\r", ""));
  });

  test("may spell its fields in another way", () => {
    expect(read({ "Error Type": "E", errorMessage: "m", STACK_TRACE: stack_trace })).toMatchObject({
      errorType: "E",
      message: "m",
      platform: "java",
    });
  });
});

test.each([
  [{ error_message: "m", stack_trace: "" }, "error_type: is missing"],
  [{ error_type: 5, error_message: "m" }, "error_type: expected string"],
  [{ error_type: "E" }, "neither error_message nor stack_trace"],
  [{ error_type: "E", error_message: {} }, "error_message: must be text"],
  [{ error_type: "E", error_message: "m", timestamp: "yesterday" }, 'timestamp: "yesterday" is not a time'],
  [{ error_type: "E", error_message: "m", error_id: "x".repeat(201) }, "error_id: must have at most 200"],
  [{ summary: "s", stacktraces: "none" }, "stacktraces: expected array"],
  [{ createdOn: "2016-05-04" }, "needs a summary"],
  [{ event_id: "a", exception: "boom", message: null }, "no readable exception"],
  [[1], "not a JSON object"],
])("refuses %j, saying why", (record, reason) => {
  expect(() => read(record)).toThrow(reason);
});

describe("a stack past 50,000 characters", () => {
  const withStack = (stack_trace) => read({ error_type: "E", error_message: "m", stack_trace });

  test("is cut in the middle and marked, while one at the limit is not", () => {
    expect(withStack("x".repeat(50_000)).stackCut).toBeUndefined();
    const event = withStack(`top${"x".repeat(49_992)}bottom`);
    expect(event.stackCut).toBe(true);
    expect(printStack(event).length).toBeLessThanOrEqual(50_000);
    expect(printStack(event)).toMatch(/^topx+\n\[truncated: \d+ characters cut\]\nx+bottom$/);
  });

  test("is cut when it arrives as frames too, and keeps the one that threw", () => {
    const names = Array.from({ length: 5000 }, (_, depth) => `call_${depth}`);
    const event = read({ exception: { type: "RecursionError", stacktrace: frames(...names) } });
    expect(event.stackCut).toBe(true);
    expect(printStack(event).length).toBeLessThanOrEqual(50_000);
    expect(printStack(event)).toContain("[truncated:");
    expect(functionsOf(event)[0]).toEqual(names.toReversed().slice(0, 500));
  });
});
