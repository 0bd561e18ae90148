const COUNT = String.raw`([+-]?\d{1,12}(?:\.\d+)?)`;
const part = (letter: string) => `(?:${COUNT}${letter})?`;
const ISO = new RegExp(`^P(?=.)${[..."YMWD"].map(part).join("")}(?:T(?=.)${[..."HMS"].map(part).join("")})?$`, "i");

const UNITS = [
  "y|yrs?|years?",
  "mons?|months?",
  "w|weeks?",
  "d|days?",
  "h|hrs?|hours?",
  "m|mins?|minutes?",
  "s|secs?|seconds?",
];
const IN_WORDS = new RegExp(
  `^(?=.)${UNITS.map((unit) => part(` ?(?:${unit}),? ?`)).join("")}(?:([+-]?)(\\d{1,9}):([0-5]\\d):([0-5]\\d(?:\\.\\d+)?))?$`,
  "i",
);

const [SECOND, MINUTE, HOUR] = [1_000_000n, 60_000_000n, 3_600_000_000n];

function microseconds(count = "0", unit: bigint): bigint {
  const [whole, fraction = ""] = count.split(".");
  return (BigInt(`${whole}${fraction}`) * unit) / 10n ** BigInt(fraction.length);
}

/** As PostgreSQL prints one in ISO 8601. It keeps months, days and the rest apart, since their lengths vary. */
export function spellInterval(months: number, days: number, micros: bigint): string {
  const spell = (parts: Record<string, number | bigint>) =>
    Object.entries(parts)
      .map(([letter, count]) => (count ? `${count}${letter}` : ""))
      .join("");
  const date = spell({ Y: Math.trunc(months / 12), M: months % 12, D: days });
  const time = spell({ H: micros / HOUR, M: (micros % HOUR) / MINUTE, S: Number(micros % MINUTE) / 1e6 });
  return date || time ? `P${date}${time && `T${time}`}` : "PT0S";
}

/** From "PT90M", "1 day 2 hours", "7d" or "01:30:00". */
export function readInterval(text: string): string | undefined {
  const match = text.length <= 200 && (ISO.exec(text) ?? IN_WORDS.exec(text));
  if (!match) return undefined;
  const [, years = "0", months = "0", weeks = "0", days = "0", hours, minutes, seconds, sign, ...clock] = match;
  const time = ([h, m, s]: (string | undefined)[]) =>
    microseconds(h, HOUR) + microseconds(m, MINUTE) + microseconds(s, SECOND);
  const [allMonths, allDays] = [Number(years) * 12 + Number(months), Number(weeks) * 7 + Number(days)];
  const micros =
    time([hours, minutes, seconds]) +
    time(clock) * (sign === "-" ? -1n : 1n) +
    BigInt(Math.round((allDays % 1) * 864e8));
  const fits = (allMonths | 0) === allMonths && Math.abs(allDays) < 2 ** 31 && BigInt.asIntN(64, micros) === micros;
  return fits ? spellInterval(allMonths, Math.trunc(allDays), micros) : undefined;
}
