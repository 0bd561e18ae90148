/** The stretch of time that a question is about, in the terms of `list_clusters`. */
export interface Span {
  since?: string;
  until?: string;
  /** For the answer, which says how the question was understood. */
  spanWords?: string;
  /** Whether it only said "now", which is the last hour for events but no span for a status. */
  isNow?: boolean;
}

const NUMBERS = ["one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten", "eleven", "twelve"];
export const COUNT = `(\\d{1,4}|an?|few|couple(?: of)?|${NUMBERS.join("|")})`;
const UNIT = "(month|m(?:in(?:ute)?)?|h(?:our|r)?|d(?:ay)?|w(?:eek)?)s?";
const DAY =
  "(today|yesterday|overnight|last night|tonight|this (?:morning|afternoon|evening)|right now|now|currently|at the moment|atm)";
const SPAN = new RegExp(
  `\\b(since )?(?:(?:last|past|this|(?:in|within|over)(?= \\d)) ${COUNT}? ?${UNIT}|${COUNT} ?${UNIT} ago|${DAY})\\b`,
  "i",
);

/** The second span of a comparison, and those that bound nothing. */
const OTHER_SPAN = new RegExp(
  `\\b(?:(?:previous|prior) ${COUNT}? ?${UNIT}|${COUNT} ?${UNIT} (?:before|earlier|prior)|all[ -]time|lifetime)\\b`,
  "gi",
);
const COMPARISON =
  /\b(?:than|vs|versus|against|compared?|relative to)\b.*\b(?:yesterday|previous|prior|before|earlier|last (?:week|hour|month)|ago)/i;

const ROUGHLY: Record<string, number> = { few: 3, couple: 2, "couple of": 2 };

export const countOf = (word = "1") => Number(word) || NUMBERS.indexOf(word) + 1 || (ROUGHLY[word] ?? 1);
const back = (count: number, unit: string) => (unit === "month" ? `${count * 30}d` : `${count}${unit.charAt(0)}`);
export const lately = (since: string): Span => ({ since, spanWords: `in the last ${since}` });
const between = (since: string, until: string): Span => ({ since, until, spanWords: `from ${since} to ${until} ago` });

/** The server does not know the asker's time zone, so days are counted back from now. */
export function spanOf(question: string): Span {
  const [, since, lastCount, lastUnit, agoCount, agoUnit, day] = SPAN.exec(question.toLowerCase()) ?? [];
  if (lastUnit) return lately(back(countOf(lastCount), lastUnit));
  if (agoUnit) {
    const count = countOf(agoCount);
    return since ? lately(back(count, agoUnit)) : between(back(count + 1, agoUnit), back(count - 1, agoUnit));
  }
  // "What fails that did not yesterday?" is about today.
  if (day === "yesterday" && /(?:n't|\bnot)\b.*yesterday/i.test(question)) return lately("24h");
  if (day === "yesterday") return since ? lately("48h") : between("48h", "24h");
  if (day && /now|currently|moment|atm/.test(day)) return { ...lately("1h"), isNow: true };
  return day ? lately("24h") : {};
}

export function withoutSpan(question: string): string {
  return question.replace(new RegExp(SPAN, "gi"), "").replace(OTHER_SPAN, "");
}

/** For "more than yesterday?": twice the span, so that its halves are the two to compare. */
export function comparedSpanOf(question: string): Span | undefined {
  if (!COMPARISON.test(question)) return undefined;
  const [, count, unit] =
    /^(\d+)(\w)$/.exec(
      spanOf(question.replace(/\b(?:right )?now\b/gi, "").replace(/yesterday/gi, "today")).since ?? "24h",
    ) ?? [];
  return lately(`${2 * Number(count)}${unit}`);
}
