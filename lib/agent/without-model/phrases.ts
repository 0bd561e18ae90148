import { DAY_MS, HOUR_MS, MINUTE_MS } from "@/lib/clock";
import { markdownText } from "@/lib/markdown";
import { formatCount, plural } from "@/lib/text";
import type { Cell } from "@/lib/tools/table";
import type { Issue } from "./calls";

type Maybe = string | false | 0 | null | undefined;

const joined =
  (separator: string) =>
  (...parts: Maybe[]) =>
    parts.filter(Boolean).join(separator);
export const paragraphs = joined("\n\n");
export const words = joined(" ");
export const commas = joined(", ");
export const bullets = (lines: Maybe[]) => lines.flatMap((line) => (line ? `- ${line}` : [])).join("\n");

export const text = (cell: Cell | undefined) => markdownText(String(cell ?? ""));
export const bold = (cell: Cell | undefined) => `**${text(cell)}**`;
export const events = (count: Cell | undefined) => plural(Number(count), "event");
export const andMore = (total: number, shown: number) => total > shown && `And ${formatCount(total - shown)} more.`;

export function duration(milliseconds: number): string {
  if (milliseconds >= 2 * DAY_MS) return plural(Math.round(milliseconds / DAY_MS), "day");
  if (milliseconds >= HOUR_MS) return plural(Math.round(milliseconds / HOUR_MS), "hour");
  return plural(Math.max(1, Math.round(milliseconds / MINUTE_MS)), "minute");
}

export function timeAgo(time: Date | string): string {
  const passed = Date.now() - +new Date(time);
  return passed < MINUTE_MS ? "just now" : `${duration(passed)} ago`;
}

export const inUtc = (time: Date | string) => `${new Date(time).toISOString().slice(0, 16).replace("T", " ")} UTC`;
export const moment = (time: Date | string) => `${timeAgo(time)} (${inUtc(time)})`;

export const named = ({ title, issue_id }: Pick<Issue, "title" | "issue_id">) => `${bold(title)} (issue ${issue_id})`;

/** An issue in a list. */
export function issueLine(issue: Issue): string {
  const { service, count, users, status, status_since, first_seen, last_seen, assignee, fix_note } = issue;
  const facts = commas(
    events(count),
    users && plural(users, "user"),
    `first seen ${timeAgo(first_seen)}`,
    count > 1 && `last ${timeAgo(last_seen)}`,
    status !== "open" && words(status, status_since && timeAgo(status_since)),
    assignee && `assigned to ${text(assignee)}`,
  );
  return words(
    `${words(named(issue), service && `in ${text(service)}`)}: ${facts}.`,
    fix_note && `The fix was: ${text(fix_note)}`,
  );
}
