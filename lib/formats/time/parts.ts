import { MONTHS } from "./spellings";
import { ZONE_NAMES } from "./zone";

const WEEKDAY = /^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,?\s+/i;
const DATES = [
  /^(?<year>\d{4})[-/.](?<month>\d\d?)[-/.](?<day>\d\d?)/,
  /^(?<year>\d{4}|\d\d)?(?<month>\d\d)(?<day>\d\d)(?=[T _:;,|\t-]+\d)/,
  /^(?<year>\d{4}|\d\d)(?<month>\d\d)(?<day>\d\d)(?=\d{6}\b)/,
  /^(?<day>\d\d?)\.(?<month>\d\d?)\.(?<year>\d{4}|\d\d)/,
  /^(?<day>\d\d?)[-/ ](?<month>[a-z]{3,9})\.?(?:[-/ ](?<year>\d{4}|\d\d(?![\d:])))?/i,
  /^(?:(?<yearFirst>\d{4}) )?(?<month>[a-z]{3,9})\.? +(?<day>\d\d?)(?:,? (?<year>\d{4}))?/i,
  /^(?<first>\d\d?)[-/](?<second>\d\d?)[-/](?<year>\d{4})/,
  /^(?<year>\d\d)[-/](?<month>\d\d)[-/](?<day>\d\d)/,
  /^(?<first>\d\d?)[-/.](?<second>\d\d?)(?:\/(?<year>\d\d))?(?=,? )/,
  /^(?=\d\d?:)(?<none>)/,
];
const CLOCK =
  /^(?:[T ,:;_|\t-]*(?<hour>\d\d?)(?:[:.](?<minute>\d\d?)(?:[:.](?<second>\d\d?))?|(?<packed>\d\d(?:\d\d)?))(?:[.,](?<fraction>\d+)|:(?<millis>\d{1,3}))?\s*(?<half>[ap]m)?)?\s*(?<zone>z|[a-z]{3,4})?\s*(?:(?<sign>[+-])(?<zoneHours>[01]\d):?(?<zoneMinutes>[0-5]\d)?(?: [a-z]{3,4})?)?(?: (?<year>\d{4}))?$/i;

/** What a written time says. What it leaves out is undefined. */
export interface TimeParts {
  year?: number;
  month?: number;
  day?: number;
  /** Month and day could be the other way round, as in 01/02/2026. */
  ambiguous: boolean;
  sinceMidnight: number;
  /** Minutes east of UTC, or "unknown" for a zone's name that says no single offset. */
  offset?: number | "unknown";
}

type Groups = Record<string, string | undefined>;

function monthAndDay({ first, second, month, day }: Groups) {
  if (first) {
    const [a, b] = [Number(first), Number(second)];
    return a > 12 ? { month: b, day: a, ambiguous: false } : { month: a, day: b, ambiguous: b <= 12 && a !== b };
  }
  if (!month) return { ambiguous: false };
  const number = Number(month) || MONTHS.indexOf(month.slice(0, 3).toLowerCase()) + 1;
  return { month: number, day: Number(day), ambiguous: false };
}

function offsetOf({ zone, sign, zoneHours, zoneMinutes = "0" }: Groups): TimeParts["offset"] {
  if (sign) return (sign === "-" ? -1 : 1) * (Number(zoneHours) * 60 + Number(zoneMinutes));
  if (!zone) return undefined;
  const hours = ZONE_NAMES.get(zone.toUpperCase());
  return hours === undefined ? "unknown" : hours * 60;
}

function sinceMidnight({ hour = "0", minute, second, packed = "", fraction = "", millis, half }: Groups): number {
  const hours = half ? (Number(hour) % 12) + (/p/i.test(half) ? 12 : 0) : Number(hour);
  const [minutes, seconds] = [Number(minute ?? packed.slice(0, 2)), Number(second ?? packed.slice(2))];
  if (hours > 24 || minutes > 59 || seconds > 60) return NaN;
  return ((hours * 60 + minutes) * 60 + seconds) * 1000 + Number(millis ?? fraction.padEnd(3, "0").slice(0, 3));
}

export function partsOf(written: string): TimeParts | undefined {
  const text = written.replace(WEEKDAY, "");
  for (const spelling of DATES) {
    const match = spelling.exec(text);
    const date = match?.groups;
    const clock = match && CLOCK.exec(text.slice(match[0].length))?.groups;
    if (!date || !clock) continue;
    const year = date.year ?? date.yearFirst ?? clock.year;
    const parts = {
      year: year === undefined ? undefined : Number(year) + (year.length === 2 ? 2000 : 0),
      ...monthAndDay(date),
      sinceMidnight: sinceMidnight(clock),
      offset: offsetOf(clock),
    };
    if ((parts.month ?? 1) <= 12) return parts;
  }
  return undefined;
}

/** What a wall clock shows, counted as if it were UTC. NaN for a day that does not exist. */
export function wallTime(year: number, month: number, day: number, sinceMidnight: number): number {
  const midnight = new Date(Date.UTC(year, month - 1, day));
  // Date.UTC would turn 30 February into March, and the year 70 into 1970.
  const exists = midnight.getUTCMonth() === month - 1 && midnight.getUTCFullYear() === year;
  return exists ? midnight.getTime() + sinceMidnight : NaN;
}

/** Twelve or fourteen digits are a packed date, unless they can be no such thing. */
export const EPOCH = /^(?!(?:20)?\d\d[01]\d[0-3]\d{7}\b)\d{9,}(\.\d+)?$/;

/** Seconds, milliseconds, microseconds or nanoseconds: the first unit that gives a date before the year 5000. */
export function fromEpoch(count: number): number {
  let milliseconds = count * 1000;
  while (milliseconds >= 1e14 && milliseconds < 1e24) milliseconds /= 1000;
  return Math.round(milliseconds);
}

const LATEST = Date.UTC(9999, 0);

export function storableDate(time: number): Date | undefined {
  return time >= 0 && time < LATEST ? new Date(time) : undefined;
}
