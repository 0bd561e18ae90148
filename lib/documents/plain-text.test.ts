import fc from "fast-check";
import { createElement } from "react";
import { renderToStaticMarkup } from "react-dom/server";
import Markdown from "react-markdown";
import remarkGfm from "remark-gfm";
import { expect, test } from "vitest";
import { decodeEntities } from "./blocks";
import { literalLines } from "./literal";
import { readPlainText } from "./plain-text";

const pathsOf = (text: string) => readPlainText(text).sections.map(({ headings }) => headings.join(" > "));

test("any lines show on the page as they are written", () => {
  const marks = [
    ..."#*_`[]()<>|~&\\-+=:!. a1",
    "&amp;",
    "---",
    "1. ",
    "https://example.com/a_?b&c",
    "www.example.com/_a",
  ];
  const line = fc.string({ unit: fc.constantFrom(...marks), minLength: 1, maxLength: 8 }).map((text) => text.trim());
  fc.assert(
    fc.property(fc.array(line.filter(Boolean), { minLength: 1, maxLength: 3 }), (lines) => {
      const html = renderToStaticMarkup(createElement(Markdown, { remarkPlugins: [remarkGfm] }, literalLines(lines)));
      expect(decodeEntities(html.replace(/<\/?(?:p|a|br)\b[^>]*>/g, ""))).toBe(lines.join("\n"));
    }),
    { seed: 1, numRuns: 2000 },
  );
});

test("identifiers stay as they are, and what is laid out is fenced", () => {
  const text =
    "On ERR_POOL_42 or PAY-4012, run:\n\n    ls *\n\n    # done\n\nCode    Meaning\n42      Full\n\n- a\n  b";
  expect(readPlainText(text).sections[0]?.markdown).toBe(
    "On ERR_POOL_42 or PAY-4012, run:\n\n```\n    ls *\n\n    # done\n\nCode    Meaning\n42      Full\n```\n\n\\- a  \nb",
  );
});

test("underlined and numbered headings are found", () => {
  expect(pathsOf("===\nPay\n===\n\nCause\n-----\nx\n\nFix\n---\ny")).toEqual(["Pay", "Pay > Cause", "Pay > Fix"]);
  expect(pathsOf("1. Cause\n\nx\n\n2. Fix\n\n2.1 Pool\n\ny")).toEqual(["1. Cause", "2. Fix", "2. Fix > 2.1 Pool"]);
});

test("steps and the head of a table are no headings", () => {
  expect(pathsOf("1. Drain the node\n\n2. Restart the pool\n\nDone.")).toEqual([""]);
  expect(pathsOf("Code    Meaning\n---------------\n42      Full")).toEqual([""]);
});
