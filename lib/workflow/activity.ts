import { z } from "zod";
import { plural } from "@/lib/text";

export const activityDetailsSchema = z.object({
  /** The newest release when it was resolved, or that of the event which brought it back. */
  release: z.string().optional(),
  inNextRelease: z.boolean().optional(),
  until: z.iso.datetime().optional(),
  /** How many more events it was ignored for. */
  events: z.int().optional(),
  assignee: z.string().optional(),
  /** The event that brought it back, and when that happened. */
  at: z.iso.datetime().optional(),
  eventId: z.string().optional(),
  isByMerge: z.boolean().optional(),
  isFromSentry: z.boolean().optional(),
});
export type ActivityDetails = z.infer<typeof activityDetailsSchema>;

export const ACTIVITY_KINDS = [
  "resolved",
  "ignored",
  "reopened",
  "regressed",
  "outgrown",
  "assigned",
  "commented",
] as const;
export type ActivityKind = (typeof ACTIVITY_KINDS)[number];

/** "Resolved in 1.4". Where there is an `until`, the reader puts that time after these words. */
export function describeActivity(kind: ActivityKind, details: ActivityDetails): string {
  const { release, inNextRelease, until, events, assignee, isFromSentry } = details;
  const inRelease = release ? ` in ${inNextRelease ? "the release after " : ""}${release}` : "";
  const words = {
    resolved: `Resolved${inRelease}`,
    ignored: `Ignored ${until ? "until" : events ? `for ${plural(events, "more event")}` : "for good"}`,
    reopened: until
      ? "Opened again, having been ignored until"
      : `Opened again${details.isByMerge ? ", by a merge with an open issue" : ""}`,
    regressed: `Came back${inRelease}`,
    outgrown: "Opened again, at the count that it was ignored until",
    assigned: assignee ? `Assigned to ${assignee}` : "Unassigned",
    commented: "Commented",
  }[kind];
  return isFromSentry ? `${words}, following Sentry` : words;
}
