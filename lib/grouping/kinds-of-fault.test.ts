import { describe, expect, test } from "vitest";
import { readSentryEvent } from "@/lib/formats/sentry/event";
import { SAMPLES } from "@/lib/formats/stacks/samples";
import { logLine, triageLines } from "@/testing/logs";
import { fingerprintOf, isFullyCustom } from "./fingerprint";
import { logHashOf, logPartsOf } from "./log-fingerprint";

const thrown = (type, value, names = ["run"], mechanism = {}) => ({
  type,
  value,
  mechanism,
  stacktrace: { frames: names.map((name) => ({ function: name, filename: "src/jobs.js" })) },
});
const chain = (...rootFirst) => ({ exception: rootFirst });
const wrapped = (...causes) => chain(...causes, thrown("JobError", "Job failed"));
const group = (...members) =>
  chain(
    ...members.map((member, index) => ({
      ...member,
      mechanism: { exception_id: index + 1, parent_id: 0, source: `errors[${index}]` },
    })),
    thrown("TaskErrors", `${members.length} tasks failed`, ["all"], { exception_id: 0, is_exception_group: true }),
  );
const said = (message, rest = {}) => ({ message, ...rest });
const logged = (message, ...params) => ({ logentry: { message, params } });
const madeUp = (type, value) => chain(thrown(type, value, ["run"], { synthetic: true }));
const [late, gone] = [thrown("Timeout", "late", ["fetch"]), thrown("Missing", "gone", ["read"])];

/** Each letter is an issue: "aab" is two inputs of one issue, and one of another. */
const lettersOf = (keys) => keys.map((key) => "abcdef"[[...new Set(keys)].indexOf(key)]).join("");

test.each([
  [
    "a root cause's message",
    "aba",
    wrapped(thrown("Error", "no user 1")),
    wrapped(thrown("Error", "no stock")),
    wrapped(thrown("Error", "no user 22")),
  ],
  [
    "a minifier's letters",
    "aab",
    ...["t.rows.map", "e.rows.map", "t.cells.map"].map((name) => said(`${name} is not a function`)),
  ],
  [
    "a bundler's letters for an import",
    "aabb",
    ...["t.Xe", "n.qt", "t.render", "r.render"].map((name) => said(`(0 , ${name}) is not a function`)),
  ],
  [
    "the port of a service that is down",
    "aabcc",
    ...["10.0.0.4:5432", "10.0.0.9:5432", "10.0.0.4:6379", "10.0.0.4:51872", "10.0.0.4:40113"].map((to) =>
      said(`connect ECONNREFUSED ${to}`),
    ),
  ],
  [
    "a host's port",
    "ab",
    ...[6379, 5432].map((port) => said(`Error connecting to store:${port}. Connection refused.`)),
  ],
  [
    "a line or a duration that looks like a port",
    "aabb",
    ...["at cart.js:53", "at cart.js:54", "elapsed:5432", "elapsed:5433"].map((end) => said(`Timeout ${end}`)),
  ],
  ["an NSError's code", "ab", said("Code: 28"), said("Code: 13")],
  ["a status in a sentence", "ab", said("it has a status code of 401"), said("it has a status code of 500")],
  ["a root cause's frames", "ab", wrapped(thrown("Error", "no", ["pay"])), wrapped(thrown("Error", "no", ["mail"]))],
  [
    "a code halfway down a chain",
    "ab",
    wrapped(late, thrown("Http", "HTTP 502")),
    wrapped(late, thrown("Http", "HTTP 504")),
  ],
  [
    "a group's members, not their order or number",
    "aabbc",
    group(late, gone),
    group(gone, late, gone),
    group(late),
    group(late, late),
    group(gone),
  ],
  [
    "members listed without ids",
    "aab",
    ...[[late, gone], [gone, late], [late]].map((members) => chain(...members, thrown("AggregateException", ""))),
  ],
  [
    "no suppressed exception",
    "aa",
    chain(late),
    chain(
      { ...gone, mechanism: { type: "suppressed", exception_id: 1, parent_id: 0 } },
      { ...late, mechanism: { exception_id: 0 } },
    ),
  ],
  [
    "no register of a crash",
    "aa",
    ...[0, 160].map((code) => chain(thrown("EXC_BREAKPOINT", `Exception 6, Code ${code}, Subcode 8`))),
  ],
  [
    "callers of a throwing helper",
    "ab",
    chain(thrown("Error", "no", ["pay", "fail"])),
    chain(thrown("Error", "no", ["mail", "fail"])),
  ],
  [
    "a made-up type is nothing, but a signal is",
    "aabbc",
    madeUp("Error", "no"),
    madeUp("Object", "no"),
    madeUp("SIGSEGV", "Code 1"),
    madeUp("SIGSEGV", "at 0x10"),
    madeUp("SIGBUS", "Code 1"),
  ],
  [
    "where an overflow struck",
    "aa",
    ...["", " in comparison"].map((end) => chain(thrown("RecursionError", `maximum recursion depth exceeded${end}`))),
  ],
  [
    "loggers",
    "aba",
    said("Lost the lock", { logger: "pay" }),
    said("Lost the lock", { logger: "mail" }),
    said("Lost the lock", { logger: "pay" }),
  ],
  [
    "the transaction of a generic message",
    "aab",
    ...["/orders/1", "/orders/22", "/login"].map((transaction) => said("Something went wrong", { transaction })),
  ],
  [
    "no transaction of a telling one",
    "aa",
    ...["/orders", "/login"].map((transaction) => said("The database is read-only", { transaction })),
  ],
  [
    "a template, not its values",
    "aab",
    logged("No voucher %s", "spring"),
    logged("No voucher %s", "big sale"),
    logged("No shop %s", "spring"),
  ],
  [
    "the values of a template that says nothing",
    "ab",
    logged("Error: %s", "disk full"),
    logged("Error: %s", "no route"),
  ],
  [
    "a status among a template's values",
    "aba",
    ...[
      [401, "a"],
      [503, "a"],
      [401, "b"],
    ].map((values) => logged("Bank gave status %d to %s", ...values)),
  ],
  [
    "a fingerprint that changes nothing",
    "aaaa",
    ...[undefined, [], ["{{default}}"], [null, "{{  default }}"]].map((fingerprint) => said("no", { fingerprint })),
  ],
  [
    "a fingerprint alone",
    "aab",
    said("one", { fingerprint: [7, true], tags: { service: "a" } }),
    said("two", { fingerprint: ["7", null, "true"] }),
    said("one", { fingerprint: ["7true"] }),
  ],
])("%s: %s", (_, expected, ...events) => {
  expect(lettersOf(events.map((event) => fingerprintOf(readSentryEvent(event)).hash))).toBe(expected);
});

test("a fingerprint's variables are filled in", () => {
  const names =
    "type error.value message function stack.module stack.filename transaction level logger tags.shop tags.constructor tags.environment other";
  const fingerprint = [...names.split(" ").map((name) => `{{ ${name} }}`), "default"];
  const event = {
    ...chain(thrown("Late", "order 7")),
    fingerprint,
    level: "warning",
    transaction: "/pay",
    environment: "test",
    tags: { shop: "eu" },
  };
  const { parts } = fingerprintOf(readSentryEvent(event));
  expect(parts.custom.join(", ")).toBe(
    "Late, order <num>, order <num>, run, <no-module>, src/jobs.js, /pay, warning, <no-logger>, eu, <no-value-for-tag-constructor>, test, {{ other }}, default",
  );
  expect(isFullyCustom(parts)).toBe(true);
});

test("a log record's own fingerprint replaces or divides its pattern", () => {
  const hashOf = (fingerprint, patternId) =>
    logHashOf(logPartsOf({ ...readSentryEvent(said("no")), fingerprint }, "error", ""), "error", patternId);
  const divided = ["{{ default }}", "eu"];
  expect(
    lettersOf([hashOf(["x"], 1), hashOf(["x"], 2), hashOf(divided, 1), hashOf(divided, 2), hashOf(undefined, 1)]),
  ).toBe("aabcd");
});

describe("printed stacks", () => {
  const python = (...members) =>
    [
      "  + Exception Group Traceback (most recent call last):",
      '  |   File "main.py", line 8, in run',
      `  | ExceptionGroup: tasks failed (${members.length} sub-exception${members.length > 1 ? "s" : ""})`,
      ...members.flatMap((name, index) => [
        `${index ? "    +" : "  +-+"}---------------- ${index + 1} ----------------`,
        "    | Traceback (most recent call last):",
        `    |   File "jobs.py", line 1, in ${name}`,
        `    | ValueError: cannot ${name}`,
      ]),
      "    +------------------------------------",
    ].join("\n");
  const node = (...members) =>
    `AggregateError: All promises were rejected\n    at all (/srv/a.js:3:9) {\n  [errors]: [\n${members.map((name) => `    Error: cannot ${name}\n        at ${name} (/srv/a.js:1:2)`).join(",\n")}\n  ]\n}`;
  const dotnet = (first, ...others) =>
    [
      `System.AggregateException: One or more errors occurred.${[first, ...others].map((name) => ` (cannot ${name})`).join("")}`,
      ` ---> System.Exception: cannot ${first}\n   at Shop.Jobs.${first.toUpperCase()}()`,
      "   --- End of inner exception stack trace ---\n   at Shop.Jobs.All()",
      ...others.map(
        (name, index) =>
          ` ---> (Inner Exception #${index + 1}) System.Exception: cannot ${name}\n   at Shop.Jobs.${name.toUpperCase()}()<---`,
      ),
    ].join("\n");
  const issuesOf = async (stacks) =>
    lettersOf((await triageLines(stacks.map((stack) => `${logLine(0, "ERROR", "Batch broke")}\n${stack}`))).issueIds);

  test.each(Object.entries({ python, node, dotnet }))(
    "a group in %s is known by its distinct members",
    async (_, print) => {
      const stacks = [
        print("pay", "mail"),
        print("mail", "pay", "mail"),
        print("pay"),
        print("pay", "pay"),
        print("pay", "ship"),
      ];
      expect(await issuesOf(stacks)).toBe("aabbc");
    },
  );

  test("only the three innermost frames of a log record count", async () => {
    const stack = (...names) => `TypeError: no\n${names.map((name) => `    at ${name} (/srv/a.js:1:2)`).join("\n")}`;
    expect(await issuesOf([stack("a", "b", "c", "web"), stack("a", "b", "c", "cron"), stack("a", "b", "cron")])).toBe(
      "aab",
    );
  });

  test("a Rust panic in the program's own words is the same with and without a backtrace", async () => {
    const bare = SAMPLES.rustBacktrace.split("\nstack backtrace")[0];
    const withoutFiles = SAMPLES.rustBacktrace.replace(/\n +at .*/, "");
    expect(await issuesOf([SAMPLES.rustBacktrace, bare, withoutFiles, bare.replace("cart.rs", "tax.rs")])).toBe("aaab");
    const unwrapped = SAMPLES.rustBacktrace.replace("no total", "called `Option::unwrap()` on a `None` value");
    expect(await issuesOf([unwrapped, unwrapped.replace("Cart::total", "Cart::tax")])).toBe("ab");
  });
});
