"use client";

import { useSyncExternalStore } from "react";

const TICK_MS = 30_000;
const UNITS = [
  ["d", 86_400],
  ["h", 3600],
  ["m", 60],
] as const;
const RECENT_SECONDS = 60 * 86_400;

function subscribe(onTick: () => void) {
  const timer = setInterval(onTick, TICK_MS);
  return () => clearInterval(timer);
}

function ago(date: Date): string {
  const seconds = (Date.now() - date.getTime()) / 1000;
  if (seconds > RECENT_SECONDS || seconds < -60) return date.toISOString().slice(0, 10);
  const unit = UNITS.find(([, length]) => seconds >= length);
  return unit ? `${Math.floor(seconds / unit[1])}${unit[0]} ago` : "just now";
}

/** "3h ago", or with `exact` the moment itself: in UTC from the server, then in the viewer's zone. */
export function Time({ date, exact }: { date: Date; exact?: boolean }) {
  const relative = useSyncExternalStore(
    subscribe,
    () => ago(date),
    () => null,
  );
  const moment =
    relative === null
      ? `${date.toISOString().slice(0, 19).replace("T", " ")} UTC`
      : date.toLocaleString(undefined, { dateStyle: "medium", timeStyle: "long" });
  return (
    // A new key, since React does not mend text whose mismatch it was told to expect.
    <time
      key={String(relative === null)}
      dateTime={date.toISOString()}
      title={moment}
      className="whitespace-nowrap"
      suppressHydrationWarning
    >
      {exact ? moment : (relative ?? ago(date))}
    </time>
  );
}
