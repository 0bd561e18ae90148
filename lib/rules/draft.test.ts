import { expect, test } from "vitest";
import { checkDraft, draftOf } from "./draft";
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
