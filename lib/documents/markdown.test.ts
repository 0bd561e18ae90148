import { expect, test } from "vitest";
import { markdownSections } from "./markdown";
import { readDocument } from "./read";

const pathsOf = (markdown: string) => markdownSections(markdown).map(({ headings }) => headings.join(" > "));

test("a section runs from its heading to the next, and knows the headings above it", () => {
  expect(markdownSections("Intro\r\n\r\n# Pay\r\n### Pool\r\nFull.\r\n\r\nFix\r\n---\r\nRestart.\r\n")).toEqual([
    { headings: [], markdown: "Intro" },
    { headings: ["Pay"], markdown: "# Pay" },
    { headings: ["Pay", "Pool"], markdown: "### Pool\nFull." },
    { headings: ["Pay", "Fix"], markdown: "Fix\n---\nRestart." },
  ]);
});

test("a # in code, a quote or a comment is no heading", () => {
  expect(pathsOf("# A\n```sh\n# no\n```\n\n    # no\n\n> # no\n\n<!--\n# no\n-->\n\n~~~\n# no")).toEqual(["A"]);
});

test("a path has the words of a heading without their markup", () => {
  const heading = '## **Fix** `ERR_POOL_42` &amp; [retry](https://example.com) \\* <a id="x"></a> {#fix}';
  expect(pathsOf(heading)).toEqual(["Fix ERR_POOL_42 & retry *"]);
});

test("a long paragraph above a rule stays text", () => {
  expect(pathsOf(`${"word ".repeat(100)}\n---\nmore`)).toEqual([""]);
});

test("front matter becomes the title and metadata, as it is written", async () => {
  const text = "---\ntitle: 'Pay: runbook'\nversion: 1.10\ntags: [pay, db]\nowner:\n  team: ledger\n---\n# Pool\nFull.";
  expect(await readDocument(text, { name: "a.md" })).toEqual({
    format: "markdown",
    title: "Pay: runbook",
    metadata: { version: "1.10", tags: "pay, db", owner: "team: ledger" },
    sections: [{ headings: ["Pool"], markdown: "# Pool\nFull." }],
    notes: [],
  });
});

test("text between two rules is not front matter", async () => {
  const { sections } = await readDocument("---\nRead this first.\n\n---\nThen this.", { name: "a.md" });
  expect(sections[0]?.markdown).toContain("Read this first.");
});

test("a heading is the title only if it is above all others", async () => {
  expect((await readDocument("# Pay\n## Fix\nx")).title).toBe("Pay");
  expect((await readDocument("## Cause\nx\n## Fix\nx")).title).toBeUndefined();
});
