import { allowedProject, type Scope } from "@/lib/auth/scope";
import { db } from "@/lib/db/client";
import { HOUR_MS } from "@/lib/clock";
import { isSelected, type Selection } from "./selection";

const RECENT_HOURS = 60 * 24;
const MOST_BARS = 60;
const FEWEST_BARS = 24;
const BAR_HOURS = [1, 2, 3, 6, 12, 24, 48, 168, 336, 720];

export interface Timeline {
  barHours: number;
  bars: { start: number; count: number }[];
}

/** Events from the selection's first until now, or until its last if that is long past, in bars of a round width, with none missing. */
export async function countOverTime(scope: Scope, selection: Selection): Promise<Timeline> {
  const hours = await db().$queryRaw<{ hour: number; count: number }[]>`
    SELECT (date_part('epoch', h.hour) / 3600)::int AS hour, sum(h.count)::float8 AS count
    FROM issues i JOIN issue_hours h ON h.issue_id = i.id
    WHERE ${isSelected(allowedProject(scope, "read"), selection)} GROUP BY h.hour ORDER BY h.hour`;
  const [first, newest] = [hours[0]?.hour, hours.at(-1)?.hour];
  if (first === undefined || newest === undefined) return { barHours: 1, bars: [] };
  const now = Math.floor(Date.now() / HOUR_MS);
  // A chart that ended at its last event would make an incident of last week look like one of today.
  const last = now - newest < RECENT_HOURS ? Math.max(now, newest) : newest;

  const needed = (last - first + 1) / MOST_BARS;
  const barHours = BAR_HOURS.find((width) => width >= needed) ?? Math.ceil(needed / 24) * 24;
  const lastBar = Math.floor(last / barHours);
  const firstBar = Math.min(Math.floor(first / barHours), lastBar - FEWEST_BARS + 1);
  const byBar = Map.groupBy(hours, ({ hour }) => Math.floor(hour / barHours));
  const bars = Array.from({ length: lastBar - firstBar + 1 }, (_, index) => ({
    start: (firstBar + index) * barHours * HOUR_MS,
    count: (byBar.get(firstBar + index) ?? []).reduce((sum, { count }) => sum + count, 0),
  }));
  return { barHours, bars };
}
