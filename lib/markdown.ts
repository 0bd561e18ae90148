import { oneLine } from "./text";

export const escapeMarkdown = (text: string) =>
  text.replace(/[\\`*[\]<|~&]|(?<![\p{L}\p{N}])_|_(?![\p{L}\p{N}])/gu, "\\$&");

/** Text from an event, made inert: it cannot end a cell, start a link or an image, or add markup. */
export function markdownText(text: string): string {
  return escapeMarkdown(oneLine(text));
}

/** Lines as they are, behind a fence that none of them can close. */
export function markdownBlock(text: string): string {
  const longest = (text.match(/`+/g) ?? []).reduce((most, { length }) => Math.max(most, length), 2);
  const fence = "`".repeat(longest + 1);
  return `${fence}\n${text}\n${fence}`;
}
