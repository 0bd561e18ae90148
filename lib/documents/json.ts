import { oneLine, shorten } from "@/lib/text";
import type { Reading, Section } from "./document";
import { type Json, parseJson } from "./json-tree";
import { headingLine, literalLine } from "./literal";
import { linesOf, plainMarkdown } from "./plain-text";

const NAME_KEYS = ["title", "name", "subject", "question", "id", "key", "code"];
const NAME_CHARACTERS = 100;
const DEEPEST_HEADING = 6;
/** A part of a record that is no longer than this stays in the record's section. */
const INLINE_CHARACTERS = 600;

function nameOf(value: Json, keys = NAME_KEYS): string | undefined {
  if (typeof value === "string") return undefined;
  const names = keys.map((wanted) => value.entries.find(([key]) => key.toLowerCase() === wanted)?.[1]);
  return names.filter((name) => typeof name === "string").find((name) => name.trim() && name !== "null");
}

const indented = (text: string) => text.replace(/^(?=.)/gm, "  ");

function itemOf(key: string, value: Json): string {
  const label = key ? `${literalLine(oneLine(key))}:` : "";
  if (typeof value !== "string") {
    if (value.entries.length === 0) return `- ${label} (empty)`;
    return `- ${label}\n${indented(itemsOf(value.entries))}`;
  }
  const lines = linesOf(value.trimEnd());
  if (lines.length === 1) return `- ${literalLine(key ? `${oneLine(key)}: ${value}` : value)}`;
  return `- ${label}\n${indented(plainMarkdown(lines))}`;
}

const itemsOf = (entries: [string, Json][]) => entries.map((entry) => itemOf(...entry)).join("\n");

/** An object, or a list with objects in it. */
const hasKeys = (value: Json): boolean =>
  typeof value !== "string" && value.entries.some(([, item]) => !value.list || hasKeys(item));

function sectionsOf(value: Json, headings: string[], inRecord: boolean): Section[] {
  if (typeof value === "string") return [{ headings, markdown: plainMarkdown(linesOf(value)) }];
  const own: [string, Json][] = [];
  const below = value.entries.flatMap(([key, item], index) => {
    if (
      headings.length >= DEEPEST_HEADING ||
      !hasKeys(item) ||
      (inRecord && itemOf(key, item).length <= INLINE_CHARACTERS)
    ) {
      own.push([key, item]);
      return [];
    }
    const name = key.trim() || (nameOf(item) ?? `Item ${index + 1}`);
    return sectionsOf(item, [...headings, shorten(oneLine(name), NAME_CHARACTERS)], inRecord || value.list);
  });
  const heading = headings.slice(-1).map((text) => headingLine(headings.length, text));
  return [{ headings, markdown: [...heading, itemsOf(own)].join("\n\n").trim() }, ...below];
}

/** A section for each object, under the path of keys that leads to it. */
export function readJson(text: string): Reading {
  const root = parseJson(text);
  const sections = sectionsOf(root, [], false).filter(({ markdown }) => markdown);
  return { title: nameOf(root, ["title", "name"]), sections };
}
