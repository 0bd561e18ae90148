import fc from "fast-check";
import { expect, test } from "vitest";
import { LIMITS } from "@/lib/limits";
import { completionsOf, termAt, termOfTag, valueOfFilter, withFilter } from "./complete";
import { isMistake } from "./mistake";
import { parseQuery } from "./parse";

function print(node) {
  if (node.parts)
    return node.parts.length === 1 ? print(node.parts[0]) : `${node.type}(${node.parts.map(print).join(", ")})`;
  if (node.type === "not") return `not(${print(node.part)})`;
  return node.text ?? (node.filter ? Object.values(node.filter).join(" ") : `${node.key}=${node.value}`);
}

test.each([
  ["a b OR c", "or(and(a, b), c)"],
  ["a AND (b OR -c) !d", "and(a, or(b, not(c)), not(d))"],
  ["-(a b)", "not(and(a, b))"],
  ['"card declined" or “no space”', "and(card declined, or, no space)"],
  ["(charge() OR x)", "or(charge(), x)"],
  ["TypeError: bad a - b", "and(TypeError, bad, a, -, b)"],
  ["https://shop.example/a Net::Error", "and(https://shop.example/a, Net::Error)"],
  ['browser:"Chrome 131" tag.count:3', "and(browser=Chrome 131, count=3)"],
  ['@v:1 k8s/app:x "user agent":"a ”b"', "and(@v=1, k8s/app=x, user agent=a ”b)"],
  ["service:a,b #57 status:[open]", "and(or(service a, service b), issue 57, is open)"],
  ["IS:Unresolved level:warning env:prod", "and(is open, level warn, environment prod)"],
  ["age:-24h lastSeen:+1.5w", "and(age < 86400000, seen > 907200000)"],
  ["count:>=1.5k users:1,000 issue:3,4", "and(count >= 1500, users = 1000, issue 3,4)"],
])("%s", (query, meaning) => expect(print(parseQuery(query))).toBe(meaning));

test.each([
  ["a is:opn b", "is:opn", "Did you mean open?"],
  ["severity:loud", "severity:loud", "Use one of info, warn, error."],
  ["a count>100", "count>100", "count:>100"],
  ["age:soon", "age:soon", "Give a span"],
  ["count:>many", "count:>many", "Give a number"],
  ["a service: api", "service:", "Put a value right after the colon"],
  ['a "b c', '"b c', "never closed"],
  ["a (b c", "(", "never closed"],
  ["a b)", ")", "never opened"],
  ["a OR", "OR", "must follow"],
  ["OR a", "OR", "must come before"],
  [`${"a".repeat(LIMITS.searchCharacters)}bc`, "bc", "1000 characters"],
  [`${"(".repeat(LIMITS.searchTerms)}x`, "x", "100 terms"],
])("a mistake is pointed at: %#", (query, part, advice) => {
  let mistake;
  try {
    parseQuery(query);
  } catch (error) {
    mistake = error;
  }
  expect(query.slice(mistake.place.start, mistake.place.end)).toBe(part);
  expect(mistake.message).toContain(`At \`${part}\` (character ${mistake.place.start + 1})`);
  expect(mistake.advice).toContain(advice);
});

test("any text is a query or a mistake within it, and any value survives quoting", () => {
  const pieces = fc.constantFrom(" ", "(", ")", "-", '"', "\\", ":", "OR", "is", "age", "a", "é", "😀", "1", "<", "\n");
  fc.assert(
    fc.property(fc.string({ unit: pieces, maxLength: 30 }), (text) => {
      if (text) expect(parseQuery(termOfTag(text, text)).parts[0].parts).toMatchObject([{ key: text, value: text }]);
      try {
        parseQuery(text);
      } catch (error) {
        expect(isMistake(error) && error.place.start < error.place.end && error.place.end <= text.length).toBe(true);
      }
    }),
    { seed: 1, numRuns: 3000 },
  );
});

test("keys, tags and values are completed at the caret", () => {
  const complete = (marked, known = []) =>
    completionsOf(termAt(marked.replace("|", ""), marked.indexOf("|")), known).map(({ text }) => text);
  expect(complete("a -re| b", ["region", "release"])).toEqual(["release:", "region:"]);
  expect(complete("is:re|")).toEqual(["is:resolved", "is:regressed", "is:ignored"]);
  expect(complete('browser:"chr|', ["Chrome 131", "Safari"])).toEqual(['browser:"Chrome 131"']);
  expect([termOfTag("count", "3"), termOfTag("release", "1")]).toEqual(["tag.count:3", "release:1"]);
});

test("a menu sets its filter without changing what the rest means", () => {
  expect(withFilter("service:a is:open -service:c", "service", "b b")).toBe('is:open -service:c service:"b b"');
  expect(withFilter("is:open service:a", "service", undefined)).toBe("is:open");
  const once = withFilter("x OR service:a", "service", "b");
  expect([once, withFilter(once, "service", "c")]).toEqual([
    "(x OR service:a) service:b",
    "(x OR service:a) service:c",
  ]);
  expect([valueOfFilter(once, "service"), valueOfFilter("x OR service:a", "service")]).toEqual(["b", undefined]);
});
