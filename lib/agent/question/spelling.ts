import { distance } from "fastest-levenshtein";
import { particularWords, QUESTION_WORDS } from "./words";

const SPELT_OUT: [RegExp, string][] = [
  [/[‘’]/g, "'"],
  [/\b(what|who|where|when|how|that|it|there)'?s\b(?<!\bits)/gi, "$1 is"],
  [/\bhow come\b/gi, "why"],
  [/(?:#|\bno\.?|\bnum) of\b/gi, "number of"],
  [/\b(?:time[ds]?|timing)[ -]outs?\b/gi, "timeout"],
  [/\bparts? of (?:the|our) (?:system|stack|app|platform)\b/gi, "service"],
  [/\b(?:went|gone) (?:out|live)\b|\b(?:was|we) ship(?:ped)?\b|\brolled out\b/gi, "was released"],
  [/\berrs?\b/gi, "errors"],
  [/\bsvcs?\b|\bmicroservices?\b/gi, "service"],
  [/\benvs?\b/gi, "environment"],
  [/\bppl\b/gi, "people"],
  [/\brn\b/gi, "right now"],
  [/\b(?:sitrep|tl;?dr|recap)\b/gi, "summary"],
];

const QUOTED = /("[^"]*"|“[^”]*”|`[^`]*`)/;
const SUFFIXES = ["", "s", "ed", "ing"];
const FORMS = QUESTION_WORDS.flatMap((word) =>
  word.length < 5 ? word : SUFFIXES.map((suffix) => (/^[ei]/.test(suffix) ? word.replace(/e$/, "") : word) + suffix),
);

const sorted = (word: string) => [...word].sort().join("");

/** Two letters swapped, or one too many or too few. In a short word, one wrong letter mostly makes another word. */
function isSlipOf(written: string, word: string): boolean {
  if (Math.abs(written.length - word.length) > 1 || written[0] !== word[0]) return false;
  const edits = distance(written, word);
  if (written.length !== word.length) return edits === 1 && Math.min(written.length, word.length) >= 5;
  return edits === 1 ? written.length >= 9 : edits === 2 && sorted(written) === sorted(word);
}

/** Shorthand spelt out. What is in quotes stays as it is. */
export const speltOut = (question: string) =>
  outsideQuotes(question, (part) => SPELT_OUT.reduce((text, [short, long]) => text.replace(short, long), part));

function outsideQuotes(question: string, change: (part: string) => string): string {
  return question
    .split(QUOTED)
    .map((part, index) => (index % 2 === 1 ? part : change(part)))
    .join("");
}

/** @param vocabulary The words of the project's own issues, which are never slips. */
export function corrected(question: string, vocabulary: Set<string>): string {
  const mend = (written: string) => {
    const word = written.toLowerCase();
    if (particularWords(word).length === 0 || vocabulary.has(word) || vocabulary.has(word.replace(/s$/, "")))
      return written;
    return [...FORMS, ...vocabulary].find((known) => isSlipOf(word, known)) ?? written;
  };
  return outsideQuotes(question, (part) => part.replace(/(?<![\w.@-])[a-z]{3,30}(?![\w@-]|\.\w)/gi, mend));
}
