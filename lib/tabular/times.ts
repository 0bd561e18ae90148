import { EPOCH, fromEpoch, partsOf, wallTime } from "@/lib/formats/time/parts";
import type { Zone } from "@/lib/formats/time/zone";

const [EARLIEST, LATEST] = [Date.parse("0001-01-01T00:00:00Z"), Date.parse("9999-12-31T23:59:59.999Z")];
const CANONICAL = /^\d{4}-\d\d-\d\d(?:T\d\d:\d\d:\d\d\.\d{3}Z)?$/;

export const isoOf = (time: number) => (time >= EARLIEST && time <= LATEST ? new Date(time).toISOString() : undefined);

/**
 * Milliseconds since 1970, NaN, or "ambiguous" for 01/02/2026. Unlike an event's, a table's time may lie before 1970.
 * @param zone For a time that names none.
 */
export function timeOf(text: string, zone: Zone = (wall) => wall): number | "ambiguous" {
  if (CANONICAL.test(text)) {
    const time = Date.parse(text);
    // Date.parse takes 30 February for a day in March.
    if (!isoOf(time)?.startsWith(text)) return NaN;
    return text.endsWith("Z") ? time : zone(time);
  }
  if (EPOCH.test(text)) return fromEpoch(Number(text));
  const dashed = text.replace(/^(\d{4})(\d\d)(\d\d)$/, "$1-$2-$3");
  const parts = text.length <= 80 && /\d{4}/.test(text) ? partsOf(dashed) : undefined;
  const { year, month, day, ambiguous, sinceMidnight = NaN, offset } = parts ?? {};
  if (year === undefined || month === undefined || day === undefined || offset === "unknown") return NaN;
  if (ambiguous) return "ambiguous";
  const wall = wallTime(year, month, day, sinceMidnight);
  if (Number.isNaN(wall)) return NaN;
  return offset === undefined ? zone(wall) : wall - offset * 60_000;
}
