import { type Clock, createClock } from "./clock";
import { timestampField } from "./field";

const UNIT_SECONDS: Record<string, number> = { s: 1, m: 60, h: 3600, d: 86_400, w: 604_800 };

export const MOMENT_ADVICE = "must be ISO 8601, or a span such as 30m, 1h, 7d or 2w";

/** A time, or a span such as "1h" that counts from now. */
export function readTime(text: string, clock: Clock = createClock(), way: "back" | "ahead" = "back"): Date | undefined {
  const [, count, unit = ""] = /^(\d{1,6})([smhdw])$/.exec(text) ?? [];
  const seconds = Number(count) * (UNIT_SECONDS[unit] ?? NaN);
  if (!Number.isNaN(seconds))
    return new Date(
      way === "back"
        ? Math.max(0, Date.now() - seconds * 1000)
        : Math.min(Date.now() + seconds * 1000, Date.UTC(9000, 0)),
    );
  return timestampField.safeParse(text).success ? clock.read(text) : undefined;
}
