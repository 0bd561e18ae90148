import { distance } from "fastest-levenshtein";

export function ratio(one: string, other: string): number {
  const length = Math.max(one.length, other.length);
  return length === 0 ? 100 : 100 * (1 - distance(one, other) / length);
}

const sortedWords = (text: string) => (text.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? []).toSorted();

export const tokenSortRatio = (one: string, other: string) =>
  ratio(sortedWords(one).join(" "), sortedWords(other).join(" "));

/** The best of comparing the common words with each text, and the texts with those words first. */
export function tokenSetRatio(one: string, other: string): number {
  const [first, second] = [new Set(sortedWords(one)), new Set(sortedWords(other))];
  const common = [...first].filter((word) => second.has(word));
  const [a = "", b = ""] = [first, second].map((words) => [...new Set([...common, ...words])].join(" "));
  return Math.max(ratio(a, b), ...(common.length > 0 ? [a, b].map((whole) => ratio(common.join(" "), whole)) : []));
}
