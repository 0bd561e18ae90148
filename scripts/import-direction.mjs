// The lint rule that keeps imports pointing one way. docs/architecture.md draws these layers.
import { dirname, relative, resolve, sep } from "node:path";
import { root } from "./environment.mjs";

/** From the top. A file may import from its own layer and from those below. */
const LAYERS = [
  ["bench", "testing", "scripts"],
  ["app", "cli", "client"],
  ["components", "jobs"],
  ["lib/api"],
  ["lib/agent", "lib/mcp"],
  ["lib/tools"],
  ["lib/annotations", "lib/demo", "lib/explore", "lib/investigation", "lib/pipeline"],
  ["lib/actions", "lib/alerts", "lib/ingest", "lib/repository", "lib/retention"],
  ["lib/board", "lib/conversations", "lib/knowledge", "lib/memory"],
  ["lib/passages", "lib/queries"],
  [
    "lib/auth",
    "lib/db",
    "lib/embeddings",
    "lib/files",
    "lib/mail",
    "lib/models",
    "lib/runtime",
    "lib/settings",
    "lib/paths",
    "lib/version",
  ],
  ["lib/triage", "lib/workflow", "lib/search"],
  ["lib/clustering", "lib/documents", "lib/plan", "lib/tabular"],
  ["lib/rules"],
  ["lib/grouping", "lib/redaction", "lib/source-maps"],
  ["lib/formats"],
  [
    "lib/clock",
    "lib/errors",
    "lib/expression",
    "lib/limits",
    "lib/links",
    "lib/lists",
    "lib/markdown",
    "lib/outcomes",
    "lib/progress",
    "lib/snippets",
    "lib/text",
    "lib/turns",
    "package",
  ],
];
const FIRST_PURE_LAYER = LAYERS.findIndex((layer) => layer.includes("lib/triage"));
const IMPURE_PACKAGE = /^(?:next|react|pg|pg-boss|@prisma|@electric-sql|better-auth|node:(?:fs|http|net))(?:$|\/)/;

/** @param {string} path */
function partOf(path) {
  const [top = "", second = ""] = relative(root, path)
    .split(sep)
    .map((name) => name.replace(/\..*/, ""));
  const name = top === "lib" ? `lib/${second}` : top;
  return { name, layer: LAYERS.findIndex((layer) => layer.includes(name)) };
}

/**
 * @param {string} file
 * @param {string} specifier
 * @returns {string | undefined} Why the import is not allowed.
 */
export function faultOf(file, specifier) {
  const from = partOf(file);
  if (from.layer < 0)
    return from.name.startsWith("lib/") ? `Give ${from.name} a layer in scripts/import-direction.mjs.` : undefined;
  if (!/^(?:\.|@\/)/.test(specifier)) {
    return from.layer >= FIRST_PURE_LAYER && IMPURE_PACKAGE.test(specifier)
      ? `${from.name} is pure, so it cannot import ${specifier}.`
      : undefined;
  }
  const to = partOf(specifier.startsWith("@/") ? resolve(root, specifier.slice(2)) : resolve(dirname(file), specifier));
  return to.layer < from.layer ? `${from.name} cannot import ${to.name}: imports point down the layers.` : undefined;
}

/** @type {import("eslint").Rule.RuleModule} */
export const importDirection = {
  create(context) {
    /** @param {import("estree").Literal & import("eslint").Rule.NodeParentExtension} node */
    function check(node) {
      const message = faultOf(context.filename, String(node.value));
      if (message) context.report({ node, message });
    }
    return {
      ":matches(ImportDeclaration, ImportExpression, ExportNamedDeclaration, ExportAllDeclaration) > Literal.source":
        check,
    };
  },
};
