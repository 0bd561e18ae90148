import { z } from "zod";
import { SEVERITIES } from "@/lib/grouping/severity";
import { formatCount } from "@/lib/text";
import { STATUSES } from "./state";

/** An issue as a list shows it. The inbox reads these from JSON too. */
export const issueRowSchema = z.object({
  id: z.int(),
  kind: z.enum(["error", "log"]),
  title: z.string(),
  /** The culprit, then its nearest callers. */
  places: z.array(z.string()),
  service: z.string().nullable(),
  severity: z.enum(SEVERITIES),
  status: z.enum(STATUSES),
  statusSince: z.coerce.date().nullable(),
  fixNote: z.string().nullable(),
  assignee: z.string().nullable(),
  count: z.number(),
  users: z.int(),
  firstSeen: z.coerce.date(),
  lastSeen: z.coerce.date(),
  isNew: z.boolean(),
  /** It matches none of the search's words, only their meaning. */
  isByMeaning: z.boolean(),
  /** In events an hour. */
  spike: z.object({ rate: z.number(), usual: z.number() }).nullable(),
  trend: z.array(z.number()),
});
export type IssueRow = z.infer<typeof issueRowSchema>;

export const issueListSchema = z.object({
  issues: z.array(issueRowSchema),
  total: z.int(),
  notes: z.array(z.string()),
  mistake: z.object({ start: z.int(), end: z.int(), advice: z.string() }).optional(),
});
export type IssueList = z.infer<typeof issueListSchema>;

export function describeSpike({ rate, usual }: NonNullable<IssueRow["spike"]>): string {
  const hourly = (events: number) => formatCount(Math.round(events));
  return `${hourly(rate)} an hour, against ${usual < 1 ? "under 1" : hourly(usual)} usually`;
}
