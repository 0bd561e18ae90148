import { expect, test } from "vitest";
import { completionsAt } from "./completion";

const column = (name, values?) => ({ name, type: "string", description: "", values });
const table = (name, ...columns) => ({ name, kind: "built_in", description: "", columns });
const catalog = {
  tables: [
    table("events", column("message"), column("kind", ["error", "log"])),
    table("issues", column("title"), column("status", ["open", "resolved"])),
    table("owners", column("user"), column("On call")),
  ],
  functions: [{ name: "lower", group: "text", usage: "lower(text)", description: "" }],
};

/** The cursor is at the bar. */
const at = (text) => completionsAt(text.replace("|", ""), text.indexOf("|"), catalog, false);
const offered = (text) => at(text)?.options.map(({ label }) => label);

test.each([
  ["select * from |", ["events", "issues", "owners"]],
  ["with recent as (select 1) select * from r|", ["recent", "events", "issues", "owners"]],
  ["select i.| from events e join issues as i using (issue_id)", ["title", "status"]],
  ["SELECT E.| FROM Issues, Events E", ["message", "kind"]],
  ["select owners.| from owners where true", ['"user"', '"On call"']],
  ["select * from issues i where i.status = |", ["'open'", "'resolved'"]],
  ["select * from issues where status in ('open', 'r|", ["'resolved'"]],
])("%s", (text, labels) => expect(offered(text)).toEqual(labels));

test("a bare name may be a column of the query's tables, a function or a keyword", () => {
  expect(offered("select t| from issues -- from events")).toEqual(expect.arrayContaining(["title", "lower(", "where"]));
  expect(offered("select t| from issues -- from events")).not.toContain("message");
});

test("of the functions, those that give rows may follow FROM", () => {
  const unnest = { name: "unnest", usage: "unnest(array)", description: "A row for each item" };
  const { options } = completionsAt(
    "select * from u",
    15,
    { tables: [], functions: [...catalog.functions, unnest] },
    false,
  );
  expect(options.map(({ label }) => label)).toEqual(["unnest("]);
});

test("a value takes the place of both quotes", () => {
  const text = "select * from events where kind = 'e|rr' limit 1";
  const { from, to } = at(text);
  expect(text.replace("|", "").slice(from, to)).toBe("'err'");
});

test.each([
  "select 'a ti|' from issues",
  "select 1 -- ti|",
  "select * from issues where title = :ti|",
  "select title as ti| from issues",
  "select * from issues|",
  "select 1e|",
])("nothing is offered at %s", (text) => expect(at(text)).toBeNull());
