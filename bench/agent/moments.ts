import { DAY_MS, HOUR_MS } from "@/lib/clock";
import { hoursBefore } from "@/lib/demo/story";
import { inDigits, MONTHS } from "./numbers";

/** Counts are kept by the hour, and a run with a slow model takes a good part of one. */
const SLACK_HOURS = 1.25;

/** "In the last 6 hours" is where someone looked, and not when something happened. */
const SPAN =
  /(?<!(?:last|past|previous) +)(?<![\w.])(\d+(?:\.\d+)?) ?(h|hrs?|hours?|d|days?)\b(?!,? \d+ ?h)|(?<![\w.])(\d+) ?(?:d|days?),? (\d+) ?h/gi;

function findSpan(text: string, hoursAgo: number): number {
  const found = [...inDigits(text).matchAll(SPAN)].find(([, amount, unit, days, hours]) => {
    if (unit && /^d/i.test(unit)) return hoursAgo >= 24 && Math.abs(Number(amount) - hoursAgo / 24) < 1;
    return Math.abs((unit ? Number(amount) : Number(days) * 24 + Number(hours)) - hoursAgo) <= SLACK_HOURS;
  });
  return found?.index ?? -1;
}

function findClockTime(text: string, moment: Date): number {
  const found = [...text.matchAll(/(?<![\d:])(\d\d?):(\d\d)(?::[\d.]+)?(?: ?([ap])\.?m\b)?/gi)].find(
    ([, hour, minute, half]) => {
      const hours = half ? (Number(hour) % 12) + (/p/i.test(half) ? 12 : 0) : Number(hour);
      const apart = Math.abs((hours + Number(minute) / 60) * HOUR_MS - (moment.getTime() % DAY_MS));
      return Math.min(apart, DAY_MS - apart) <= SLACK_HOURS * HOUR_MS;
    },
  );
  return found?.index ?? -1;
}

function spellingsOfDate(moment: Date): string {
  const name = MONTHS[moment.getUTCMonth()] ?? "";
  const month = `(?:${name}|${name.slice(0, 3)}t?)`;
  const day = `0?${moment.getUTCDate()}(?:st|nd|rd|th)?`;
  return `${moment.toISOString().slice(0, 10)}|\\b${month}\\.? ${day}\\b|\\b${day} (?:of )?${month}\\b`;
}

/** Where the text gives a moment: as a span back from now, or in UTC by the clock (within a day) or by its date. */
export function findMoment(text: string, hoursAgo: number, loadedAt: Date): number {
  const span = findSpan(text, hoursAgo);
  if (span >= 0) return span;
  if (hoursAgo < 24) return findClockTime(text, hoursBefore(loadedAt, hoursAgo));
  // Near midnight, either date will do.
  const dates = [-SLACK_HOURS, SLACK_HOURS].map((slack) => spellingsOfDate(hoursBefore(loadedAt, hoursAgo + slack)));
  return text.search(new RegExp(dates.join("|"), "i"));
}
