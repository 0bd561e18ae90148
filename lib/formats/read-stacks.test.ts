import { createHash } from "node:crypto";
import { describe, expect, test } from "vitest";
import { severityOf } from "@/lib/grouping/severity";
import { compileRules } from "@/lib/rules/compile";
import { rulesSchema } from "@/lib/rules/schema";
import { triageLines } from "@/testing/logs";
import { readAll } from "@/testing/readings";
import { eventsIn } from "./reading";
import { SAMPLES } from "./stacks/samples";

const TIME = "2026-03-01T10:00:00.000000000Z";
const WRAPPERS = {
  bare: (line) => [line],
  docker: (line) => [JSON.stringify({ log: `${line}\n`, stream: "stderr", time: TIME })],
  cri: (line) => [`${TIME} stderr F ${line}`],
  syslog: (line) => [`Mar  1 10:00:00 web-1 app[7]: ${line}`],
  compose: (line) => [`api-1  | ${line}`, "db-1   | 2026-03-01 10:00:00 INFO tick"],
};
const wrapped = (wrap, parts) => parts.join("\n").split("\n").flatMap(wrap);
const eventsOf = async (lines) => eventsIn(await readAll(lines.join("\n"))).filter(({ service }) => service !== "db");
const summary = ({ level, message }) => [level && severityOf(level), message.split("\n")[0]];

const TRACEBACK = 'Traceback (most recent call last):\n  File "a.py", line 1, in f\n    g()\nRuntimeError: no charge';
const CRASHES = [
  [SAMPLES.goPanic, "panic: runtime error: invalid memory address or nil pointer dereference"],
  [SAMPLES.rustBacktrace, "panic: no total"],
  [SAMPLES.nodeCrash, "Error: Cannot find module 'nope'"],
  [SAMPLES.rubyUncaught, "Shop::Failed: no total"],
  ["app.rb:2:in '<main>': divided by 0 (ZeroDivisionError)", "ZeroDivisionError: divided by 0"],
  [SAMPLES.dotnetInner, "System.AggregateException: One or more errors occurred."],
  ['Exception in thread "main" java.lang.Error: x\n\tat J.main(J.java:2)', "java.lang.Error: x"],
  [SAMPLES.phpChain, "App\\Failed: no order"],
];

describe.each(Object.entries(WRAPPERS))("%s", (_, wrap) => {
  const read = (...parts) => eventsOf(wrapped(wrap, parts));
  const summaries = async (...parts) => (await read(...parts)).map(summary);

  test.each(CRASHES)("crash %# is an error of its own below an unrelated line", async (crash, message) => {
    expect(await summaries("2026/03/01 10:00:00 up", crash)).toEqual([
      [undefined, "up"],
      ["error", message],
    ]);
    for (const above of ["2026-03-01 10:00:00 WARN cache cold", '{"level":"warn","msg":"cache cold"}']) {
      expect(await summaries(above, crash)).toEqual([
        ["warn", "cache cold"],
        ["error", message],
      ]);
    }
  });

  test("a crash stays with an error, or with a line that announces it", async () => {
    expect(await summaries("2026-03-01 10:00:00 ERROR gone", SAMPLES.goPanic)).toEqual([["error", "gone"]]);
    const served = "http: panic serving 10.0.0.1:5: boom";
    const events = await read(`2026/03/01 10:00:00 ${served}`, "goroutine 1 [running]:\nmain.f()\n\t/a.go:4 +0x1");
    expect(events.map(({ level }) => severityOf(level))).toEqual(["error"]);
    expect(events[0].exceptions).toMatchObject([{ type: "panic", message: "boom" }]);
  });

  test.each([
    ["2026-03-01 10:00:00 WARN cache cold", ["warn"]],
    ["2026/03/01 10:00:00 listening", [undefined, "error"]],
    ["2026/03/01 10:00:00 could not charge", ["error"]],
    ["2026/03/01 10:00:00 while we were charging:", ["error"]],
    ['{"level":"warn","msg":"charge failed"}', ["warn", "error"]],
    ['level=warn msg="charge failed"', ["warn", "error"]],
    ['{"level":"error","msg":"gone"}', ["error"]],
  ])("a traceback below %s", async (above, levels) => {
    expect((await read(above, TRACEBACK)).map(({ level }) => level)).toEqual(levels);
  });

  test.each(["second line\nthird line", "second line\nValueError: quoted"])("Python's message has %j", async (rest) => {
    const events = await read("2026-03-01 10:00:00 ERROR oops", TRACEBACK, rest, "2026-03-01 10:00:01 INFO next");
    expect(events.map(({ message }) => message)).toEqual(["oops", "next"]);
    expect(events[0].exceptions[0].message).toBe(`no charge\n${rest}`);
  });

  test("without headers, the line below a traceback is a record", async () => {
    expect(await read(TRACEBACK, "back to work")).toHaveLength(2);
  });

  test("Node's version ends its crash", async () => {
    expect((await read(SAMPLES.nodeCrash)).map(({ raw }) => raw.includes("Node.js v24"))).toEqual([true]);
  });

  test.each([1, 1500])("java.util.logging's two lines are one record, %i times", async (times) => {
    const lines = [
      "Mar 01, 2026 1:18:42 PM shop.Pay main\nINFO: up",
      "Mar 01, 2026 1:18:43 PM shop.Pay charge\nSEVERE: bad\njava.lang.Error: x\n\tat J.a(J.java:1)\n\tat J.b(J.java:2)\n",
    ];
    const records = [
      { level: "info", message: "up", timestamp: new Date("2026-03-01T13:18:42Z"), tags: { logger: "shop.Pay" } },
      { level: "error", message: "bad", timestamp: new Date("2026-03-01T13:18:43Z"), errorType: "java.lang.Error" },
    ];
    expect(await read(...Array(times).fill(lines).flat())).toMatchObject(Array(times).fill(records).flat());
  });

  test.each([1, 1500])("the ASP.NET console's message is below its header, %i times", async (times) => {
    const lines = [
      "info: Microsoft.Hosting.Lifetime[14]\n      Now listening",
      "warn: Shop.Cart[3]\n      => RequestPath:/cart\n      Cart is old",
      "fail: Shop.Pay[0]\n      Card declined",
      "fail: Shop.Pay[0]\n      Database is gone",
    ];
    const records = [
      { level: "info", message: "Now listening" },
      { level: "warn", message: "Cart is old" },
      { level: "error", message: "Card declined", tags: { logger: "Shop.Pay" } },
      { level: "error", message: "Database is gone" },
    ];
    const all = Array(times).fill(lines).flat();
    expect(await read(...all)).toMatchObject(Array(times).fill(records).flat());
    const { issues } = await triageLines(wrapped(wrap, all));
    expect(issues.filter(({ severity }) => severity === "error")).toHaveLength(2);
  });
});

test("a crash is an error though syslog gives all its lines the priority of info", async () => {
  const lines = wrapped((line) => `<14>Mar  1 10:00:00 web-1 app[7]: ${line}`, ["up", SAMPLES.goRepanic]);
  expect((await eventsOf(lines)).map(({ level }) => level)).toEqual(["info", "error"]);
});

describe.each(
  Object.entries({ ...WRAPPERS, json: (msg) => (msg ? [JSON.stringify({ time: TIME, level: "info", msg })] : []) }),
)("a private key, %s", (_, wrap) => {
  const marker = (word) => `-----${word} RSA PRIVATE` + " KEY-----";
  const line = (index) => createHash("sha384").update(String(index)).digest("base64");
  const body = (length) => [...Array.from({ length }, (_, index) => line(index)), "q7Zx0w=="];
  const [key, long] = [body(25), body(195)];
  const next = "2026-03-01 10:00:01 INFO next";
  const { admit } = compileRules(rulesSchema.parse({}));

  test.each([
    ["whole", [marker("BEGIN"), ...key, marker("END")], 1],
    ["after a message", [`2026-03-01 10:00:00 INFO loaded ${marker("BEGIN")}`, ...key, marker("END")], 1],
    ["without its end", [marker("BEGIN"), ...key], 1],
    ["long", [marker("BEGIN"), ...long, marker("END")], 1],
    ["long, without its end", [marker("BEGIN"), ...long], 1],
    ["interrupted", [marker("BEGIN"), ...key.slice(0, 9), next, ...key.slice(9), marker("END")], 2],
    ["encrypted", [marker("BEGIN"), "Proc-Type: 4,ENCRYPTED", "", ...key, marker("END")], 1],
    ["in an exception", [`${TRACEBACK} ${marker("BEGIN")}`, ...key, marker("END")], 1],
    ["encrypted, without its end", [marker("BEGIN"), "Proc-Type: 4,ENCRYPTED", "", ...key], 1],
  ])("%s", async (_name, parts, records) => {
    const lines = wrapped(wrap, [...parts, next]);
    const events = await eventsOf(lines);
    expect(events).toHaveLength(records + 1);
    const shown = JSON.stringify([events.map(admit), await triageLines(lines)]);
    expect(long.filter((part) => shown.includes(part.slice(0, 12)))).toEqual([]);
  });
});

test("a key that never ends takes a bounded number of lines", async () => {
  const lines = ["-----BEGIN PRIVATE" + " KEY-----", ...Array(1002).fill("Ab".repeat(32))];
  expect((await eventsOf(lines)).map(({ raw }) => raw.split("\n").length)).toEqual([1001, 1, 1]);
});

test.each([
  ["java.lang.NullPointerException", "\tat com.acme.Cart.total(Cart.java:5)", "NullPointerException"],
  ["System.OutOfMemoryException", "   at Shop.Cart.Total() in /src/Cart.cs:line 5", "OutOfMemoryException"],
  ["TypeError [ERR_INVALID_URL]: Invalid URL", "    at total (/app/cart.js:4:11)", "TypeError"],
])("%s belongs to the log line above it", async (heading, frame, type) => {
  const events = await eventsOf(["2026-03-01T10:00:00Z ERROR the export broke", heading, frame]);
  expect(events).toMatchObject([{ message: "the export broke", errorType: expect.stringContaining(type) }]);
});
