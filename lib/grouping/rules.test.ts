import { expect, test } from "vitest";
import { parseInput } from "@/lib/errors";
import { compileGroupingRules, withoutGroupingRules } from "./rules";
import { compileGlob } from "./rules-glob";
import { framesIn } from "./rules-match";
import { groupingRulesSchema } from "./rules-schema";

const report = {
  errorType: "com.shop.CheckoutFailed",
  message: "Checkout failed for order 7",
  service: "checkout",
  release: "2.4.1",
  environment: "production",
  level: "error",
  platform: "java",
  tags: { region: "eu-west" },
  exceptions: [
    {
      type: "com.shop.CheckoutFailed",
      message: "Checkout failed for order 7",
      frames: [
        { module: "com.shop.util.Retry", function: "call", file: "Retry.java" },
        { module: "com.shop.Cart", function: "total", file: "C:\\src\\shop\\Cart.java" },
      ],
      suppressed: [{ type: "CloseFailed", message: "", frames: [{ function: "close", file: "/js/pool.js?v=3" }] }],
    },
    {
      type: "java.net.SocketTimeoutException",
      message: "Read timed out\nafter 30 s",
      frames: [{ function: "Net::read", package: "/lib/libnet.so.1", absolutePath: "/srv/net/read.cc" }],
    },
  ],
};
const apply = (rules, event = report) => compileGroupingRules(parseInput(groupingRulesSchema, rules))(event);
const marksOf = (event) => framesIn(event).map(({ mark }) => mark);

test.each([
  ["abc", "abc", true],
  ["abc", "abcd", false],
  ["*", "", true],
  ["a*c*e", "abcde", true],
  ["a*a", "a", false],
  ["a*bc*c", "abc", false],
  ["a.c[?", "a.c[?", true],
  ["a.c", "abc", false],
  [`${"*a".repeat(200)}*b*`, "a".repeat(50_000), false],
])("glob %#", (glob, text, fits) => expect(compileGlob(glob)(text)).toBe(fits));

test.each([
  { type: "CheckoutFailed" },
  { type: "com.shop.*" },
  { type: "sockettimeout*" },
  { type: "CloseFailed" },
  { message: "failed for order" },
  { message: "timed out*30 s" },
  {
    tags: {
      region: "eu-*",
      service: "checkout",
      release: "2.*",
      environment: "prod*",
      level: "error",
      platform: "java",
    },
  },
  { function: "total" },
  { function: "Cart.total" },
  { function: "com.shop.Cart.*" },
  { function: "read" },
  { module: "libnet*" },
  { file: "/srv/net/*" },
  { module: "Retry" },
  { module: "com.shop.util.*", function: "call" },
  { file: "shop/*.java" },
  { file: "src\\shop\\Cart.java" },
  { file: "/js/pool.js" },
  { type: "CheckoutFailed", message: "order", file: "Cart.java" },
])("%j matches", (conditions) => {
  expect(apply([{ ...conditions, fingerprint: ["x"] }]).fingerprint).toEqual(["x"]);
});

test.each([
  { type: "Timeout" },
  { type: "shop*" },
  { type: "CheckoutFailed", message: "refused" },
  { tags: { region: "eu" } },
  { tags: { missing: "*" } },
  { tags: { constructor: "*" } },
  { function: "Cart*" },
  { function: "art.total" },
  { module: "Retry", function: "total" },
  { file: "art.java" },
])("%j leaves the event alone", (conditions) => {
  expect(apply([{ ...conditions, fingerprint: ["x"] }])).toBe(report);
});

test("the first rule that matches sets the fingerprint, over the event's own, and says why", () => {
  const rules = [
    { type: "KeyError", fingerprint: ["first"] },
    { message: "timed out", tags: { service: "check*" }, fingerprint: ["second", "{{ type }}"] },
    { message: "*", fingerprint: ["third"] },
  ];
  expect(apply(rules, { ...report, fingerprint: ["own"] })).toMatchObject({
    fingerprint: ["second", "{{ type }}"],
    fingerprintRule: 'message "timed out" and service check*',
  });
});

test("the first rule that matches a frame marks it, where the rule's other conditions hold", () => {
  const marked = apply([
    { function: "total", tags: { service: "billing" }, mark: "ignore" },
    { module: "com.shop.util.*", mark: "library" },
    { module: "com.shop.*", mark: "app" },
    { file: "pool.js", mark: "ignore" },
  ]);
  expect(marksOf(marked)).toEqual(["library", "app", "ignore", undefined]);
  expect(marksOf(report).filter(Boolean)).toEqual([]);
});

test.each([[undefined], [["own"]]])("what rules did can be undone, back to the fingerprint %j", (fingerprint) => {
  const sent = { ...report, fingerprint };
  const rules = [
    { function: "*", mark: "ignore" },
    { message: "*", fingerprint: ["x"] },
  ];
  expect(withoutGroupingRules(apply(rules, sent))).toEqual(sent);
  expect(withoutGroupingRules(sent)).toEqual(sent);
});

test.each([
  [{ type: "A" }, "0: needs either a fingerprint or a mark"],
  [{ file: "a", mark: "app", fingerprint: ["x"] }, "0: needs either a fingerprint or a mark"],
  [{ type: "A", mark: "app" }, "0: needs a function, module or file"],
  [{ tags: {}, fingerprint: ["x"] }, "0: needs a condition"],
  [{ file: "a", mark: "vendor" }, "0.mark: must be one of app, library, ignore"],
  [{ type: "A", fingerprint: "x" }, "0.fingerprint: must be a list"],
  [{ type: "A", fingerprint: [] }, "0.fingerprint: needs a name"],
  [{ type: " ", fingerprint: ["x"] }, "0.type: must not be empty"],
  [{ message: "order \\d+", fingerprint: ["x"] }, "0.message: is not a regular expression"],
  [{ service: "a", fingerprint: ["x"] }, /cannot have "service".*goes under tags/],
  [{ type: "A", fingerprint: ["db-{{ type }}"] }, "0.fingerprint.0: needs each variable as a part of its own"],
  [{ type: "A", fingerprint: ["{{ tpye }}"] }, /0.fingerprint.0: .*\{\{ tpye }}.*default.*type.*tags\.NAME/],
])("%j is refused", (rule, reason) => expect(() => apply([rule])).toThrow(reason));
