import { DAY_MS } from "@/lib/clock";
const MINUTE_MS = 60_000;

/** Hours east of UTC. Names that several regions use, such as CST and IST, are left to the configured zone. */
export const ZONE_NAMES = new Map(
  Object.entries({ Z: 0, UTC: 0, GMT: 0, WET: 0, WEST: 1, CET: 1, CEST: 2, EET: 2, EEST: 3, MSK: 3, SGT: 8, HKT: 8 })
    .concat(Object.entries({ JST: 9, KST: 9, AEST: 10, AEDT: 11, NZST: 12, NZDT: 13 }))
    .concat(Object.entries({ EDT: -4, EST: -5, MDT: -6, MST: -7, PDT: -7, PST: -8 })),
);

/** Turns what a wall clock shows, counted as if it were UTC, into the moment. */
export type Zone = (wall: number) => number;

function formatIn(name: string): Intl.DateTimeFormat {
  return new Intl.DateTimeFormat("en", { timeZone: name === "local" ? undefined : name, timeZoneName: "longOffset" });
}

export function isZone(name: string): boolean {
  try {
    return Boolean(formatIn(name));
  } catch {
    return false;
  }
}

/** @param name An IANA name, an offset such as "+02:00", or "local". */
export function zoneNamed(name: string): Zone {
  if (name === "UTC") return (wall) => wall;
  const format = formatIn(name);
  function offsetAt(moment: number): number {
    const [, sign, hours = 0, minutes = 0] = /GMT([+-])(\d\d):(\d\d)/.exec(format.format(moment)) ?? [];
    return (sign === "-" ? -1 : 1) * (Number(hours) * 60 + Number(minutes)) * MINUTE_MS;
  }
  return (wall) => {
    // When the clocks go back, an hour happens twice: it is read as the first.
    const [before, after] = [offsetAt(wall - DAY_MS), offsetAt(wall + DAY_MS)];
    return wall - (offsetAt(wall - before) !== before && offsetAt(wall - after) === after ? after : before);
  };
}
