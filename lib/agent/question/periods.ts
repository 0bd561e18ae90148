import { DAY_MS } from "@/lib/clock";
import { COUNT, countOf } from "./span";

const UNIT_DAYS: Record<string, number> = { hour: 1 / 24, day: 1, week: 7, month: 30 };

/** Whole days in UTC, as 2026-03-01, both ends included. */
export interface Period {
  first: string;
  last: string;
}

const PERIOD = new RegExp(
  String.raw`\b(?<since>since )?(?:(?<date>\d{4}-\d\d-\d\d)|(?<day>today|(?:day before )?yesterday)|` +
    String.raw`(?<ago>${COUNT}) (?<agoUnit>day|week)s? ago|` +
    String.raw`(?<which>this|last|past|previous) (?<count>${COUNT})? ?(?<unit>h(?:our)?|d(?:ay)?|w(?:eek)?|month)s?)\b`,
  "g",
);
const COMPARES = /\b(?:against|vs|versus|compared?|than)\b/;

export const dayAfter = (day: string, days = 1) => new Date(Date.parse(day) + days * DAY_MS).toISOString().slice(0, 10);
export const todayInUtc = () => new Date().toISOString().slice(0, 10);

function daysIn(count: string | undefined, unit = ""): number {
  const [, days = 1] = Object.entries(UNIT_DAYS).find(([name]) => name.startsWith(unit)) ?? [];
  return Math.ceil(countOf(count) * days);
}

/** The calendar days that a question is about: one period, or two to compare. Unless it says, today and yesterday. */
export function periodsOf(question: string): Period[] {
  const text = question.toLowerCase();
  const today = todayInUtc();
  const ending = (daysAgo: number, days = 1) => ({
    first: dayAfter(today, 1 - daysAgo - days),
    last: dayAfter(today, -daysAgo),
  });
  const compares = COMPARES.test(text);

  const periods = [...text.matchAll(PERIOD)].flatMap(({ groups = {} }): Period[] => {
    const { since, date, day, ago, agoUnit, which, count, unit } = groups;
    if (unit) {
      // Alone, "last week" is the last seven days. Beside "this week" it is the seven before.
      const days = daysIn(count, unit);
      const isEarlier = which === "previous" || (which === "last" && !count && (compares || /\bthis\b/.test(text)));
      return [ending(isEarlier ? days : 0, days)];
    }
    if (date && Number.isNaN(Date.parse(date))) return [];
    const daysAgo = ago ? daysIn(ago, agoUnit) : ["today", "yesterday", "day before yesterday"].indexOf(day ?? "");
    const first = date ? dayAfter(date, 0) : dayAfter(today, -daysAgo);
    return [{ first, last: since ? today : first }];
  });

  const [one, other] = periods;
  if (!one) return [ending(0), ending(1)];
  if (other) return /\b(?:from|between)\b/.test(text) && !compares ? [{ ...one, last: other.last }] : [one, other];
  if (!compares || one.last === today) return [one];
  // "Against yesterday" leaves out today, and "against last week" this week.
  return [ending(0, 1 + (Date.parse(one.last) - Date.parse(one.first)) / DAY_MS), one];
}
