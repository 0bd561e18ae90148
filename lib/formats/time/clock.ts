import { EPOCH, fromEpoch, partsOf, storableDate, type TimeParts, wallTime } from "./parts";
import { zoneNamed } from "./zone";

const DAY_MS = 86_400_000;
const LONGEST = 80;
const MINUTES_REMEMBERED = 2000;
const SECONDS = /(\d:\d\d:)([0-5]\d)(?:[.,](\d+))?(?![\d:])/;
/** Far enough back to find a 29 February. */
const YEARS_BACK = [-1, 0, 1, 2, 3, 4];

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

export function createClock({ zone = "UTC", now }: ClockOptions = {}): Clock {
  const inZone = zoneNamed(zone);
  const remembered = { dayFirst: new Map<string, number>(), monthFirst: new Map<string, number>() };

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

  /** Neighbouring lines share their minute, so only the seconds are read each time. */
  function readText(text: string, dayFirst: boolean): number {
    const match = SECONDS.exec(text);
    if (!match) return EPOCH.test(text) ? fromEpoch(Number(text)) : readWhole(text, dayFirst);
    const minute = `${text.slice(0, match.index)}${match[1]}00${text.slice(match.index + match[0].length)}`;
    const minutes = dayFirst ? remembered.dayFirst : remembered.monthFirst;
    let start = minutes.get(minute);
    if (start === undefined) {
      if (minutes.size >= MINUTES_REMEMBERED) minutes.clear();
      minutes.set(minute, (start = readWhole(minute, dayFirst)));
    }
    const fraction = match[3] ?? "";
    return (
      start + Number(match[2]) * 1000 + Number(fraction.length === 3 ? fraction : fraction.padEnd(3, "0").slice(0, 3))
    );
  }

  return {
    read(value, dayFirst = false) {
      if (typeof value === "number") return storableDate(fromEpoch(value));
      return value.length > LONGEST ? undefined : storableDate(readText(value.trim(), dayFirst));
    },
  };
}
