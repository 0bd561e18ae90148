import { PRIORITIES, type TaskStatus } from "@/lib/board/task";

export const STATUS_NAMES: Record<TaskStatus, string> = {
  pending: "Pending",
  in_progress: "In progress",
  completed: "Completed",
  failed: "Failed",
};

export const PRIORITY_OPTIONS = Object.entries(PRIORITIES).map(([name, value]) => [String(value), name] as const);

export const priorityName = (priority: number) =>
  PRIORITY_OPTIONS.find(([value]) => value === String(priority))?.[1] ?? `priority ${priority}`;

/** "40s", "3m 20s", "2h 5m" or "4d 1h". */
export function duration(given: number): string {
  if (given < 1) return "<1s";
  const seconds = Math.round(given);
  const parts = [
    [Math.floor(seconds / 86_400), "d"],
    [Math.floor(seconds / 3600) % 24, "h"],
    [Math.floor(seconds / 60) % 60, "m"],
    [seconds % 60, "s"],
  ] as const;
  const first = parts.findIndex(([count]) => count > 0);
  return parts
    .slice(first, first + 2)
    .flatMap(([count, unit]) => (count > 0 ? `${count}${unit}` : []))
    .join(" ");
}

export const timeBetween = (from: Date, to: Date) => duration((+to - +from) / 1000);

/** A lease can be over for a few seconds before its task is taken back. */
export const leaseLeft = (until: Date) =>
  +until > Date.now() ? `lease ends in ${timeBetween(new Date(), until)}` : "lease ran out";

/** A filter by one of some names. */
export const choiceOf = (label: "Type" | "Agent", names: string[]) => ({
  name: label.toLowerCase(),
  label,
  options: [["", `Any ${label.toLowerCase()}`] as const, ...names.map((name) => [name, name] as const)],
});
