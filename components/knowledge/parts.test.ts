import { expect, test } from "vitest";
import { outlineOf, partsOf } from "./parts";

test("2,000 pages come in small parts that lose none, with a short outline", () => {
  const sections = Array.from({ length: 2000 }, (_, index) => ({
    headings: [`Step ${index}`],
    page: index + 1,
    markdown: "word ".repeat(200),
  }));
  const parts = partsOf(sections);
  expect(parts.flat().map(({ page }) => page)).toEqual(sections.map(({ page }) => page));
  expect(Math.max(...parts.map(({ length }) => length))).toBe(40);
  expect(outlineOf(parts, parts[7])).toHaveLength(40 + 49);
});

test("a long section is cut between its blocks, and has one anchor", () => {
  const markdown = "Some words.\n\n```\na\n\nb\n```\n\n".repeat(5000);
  const pieces = partsOf([{ headings: [], markdown }]).flat();
  expect(pieces.map((piece) => piece.markdown).join("")).toBe(markdown);
  expect(pieces.filter((piece) => piece.markdown.split("```").length % 2 === 0)).toEqual([]);
  expect(pieces.filter(({ isFirst }) => isFirst)).toHaveLength(1);
  expect(pieces.length).toBeGreaterThan(10);
});
