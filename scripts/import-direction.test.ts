import { join } from "node:path";
import { Linter } from "eslint";
import { expect, test } from "vitest";
import { root } from "./environment.mjs";
import { importDirection } from "./import-direction.mjs";

const config = { plugins: { own: { rules: { importDirection } } }, rules: { "own/importDirection": "error" } };
const lint = (file, code) =>
  new Linter({ cwd: root }).verify(code, config, join(root, file)).map(({ message }) => message);

test.each([
  ["lib/queries/a.js", 'import "@/lib/tools/catalog"', "lib/queries cannot import lib/tools"],
  ["lib/grouping/a.js", 'export * from "../db/client"', "lib/grouping cannot import lib/db"],
  ["lib/agent/a.js", 'await import("@/app/page")', "lib/agent cannot import app"],
  ["lib/formats/a.js", 'import "next/headers"', "lib/formats is pure"],
  ["lib/new-feature/a.js", 'import "zod"', "Give lib/new-feature a layer"],
])("%s may not %s", (file, code, message) => {
  expect(lint(file, code)).toEqual([expect.stringContaining(message)]);
});

test("imports that point down pass", () => {
  expect(
    lint("lib/tools/a.js", 'import "./table"; import "@/lib/queries/noise"; import "@/lib/text"; import "zod"'),
  ).toEqual([]);
});
