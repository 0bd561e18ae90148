import { expect, test } from "vitest";
import { compileGroupingRules } from "@/lib/grouping/rules";
import { checkDraft, checkGrouping, draftOf } from "./draft";
import { groupingRowOf, starterRuleOf } from "./draft-grouping";
import { rulesSchema } from "./schema";

const empty = draftOf(rulesSchema.parse({}));

test("rules come back from a form as they went in", () => {
  const rules = rulesSchema.parse({
    timezone: "Europe/Berlin",
    templates: ["{level}: {message}"],
    serviceAliases: { "pay-*": "payments" },
    severity: [
      { match: "miss", severity: "info" },
      { match: "slow", service: "db", severity: "error" },
    ],
    redaction: { expressions: ["c-\\d+"], keys: ["dob"], personal: ["emails"] },
    grouping: [
      { type: "A*", tags: { service: "db", url: "*?a=b" }, fingerprint: ["db", "{{ type }}"] },
      { file: "vendor/*", mark: "library" },
    ],
  });
  expect(checkDraft(draftOf(rules))).toEqual({ rules });
});

test("blank rows are left out", () => {
  const draft = { ...empty, templates: [{ template: " " }], severity: [{ match: "", service: "", severity: "warn" }] };
  expect(checkDraft(draft)).toEqual({ rules: rulesSchema.parse({}) });
});

test("each fault names its field, with blank rows counted", () => {
  expect(
    checkDraft({
      ...empty,
      timezone: "Mars",
      templates: [{ template: "" }, { template: "{level}" }],
      aliases: [{ name: "a", service: "" }],
      expressions: [{ expression: "(?=a)" }],
      keys: [{ key: "k".repeat(101) }],
    }),
  ).toEqual({
    faults: {
      timezone: expect.stringContaining("must be a zone"),
      "templates.1.template": "needs {message}",
      "aliases.0.service": "must not be empty",
      "expressions.0.expression": expect.stringContaining("cannot look ahead"),
      "keys.0.key": "must have at most 100 characters",
    },
  });
});

test("a second alias of one name does not silently replace the first", () => {
  const aliases = ["a", "b"].map((service) => ({ name: "web", service }));
  expect(checkDraft({ ...empty, aliases })).toEqual({ faults: { "aliases.1.name": "has an alias already" } });
});

test("a grouping rule's fault names its field, or the rule where it is in no one field", () => {
  const action = "fingerprint";
  expect(
    checkGrouping([
      { action },
      { action, tags: "service:db", fingerprint: "x" },
      { action, tags: "a=1, a=2", fingerprint: "x" },
      { action, type: "A", fingerprint: "x, {{ nothing }}" },
      { action, type: "A", fingerprint: " , " },
      { action: "app", type: "A", fingerprint: "left from before" },
    ]).faults,
  ).toEqual({
    "grouping.1.tags": expect.stringContaining("must be name=value"),
    "grouping.2.tags": expect.stringContaining("names a tag twice"),
    "grouping.3.fingerprint": expect.stringContaining("{{ nothing }}"),
    "grouping.4.fingerprint": expect.stringContaining("needs a name"),
    "grouping.5": expect.stringContaining("needs a function, module or file"),
  });
});

test.each([
  [
    "java.io.IOException",
    "",
    { module: "com.shop.Disk", function: "read" },
    { type: "IOException", function: "read", module: "com.shop.Disk" },
  ],
  ["TypeError", "", { file: "https://shop.test/js/cart.js?v=2" }, { type: "TypeError", file: "cart.js" }],
  ["", "Order  41 is late\nby a day", undefined, { message: "Order*is*late" }],
  ["", "", undefined, { message: "*" }],
])("a rule that starts from an error is valid and matches it: %s %j", (errorType, message, frame, conditions) => {
  const report = {
    errorType,
    message,
    tags: {},
    exceptions: frame ? [{ type: errorType, message, frames: [frame] }] : [],
  };
  const { grouping } = checkGrouping([groupingRowOf(starterRuleOf(report))]).rules;
  expect(grouping).toEqual([{ ...conditions, fingerprint: expect.any(Array) }]);
  expect(compileGroupingRules(grouping)(report).fingerprintRule).toBeDefined();
});
