import type { IssueWords } from "@/lib/queries/list-issue-words";
import { alternativesOf } from "./jargon";

/** A word this long is looked for inside identifiers too: "refused" in ECONNREFUSED. "Pool" must not find "spool". */
const INSIDE_LENGTH = 6;
const IN_BODY = 0.8;
const BY_JARGON = 0.9;

const partsOf = (text: string): string[] =>
  text
    .replace(/(?<=[a-z\d])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])/g, " ")
    .toLowerCase()
    .match(/[\p{L}\p{N}]+/gu) ?? [];

const stemOf = (word: string) =>
  word.replace(/(?<=...)ie[ds]$/, "y").replace(/(?<=...)(?:(?:ion|ing|ed|e)s?|(?<!s)s)$/, "");

function searchable(text: string): (phrase: string) => boolean {
  const lower = text.toLowerCase();
  const stems = new Set(partsOf(text).map(stemOf));
  return (phrase) => {
    if (phrase.length >= INSIDE_LENGTH && lower.includes(phrase.replace(/s$/, ""))) return true;
    // "Db.py" is one name, and not any "db" beside any "py".
    return /[._]/.test(phrase) ? lower.includes(phrase) : partsOf(phrase).every((part) => stems.has(stemOf(part)));
  };
}

export const vocabularyOf = (issues: IssueWords[]) =>
  new Set(issues.flatMap(({ title, body }) => [...partsOf(`${title} ${body}`), ...title.toLowerCase().split(/\W+/)]));

/** For each issue, how well it has each word: 1 in its title, less elsewhere, 0 not at all. */
export function hitsOf(issues: IssueWords[], words: string[]): number[][] {
  const alternatives = words.map(alternativesOf);
  return issues.map(({ title, body }) => {
    const [inTitle, inBody] = [searchable(title), searchable(body)];
    const strength = (phrase: string) => (inTitle(phrase) ? 1 : Number(inBody(phrase)) * IN_BODY);
    return words.map((word, index) =>
      Math.max(strength(word), ...(alternatives[index] ?? []).map((phrase) => strength(phrase) * BY_JARGON)),
    );
  });
}
