"use client";

import { type ReactNode, useSyncExternalStore } from "react";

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

function ago(date: Date, isBare = false): string {
  const seconds = (Date.now() - date.getTime()) / 1000;
  if (Math.abs(seconds) > RECENT_SECONDS)
    return date.toLocaleDateString(undefined, { dateStyle: isBare ? "short" : "medium" });
  const unit = UNITS.find(([, length]) => Math.abs(seconds) >= length);
  if (!unit) return isBare ? "now" : "just now";
  if (seconds < 0) return `in ${Math.round(-seconds / unit[1])}${unit[0]}`;
  return `${Math.floor(seconds / unit[1])}${unit[0]}${isBare ? "" : " ago"}`;
}

interface Props {
  date: Date;
  /** The moment itself. */
  exact?: boolean;
  /** "3h", for a column whose heading says the rest. */
  bare?: boolean;
  /** Shown instead, with the moment as its tooltip. */
  children?: ReactNode;
}

/** "3h ago". The moment is in UTC from the server, and then in the viewer's zone. */
export function Time({ date, exact, bare, children }: Props) {
  const relative = useSyncExternalStore(
    subscribe,
    () => ago(date, bare),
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
      {children ?? (exact ? moment : (relative ?? ago(date, bare)))}
    </time>
  );
}
