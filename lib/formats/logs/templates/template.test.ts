import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { LIMITS } from "@/lib/limits";
import { createClock } from "../../time/clock";
import type { LineFields } from "../line";
import { compileTemplate, templateSchema } from "./template";

const clock = createClock({ now: new Date("2026-06-01T12:00:00Z") });
const timestamp = new Date("2026-03-01T10:00:00Z");
const USUAL = "{timestamp} [{level}] {service}: {message}";

describe("compileTemplate", () => {
  test.each<[string, string, Partial<LineFields>]>([
    [
      USUAL,
      "2026-03-01 10:00:00 \t [WARN ]  pay: low: [3] left",
      { format: "template", timestamp, level: "warn", service: "pay", message: "low: [3] left" },
    ],
    [
      "{timestamp} {host} {_} {_} {message}",
      "Mar  1 10:00:00 web-1 a b it broke",
      { timestamp, message: "it broke", attributes: { host: "web-1" } },
    ],
    ["{timestamp}:{level}:{message}", "2026-03-01T10:00:00Z:E:x", { timestamp, level: "error", message: "x" }],
    [
      "{message} (trace {trace_id})",
      "lost (trace of it)  (trace ab12) ",
      { message: "lost (trace of it)", traceId: "ab12" },
    ],
    ["{level} {message} {timestamp}", "info all done 2026-03-01 10:00:00", { timestamp, message: "all done" }],
    [
      "{{{thread}}} [{service}] {message}",
      "{main} [Card Vault] up",
      { service: "Card Vault", attributes: { thread: "main" } },
    ],
    ["{a}aab{message}", "xaaaby", { message: "y", attributes: { a: "xa" } }],
    [".* {message}", ".* x", { message: "x" }],
    ["<{message}>", "<>", { message: "" }],
  ])("%s reads %j", (template, line, expected) => {
    expect(compileTemplate(template)(line, clock)).toMatchObject(expected);
  });

  test.each([
    [USUAL, "yesterday [WARN] pay: low"],
    [USUAL, "2026-03-01 10:00:00 [main] pay: low"],
    [USUAL, "2026-03-01 10:00:00 [WARN] could not connect: refused"],
    [USUAL, "2026-03-01 10:00:00 [WARN] pay"],
    ["[{trace_id}] {message}", "[not an id] x"],
    [".* {message}", "a x"],
    ["|{message}|", "|"],
  ])("%s does not match %j", (template, line) => {
    expect(compileTemplate(template)(line, clock)).toBeUndefined();
  });

  test("finds a literal where a regular expression would", () => {
    const text = (maxLength: number) => fc.string({ unit: fc.constantFrom("a", "b", " "), minLength: 1, maxLength });
    fc.assert(
      fc.property(text(5), text(30), (literal, line) => {
        const match = new RegExp(literal.replace(/ +/g, " +")).exec(line);
        const message = compileTemplate(`{_}${literal}{message}`)(line, clock)?.message;
        expect(message).toBe(match ? line.slice(match.index + match[0].length).trimEnd() : undefined);
      }),
      { seed: 1, numRuns: 2000 },
    );
  });

  test("no valid template and no line make it throw", () => {
    const pieces = ["{timestamp}", "{level}", "{service}", "{trace_id}", "{a}", "{_}", " ", ":", "[", "{{", "10:00:00"];
    const text = fc.string({ unit: fc.constantFrom(...pieces), maxLength: 5 });
    fc.assert(
      fc.property(text, text, fc.oneof(text, fc.string({ unit: "binary" })), (before, after, line) => {
        const template = templateSchema.safeParse(`${before}{message}${after}`);
        if (template.success) expect(line).toContain(compileTemplate(template.data)(line, clock)?.message ?? "");
      }),
      { seed: 1, numRuns: 3000 },
    );
  });
});

test.each([
  ["{level} only", "needs {message}"],
  ["{a} {a} {message}", "has {a} twice"],
  ["{level}{message}", "between {level} and {message}"],
  ["{level {message}", "unbalanced {"],
  ["level} {message}", "unbalanced }"],
  ["{} {message}", "a field's name"],
  ["{__proto__} {message}", "a field's name"],
  ["{message}".padEnd(LIMITS.ruleCharacters + 1, "x"), "at most 1000 characters"],
])("templateSchema says what is wrong with template %#", (template, problem) => {
  expect(templateSchema.safeParse(template).error?.issues.map(({ message }) => message)).toEqual([
    expect.stringContaining(problem),
  ]);
});
