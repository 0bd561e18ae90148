import { EPOCH, fromEpoch, partsOf, wallTime } from "@/lib/formats/time/parts";
import type { Zone } from "@/lib/formats/time/zone";

const [EARLIEST, LATEST] = [Date.parse("0001-01-01T00:00:00Z"), Date.parse("9999-12-31T23:59:59.999Z")];
const CANONICAL = /^\d{4}-\d\d-\d\d(?:T\d\d:\d\d:\d\d\.\d{3}Z)?$/;
/** What programs write, and so what a large file holds. The general way reads it alike, in many times the time. */
const USUAL = /^([1-9]\d{3})-(\d\d)-(\d\d)(?:[T ]([01]\d|2[0-3]):([0-5]\d):([0-5]\d)(?:\.(\d{3})\d{0,6})?(Z?))?$/;

export const isCanonical = (text: string) => CANONICAL.test(text);
export const isInRange = (time: number) => time >= EARLIEST && time <= LATEST;
export const isoOf = (time: number) => (isInRange(time) ? new Date(time).toISOString() : undefined);

/**
 * Milliseconds since 1970, NaN, or "ambiguous" for 01/02/2026. Unlike an event's, a table's time may lie before 1970.
 * @param zone For a time that names none.
 */
export function timeOf(text: string, zone: Zone = (wall) => wall): number | "ambiguous" {
  const usual = USUAL.exec(text);
  if (usual) {
    const part = (group: number) => Number(usual[group] ?? 0);
    const wall = wallTime(part(1), part(2), part(3), ((part(4) * 60 + part(5)) * 60 + part(6)) * 1000 + part(7));
    return usual[8] || Number.isNaN(wall) ? wall : zone(wall);
  }
  if (isCanonical(text)) {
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
