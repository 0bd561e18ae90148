import { z } from "zod";

const MONTHS = ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"];
const WEEKDAY = /^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,?\s+/i;
const DATE_SPELLINGS = [
  /^(?<year>\d{4})[-/.](?<month>\d\d?)[-/.](?<day>\d\d?)/,
  /^(?<year>\d{4})(?<month>\d\d)(?<day>\d\d)(?=T)/,
  /^(?<day>\d\d?)\.(?<month>\d\d?)\.(?<year>\d{4})/,
  /^(?<day>\d\d?)[-/ ](?<month>[a-z]{3,9})\.?[-/ ](?<year>\d{4})/i,
  /^(?<month>[a-z]{3,9})\.? (?<day>\d\d?),? (?<year>\d{4})/i,
  /^(?<first>\d\d?)[-/](?<second>\d\d?)[-/](?<year>\d{4})/,
];
const TIME =
  /^(?:[T ,:]+(?<hour>\d\d?):?(?<minute>\d\d)(?::?(?<second>\d\d)(?:[.,](?<fraction>\d+))?)?\s*(?<half>[ap]m)?)?\s*(?:Z|UTC|GMT)?(?:(?<sign>[+-])(?<zoneHours>[01]\d):?(?<zoneMinutes>[0-5]\d)?)?$/i;
const LATEST = Date.UTC(9999, 0);
const ADVICE = "write it as 2026-03-01T10:00:00Z";

/** Seconds, milliseconds, microseconds or nanoseconds: the first unit that gives a date before the year 5000. */
function fromEpoch(count: number): number {
  let seconds = count;
  while (seconds >= 1e11 && seconds < 1e21) seconds /= 1000;
  return Math.round(seconds * 1000);
}

/** Milliseconds since 1970, NaN, or "ambiguous" for a date such as 01/02/2026. */
function fromText(text: string): number | "ambiguous" {
  const match = DATE_SPELLINGS.map((spelling) => spelling.exec(text)).find(Boolean);
  const date = match?.groups;
  const time = match && TIME.exec(text.slice(match[0].length))?.groups;
  if (!date || !time) return NaN;

  let day = Number(date.day);
  let month = Number(date.month) || MONTHS.indexOf(date.month?.slice(0, 3).toLowerCase() ?? "") + 1;
  if (date.first) {
    const pair = [Number(date.first), Number(date.second)];
    [month, day] = [Math.min(...pair), Math.max(...pair)];
    if (day <= 12 && day !== month) return "ambiguous";
  }
  const clock = (part: string) => Number(time[part] ?? 0);
  const hour = time.half ? (clock("hour") % 12) + (/p/i.test(time.half) ? 12 : 0) : clock("hour");
  const midnight = new Date(Date.UTC(Number(date.year), month - 1, day));
  // Date.UTC would turn 30 February into March, and the year 70 into 1970.
  if (
    midnight.getUTCMonth() !== month - 1 ||
    midnight.getUTCFullYear() !== Number(date.year) ||
    hour > 24 ||
    clock("minute") > 59 ||
    clock("second") > 60
  )
    return NaN;

  const offset = (time.sign === "-" ? -1 : 1) * (clock("zoneHours") * 60 + clock("zoneMinutes"));
  const milliseconds = Number((time.fraction ?? "").padEnd(3, "0").slice(0, 3));
  return midnight.getTime() + ((hour * 60 + clock("minute") - offset) * 60 + clock("second")) * 1000 + milliseconds;
}

/** A time as people and programs write it. One without a zone is UTC. */
export const timestampField = z
  .union([z.number(), z.string().trim().max(80)], { error: `is not a time; ${ADVICE}` })
  .transform((value, context) => {
    const isEpoch = typeof value === "number" || /^\d{9,}(\.\d+)?$/.test(value);
    const time = isEpoch ? fromEpoch(Number(value)) : fromText(value.replace(WEEKDAY, ""));
    if (time !== "ambiguous" && time >= 0 && time < LATEST) return new Date(time);
    const fault = time === "ambiguous" ? "could have the day or the month first" : "is not a time";
    context.addIssue({ code: "custom", message: `${JSON.stringify(value)} ${fault}; ${ADVICE}` });
    return z.NEVER;
  });
