import { DAY_MS, HOUR_MS, MINUTE_MS } from "@/lib/clock";
import type { RangeSelection } from "@/lib/links";

/** How long counts by the minute are kept. */
export const MINUTES_KEPT_MS = 2 * DAY_MS;

const SPAN_MS = { "1h": HOUR_MS, "24h": DAY_MS, "7d": 7 * DAY_MS, "30d": 30 * DAY_MS };
const BARS_MS = [
  ...[1, 2, 5, 10, 15, 30].map((minutes) => minutes * MINUTE_MS),
  ...[1, 2, 3, 6, 12, 24].map((hours) => hours * HOUR_MS),
];

/** A span of whole minutes or hours, so that a chart and the figures beside it agree, and neither reads an event. */
export interface Range {
  since: Date;
  /** The moment itself is left out. */
  until: Date;
  barMs: number;
}

/** The last 24 hours, unless the selection says otherwise. */
export function rangeOf({ span = "24h", from, to }: RangeSelection, mostBars = 100): Range {
  const now = Date.now();
  const last = to ?? now + 1;
  const first = from !== undefined && from < last ? from : last - SPAN_MS[span];
  const unit = last - first <= DAY_MS / 2 && first > now - MINUTES_KEPT_MS + HOUR_MS ? MINUTE_MS : HOUR_MS;
  const needed = Math.max(unit, Math.floor((last - first) / mostBars));
  const barMs = BARS_MS.find((width) => width >= needed) ?? Math.ceil(needed / DAY_MS) * DAY_MS;
  return {
    since: new Date(Math.floor(first / unit) * unit),
    until: new Date(Math.ceil(last / unit) * unit),
    barMs,
  };
}

export const barsIn = ({ since, until, barMs }: Range) => Math.ceil((+until - +since) / barMs);

/** Whether it runs up to this moment. */
export const isLive = ({ until }: Range) => +until > Date.now();
