import { z } from "zod";
import { EPOCH, fromEpoch, partsOf, storableDate, wallTime } from "./parts";

const ADVICE = "write it as 2026-03-01T10:00:00Z";

/** Milliseconds since 1970, NaN, or "ambiguous" for a date such as 01/02/2026. */
function fromText(text: string): number | "ambiguous" {
  const { year, month, day, ambiguous, sinceMidnight = NaN, offset = 0 } = partsOf(text) ?? {};
  if (year === undefined || month === undefined || day === undefined || offset === "unknown") return NaN;
  return ambiguous ? "ambiguous" : wallTime(year, month, day, sinceMidnight) - offset * 60_000;
}

/** A time that leaves nothing to guess, as people and programs write it. One without a zone is UTC. */
export const timestampField = z
  .union([z.number(), z.string().trim().max(80)], { error: `is not a time; ${ADVICE}` })
  .transform((value, context) => {
    const time = typeof value === "number" || EPOCH.test(value) ? fromEpoch(Number(value)) : fromText(value);
    const date = time !== "ambiguous" && storableDate(time);
    if (date) return date;
    const fault = time === "ambiguous" ? "could have the day or the month first" : "is not a time";
    context.addIssue({ code: "custom", message: `${JSON.stringify(value)} ${fault}; ${ADVICE}` });
    return z.NEVER;
  });
