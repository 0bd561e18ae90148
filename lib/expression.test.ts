import { describe, expect, it } from "vitest";
import { compileExpression, expressionSchema } from "./expression";

describe("expressionSchema", () => {
  it.each(["ORD-\\d{6}", "(?i)^disk full$", "pin (?<pin>\\d+)", "\\bfoo\\b", "(a+)+$"])("accepts %s", (source) => {
    expect(expressionSchema.parse(source)).toBe(source);
  });

  it.each([
    ["a(?=b)", "cannot look ahead or behind"],
    ["a(?!b)", "cannot look ahead or behind"],
    ["(?<=a)b", "cannot look ahead or behind"],
    ["(?<!a)b", "cannot look ahead or behind"],
    ["(a)\\1", "backreference"],
    ["(?<x>a)\\k<x>", "backreference"],
    ["(a", "is not a valid regular expression (missing closing )"],
    ["", "matches empty text"],
    ["a*", "matches empty text"],
    ["x|", "matches empty text"],
    ["\\b", "matches empty text"],
    ["a{1000}b{1000}c{1000}", "too large"],
    ["a".repeat(1001), "at most 1000 characters"],
  ])("refuses %s", (source, reason) => {
    expect(expressionSchema.safeParse(source).error?.issues.map(({ message }) => message)).toEqual([
      expect.stringContaining(reason),
    ]);
  });
});

describe("compileExpression", () => {
  it("gives the groups that took part, or else the whole match, in UTF-16 units", () => {
    expect([...compileExpression("a(\\d)(\\d)?|b").matches("😀a1 b a23")]).toEqual([
      [[3, 4]],
      [[5, 6]],
      [
        [8, 9],
        [9, 10],
      ],
    ]);
  });

  it("finishes where a backtracking engine would not", () => {
    expect(compileExpression("^(a+)+$").test(`${"a".repeat(10_000)}!`)).toBe(false);
  });

  it("names an expression that it refuses", () => {
    expect(() => compileExpression("a*")).toThrow('The expression "a*" matches empty text');
  });
});
