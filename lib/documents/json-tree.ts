import { type Node, type ParseError, parseTree, printParseErrorCode } from "jsonc-parser";
import { AppError } from "@/lib/errors";
import { LIMITS } from "@/lib/limits";
import { cleanText } from "./decode";

/** Unlike what JSON.parse gives, it keeps the order of keys, repeated keys, and numbers as they are written. */
export type Json = string | { list: boolean; entries: [key: string, value: Json][] };

const tooDeep = () =>
  new AppError(
    "invalid_input",
    `The JSON is nested more than ${LIMITS.nesting} levels deep. Flatten it, or add it as text.`,
  );

function jsonOf(node: Node, text: string, depth = 0): Json {
  if (depth > LIMITS.nesting) throw tooDeep();
  if (node.type === "string") return cleanText(String(node.value));
  if (!node.children) return text.slice(node.offset, node.offset + node.length);
  const list = node.type === "array";
  const entries = node.children.map((child): [string, Json] => {
    const [key, value = child] = list ? [] : (child.children ?? []);
    return [String(key?.value ?? ""), jsonOf(value, text, depth + 1)];
  });
  return { list, entries };
}

function parse(text: string, firstLine: number): Json {
  const errors: ParseError[] = [];
  const tree = parseTree(text, errors, { allowTrailingComma: true });
  if (tree && !errors[0]) return jsonOf(tree, text);
  const before = text.slice(0, errors[0]?.offset).split("\n");
  const place = `line ${firstLine + before.length - 1}, column ${(before.at(-1)?.length ?? 0) + 1}`;
  const fault = errors[0] ? printParseErrorCode(errors[0].error).replace(/\B[A-Z]/g, " $&") : "no value";
  throw new AppError(
    "invalid_input",
    `The JSON is invalid at ${place}: ${fault.toLowerCase()}. Correct it, or add it as text.`,
  );
}

function isJson(text: string): boolean {
  try {
    return typeof JSON.parse(text) === "object";
  } catch {
    return false;
  }
}

function isJsonLines(lines: string[]): boolean {
  const [first = "", second = ""] = lines.filter((line) => line.trim());
  return isJson(first) && /^\s*[[{]/.test(second);
}

export const looksLikeJson = (text: string) =>
  /^\s*(?:\{\s*"|\[\s*\{\s*")/.test(text) || (/^\s*[[{]/.test(text) && isJson(text));

/** JSON lines come back as a list. */
export function parseJson(text: string): Json {
  const lines = text.split("\n");
  try {
    if (!isJsonLines(lines)) return parse(text, 1);
    return { list: true, entries: lines.flatMap((line, index) => (line.trim() ? [["", parse(line, index + 1)]] : [])) };
  } catch (error) {
    throw error instanceof RangeError ? tooDeep() : error;
  }
}
