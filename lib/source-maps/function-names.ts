import { parse, type ParserPlugin } from "@babel/parser";
import type { Node } from "@babel/types";

/** A larger original is generated or vendored, and not worth the time. */
const MOST_CHARACTERS = 1_000_000;

/** The name of the innermost function at a line, from 1, and a column, from 0. Undefined outside any. */
export type FunctionFinder = (line: number, column: number) => string | undefined;

interface Span {
  start: { line: number; column: number };
  end: { line: number; column: number };
  name: string;
}

const ANONYMOUS = "<anonymous>";
const FUNCTION =
  /^(?:Function(?:Declaration|Expression)|ArrowFunctionExpression|ObjectMethod|Class(?:Private)?Method)$/;
const WRAPPER = /^(?:TS(?:As|Satisfies|NonNull)Expression|ParenthesizedExpression)$/;
/** Hooks and helpers that hand back the function that they are given. */
const KEEPS_NAME = /(?:^|\.)(?:useCallback|memo|forwardRef|debounce|throttle)$/;

function textOf(node: Node | null | undefined): string | undefined {
  switch (node?.type) {
    case "Identifier":
      return node.name;
    case "StringLiteral":
      return node.value;
    case "PrivateName":
      return `#${node.id.name}`;
    case "MemberExpression":
      return node.computed ? undefined : [textOf(node.object), textOf(node.property)].filter(Boolean).join(".");
    default:
      return undefined;
  }
}

/** The name that a node gives to a function or class which it holds directly. */
function nameGivenBy(node: Node, owner?: string, given?: string): string | undefined {
  if (WRAPPER.test(node.type)) return given;
  if (node.type === "CallExpression") return KEEPS_NAME.test(textOf(node.callee) ?? "") ? given : undefined;
  if (node.type === "VariableDeclarator") return textOf(node.id);
  if (node.type === "AssignmentExpression" || node.type === "AssignmentPattern") return textOf(node.left);
  if (!("key" in node) || ("computed" in node && node.computed)) return undefined;
  const key = textOf(node.key);
  if (!key || !owner || !node.type.startsWith("Class")) return key;
  return key === "constructor" ? `new ${owner}` : `${owner}.${key}`;
}

const isNode = (value: unknown): value is Node =>
  typeof value === "object" && value !== null && "type" in value && "loc" in value;

/** Outer functions before those within them. */
function collect(node: Node, spans: Span[], owner?: string, given?: string): void {
  const ownName = "id" in node ? textOf(node.id) : undefined;
  if (node.type === "ClassDeclaration" || node.type === "ClassExpression") owner = ownName ?? given;
  if (FUNCTION.test(node.type) && node.loc) {
    const name = "key" in node ? nameGivenBy(node, owner) : (ownName ?? given);
    spans.push({ start: node.loc.start, end: node.loc.end, name: name ?? ANONYMOUS });
  }
  const passed = FUNCTION.test(node.type) ? undefined : nameGivenBy(node, owner, given);
  for (const child of Object.values(node).flat<unknown[]>()) if (isNode(child)) collect(child, spans, owner, passed);
}

/** The scripts of a Vue, Svelte or HTML file, each where it was, and nothing else. */
function onlyScripts(markup: string): string {
  const pieces = markup.split(/(<script\b(?:[^>"<]|"[^"]{0,500}"){0,500}>|<\/script>)/i);
  return pieces
    .map((piece, index) =>
      index % 2 === 0 && /^<script/i.test(pieces[index - 1] ?? "") ? piece : piece.replace(/./g, " "),
    )
    .join("");
}

const isBefore = (a: Span["start"], b: Span["start"]) => a.line < b.line || (a.line === b.line && a.column < b.column);

/**
 * A map names the token at a place, which is the callee and not the function around it. The built script is no better:
 * a minifier inlines and renames differently in each build. So the name is read from the original source.
 * Undefined for a source that cannot be parsed.
 */
export function functionsIn(file: string, source: string): FunctionFinder | undefined {
  if (source.length > MOST_CHARACTERS) return undefined;
  const code = /\.(?:vue|svelte|html?)$/.test(file) ? onlyScripts(source) : source;
  const dialects: ParserPlugin[][] = [["typescript", "jsx"], ["typescript"], ["flow", "jsx"]];
  for (const dialect of dialects) {
    try {
      const spans: Span[] = [];
      const plugins: ParserPlugin[] = [...dialect, "decorators-legacy", "decoratorAutoAccessors"];
      collect(parse(code, { sourceType: "module", errorRecovery: true, attachComment: false, plugins }), spans);
      return (line, column) =>
        spans.findLast(({ start, end }) => !isBefore({ line, column }, start) && isBefore({ line, column }, end))?.name;
    } catch {
      continue;
    }
  }
  return undefined;
}
