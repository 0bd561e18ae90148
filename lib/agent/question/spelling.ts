import { distance } from "fastest-levenshtein";
import { particularWords, QUESTION_WORDS } from "./words";

const SPELT_OUT: [RegExp, string][] = [
  [/[‘’]/g, "'"],
  [/\b(what|who|where|when|how|that|it|there)'?s\b(?<!\bits)/gi, "$1 is"],
  [/\bhow come\b/gi, "why"],
  [/(?:#|\bno\.?|\bnum) of\b/gi, "number of"],
  [/\b(?:time[ds]?|timing)[ -]outs?\b/gi, "timeout"],
  [/\bparts? of (?:the|our) (?:system|stack|app|platform)\b/gi, "service"],
  [/\b(?:went|gone) (?:out|live)\b|\b(?:was|we|who|just|last) ship(?:ped)?\b|\brolled out\b/gi, "was released"],
  [/\berrs?\b/gi, "errors"],
  [/\bw\/(?= )/gi, "with"],
  [/\bfuncs?\b|\bfn\b/gi, "function"],
  [/\b(?:trailing|rolling|preceding)(?= (?:\d|\w+ ?(?:min|hour|day|week)|hour|day|week|month))/gi, "last"],
  [/\bfortnight\b/gi, "two weeks"],
  [/\b(minute|hour|day|week) or (two|three|so)\b/gi, "two $1s"],
  [/\b(?:net|brand)-new\b/gi, "new"],
  [/\b(\w+)-wise\b/gi, "by $1"],
  [/\bsvcs?\b|\bmicroservices?\b/gi, "service"],
  [/(?<!\S)#1(?=\W*$)|(?<=\b(?:the|our) |: )#1\b|(?<!issue |cluster )\bnumber[ -]one\b/gi, "top"],
  [/\bWoW\b|\bweek[ -](?:over|on)[ -]week\b/g, "this week vs previous week"],
  [/\bDoD\b|\bday[ -](?:over|on)[ -]day\b/g, "today vs yesterday"],
  [/(?<=[,;] ?|\bfor )(\d{1,3}[hdw])\b(?! ago)/gi, "last $1"],
  [/\bas we speak\b|\bat present\b|\b(?:right )?this (?:second|instant)\b|\bat this point\b/gi, "right now"],
  [/\b(?:now and (?:then|again)|every so often|once in a while|from time to time)\b/gi, "sometimes"],
  [/\bword[ -]for[ -]word\b/gi, "verbatim"],
  [/\bver\b/gi, "version"],
  [/\byday\b/gi, "yesterday"],
  [/\b(one|which|single|what|per|by) (?:box|node|pod|instance)\b/gi, "$1 host"],
  [/\brate[ -]limit(?:ed|ing|s)?\b/gi, "ratelimit"],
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

/** So common in a question that even a short word near one of them is a slip. */
const COMMONEST =
  "error errors warning warnings issue issues what whats when where which many often users times trend since fixed first today service release".split(
    " ",
  );

/** Two letters swapped, or one too many or too few. In a short word, one wrong letter mostly makes another word. */
function isSlipOf(written: string, word: string): boolean {
  if (Math.abs(written.length - word.length) > 1 || written[0] !== word[0]) return false;
  const edits = distance(written, word);
  const shortest = COMMONEST.includes(word) && written.length < word.length ? 3 : 5;
  if (written.length !== word.length) return edits === 1 && Math.min(written.length, word.length) >= shortest;
  return edits === 1
    ? written.length >= (COMMONEST.includes(word) ? 7 : 9)
    : edits === 2 && sorted(written) === sorted(word);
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
    const known = [...COMMONEST, ...FORMS, ...vocabulary];
    const meant = (slip: string) => known.find((each) => isSlipOf(slip, each));
    return meant(word) ?? meant(word.replace(/s$/, "")) ?? written;
  };
  return outsideQuotes(question, (part) => part.replace(/(?<![\w.@-])[a-z]{3,30}(?![\w@-]|\.\w)/gi, mend));
}
