import { expect, test } from "vitest";
import { readJson } from "./json";

test("objects are sections under their keys, and records go by their names", () => {
  const json = `{"title": "Codes", "pay": {"limit": 12345678901234567890, "rate": 1.10, "errors": [
    {"id": "ERR_POOL_42", "fix": "Drain.\\nRestart *all*.", "tags": ["db"], "owner": {"team": "ledger"}}, {"retry": null}]}}`;
  expect(readJson(json)).toEqual({
    title: "Codes",
    sections: [
      { headings: [], markdown: "- title: Codes" },
      { headings: ["pay"], markdown: "# pay\n\n- limit: 12345678901234567890\n- rate: 1.10" },
      { headings: ["pay", "errors"], markdown: "## errors" },
      {
        headings: ["pay", "errors", "ERR_POOL_42"],
        markdown:
          "### ERR_POOL_42\n\n- id: ERR_POOL_42\n- fix:\n  Drain.  \n  Restart \\*all\\*.\n- tags:\n  - db\n- owner:\n  - team: ledger",
      },
      { headings: ["pay", "errors", "Item 2"], markdown: "### Item 2\n\n- retry: null" },
    ],
  });
});

test("each of JSON lines is a record", () => {
  expect(readJson('{"name": "a"}\n\n{"name": "b"}\n').sections.map(({ headings }) => headings)).toEqual([["a"], ["b"]]);
});

test("comments, a trailing comma and colour codes change nothing", () => {
  expect(readJson('// Codes\n{"a": "\\u001b[31mred\\u001b[0m",}')).toEqual(readJson('{"a": "red"}'));
});

test.each([
  ['{\n  "a": 1\n  "b": 2\n}', "line 3, column 3: comma expected"],
  ['{"a": 1}\n{"a": 2}\n{"a": }', "line 3, column 7: value expected"],
  ['{"a": [1', "line 1, column 9"],
  ["[".repeat(300) + "]".repeat(300), "nested more than 256 levels"],
  ["[".repeat(100_000), "nested more than 256 levels"],
])("invalid JSON says where (%#)", (json, message) => {
  expect(() => readJson(json)).toThrow(message);
});
