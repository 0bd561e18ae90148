import { parseDocument } from "yaml";
import { LIMITS } from "@/lib/limits";
import type { Reading } from "./document";
import { markdownSections, titleOf } from "./markdown";

const FRONT_MATTER = /^\n*---[ \t]*\n(?!\n)([^]*?)\n(?:---|\.\.\.)[ \t]*(?:\n|$)/;

function fieldsOf(yaml: string): [string, unknown][] | undefined {
  // The failsafe schema leaves every value as it is written: version 1.10 is not 1.1.
  const document = parseDocument(yaml, { schema: "failsafe", logLevel: "error", uniqueKeys: false });
  try {
    const value: unknown = document.errors.length === 0 && document.toJS();
    return value && typeof value === "object" && !Array.isArray(value) ? Object.entries(value) : undefined;
  } catch {
    // An alias that leads nowhere, such as *bold* text between two rules.
    return undefined;
  }
}

function shown(value: unknown, depth = 0): string {
  if (typeof value === "string") return value.trim();
  if (!value || depth > 4) return "";
  const entries = Object.entries(value);
  return entries.map(([key, item]) => (Array.isArray(value) ? "" : `${key}: `) + shown(item, depth + 1)).join(", ");
}

/** What only looks like front matter stays in the text. */
export function readMarkdown(text: string): Reading {
  const [matter = "", yaml] = FRONT_MATTER.exec(text.slice(0, LIMITS.metadataCharacters)) ?? [];
  const fields = yaml ? fieldsOf(yaml) : undefined;
  const { title, ...metadata } = Object.fromEntries((fields ?? []).map(([key, value]) => [key, shown(value)]));
  const sections = markdownSections(fields ? text.slice(matter.length) : text);
  return { title: title || titleOf(sections), metadata, sections };
}
