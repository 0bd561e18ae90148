import { DAY_MS } from "@/lib/clock";
import { detached } from "@/lib/text";
import { EPOCH, fromEpoch, partsOf, storableDate, type TimeParts, wallTime } from "./parts";
import { zoneNamed } from "./zone";

const LONGEST = 80;
const HOURS_REMEMBERED = 2000;
/** Up to the hour, then minutes, seconds and the fraction, with colons or packed. */
const WITHIN_HOUR =
  /^(.*?(?<!\d)\d\d?):([0-5]\d):([0-5]\d)(?:[.,](\d{1,3})\d*|:(\d{1,3}))?(?![\d:])(.*)|^(\d{6,8}[T _-]\d\d)([0-5]\d)([0-5]\d)()()(Z?)$/;
/** Far enough back to find a 29 February. */
const YEARS_BACK = [-1, 0, 1, 2, 3, 4];

/** Several times as fast as `Number`, which shows when every line has three of them. */
function numberOf(digits = ""): number {
  let number = 0;
  for (let index = 0; index < digits.length; index++) number = number * 10 + digits.charCodeAt(index) - 48;
  return number;
}

/** Reads the times of a log, which often leave something out. docs/logs.md states the rules. */
export interface Clock {
  /** @param dayFirst For 01/02/2026. */
  read: (value: string | number, dayFirst?: boolean) => Date | undefined;
}

export interface ClockOptions {
  /** For times that name none. */
  zone?: string;
  /** The default is the moment of each reading, since a followed log outlives its first day. */
  now?: Date;
}

/** Whether the text has a date such as 21/03/2026, which tells how its neighbours are to be read. */
export const showsDayFirst = (text: string) => /(?<![\d/-])(?:1[3-9]|[23]\d)([-/])\d\d?\1\d{4}(?!\d)/.test(text);

export function createClock({ zone = "UTC", now }: ClockOptions = {}): Clock {
  const inZone = zoneNamed(zone);
  const hours = new Map<string, number>();
  let last = { before: "", after: "", dayFirst: false, start: NaN };

  function momentOf({ year, month, day, ambiguous, sinceMidnight, offset }: TimeParts, dayFirst: boolean): number {
    const place = (wall: number) => (typeof offset === "number" ? wall - offset * 60_000 : wall && inZone(wall));
    const present = now?.getTime() ?? Date.now();
    if (month === undefined || day === undefined) {
      const midnight = present - (present % DAY_MS);
      const candidates = [1, 0, -1, -2].map((days) => place(midnight + days * DAY_MS + sinceMidnight));
      return candidates.find((moment) => moment <= present + DAY_MS / 24) ?? NaN;
    }
    const [m, d] = ambiguous && dayFirst ? [day, month] : [month, day];
    if (year !== undefined) return place(wallTime(year, m, d, sinceMidnight));
    const thisYear = new Date(present).getUTCFullYear();
    const candidates = YEARS_BACK.map((back) => wallTime(thisYear - back, m, d, sinceMidnight));
    return place(candidates.find((wall) => wall <= present + DAY_MS) ?? NaN);
  }

  function readWhole(text: string, dayFirst: boolean): number {
    const parts = partsOf(text);
    return parts ? momentOf(parts, dayFirst) : NaN;
  }

  /** Neighbouring lines share their hour, which is read once. */
  function readText(text: string, dayFirst: boolean): number {
    const match = WITHIN_HOUR.exec(text);
    if (!match) return EPOCH.test(text) ? fromEpoch(Number(text)) : readWhole(text, dayFirst);
    const at = match[1] === undefined ? 7 : 1;
    const before = match[at] ?? "";
    const after = match[at + 5] ?? "";
    if (before !== last.before || after !== last.after || dayFirst !== last.dayFirst) {
      const key = `${Number(dayFirst)}${before}:00:00${after}`;
      if (hours.size >= HOURS_REMEMBERED) hours.clear();
      const start = hours.get(key) ?? readWhole(key.slice(1), dayFirst);
      if (!hours.has(key)) hours.set(detached(key), start);
      last = { before, after, dayFirst, start };
    }
    const fraction = match[at + 3] ?? "";
    const milliseconds = fraction ? numberOf(fraction.padEnd(3, "0")) : numberOf(match[at + 4]);
    return last.start + numberOf(match[at + 1]) * 60_000 + numberOf(match[at + 2]) * 1000 + milliseconds;
  }

  return {
    read(value, dayFirst = false) {
      if (typeof value === "number") return storableDate(fromEpoch(value));
      return value.length > LONGEST ? undefined : storableDate(readText(value.trim(), dayFirst));
    },
  };
}
