import { z } from "zod";
import { MOMENT_ADVICE, readTime } from "@/lib/formats/time/moment";
import { LIMITS } from "@/lib/limits";
import { storable } from "@/lib/text";

export const noteSchema = z
  .string()
  .overwrite(storable)
  .trim()
  .max(LIMITS.noteCharacters, `must have at most ${LIMITS.noteCharacters} characters`);

/** A span counts forward here. */
export const readEnd = (text: string) => readTime(text, undefined, "ahead");

/** What a page, a route and a tool may change of an issue. Whatever is left out stays. */
export const changeShape = {
  status: z
    .enum(["open", "resolved", "ignored"], {
      error: "must be open, resolved or ignored; only an event makes an issue regressed",
    })
    .optional(),
  in_next_release: z
    .boolean()
    .optional()
    .describe("With resolved: the fix is not out yet, so today's release may go on failing"),
  note: noteSchema.optional().describe("With resolved, how it was fixed. Otherwise a comment."),
  until: z
    .string()
    .refine(readEnd, MOMENT_ADVICE)
    .optional()
    .describe("With ignored: ISO 8601, or a span from now such as 4h"),
  more_events: z.int().min(1).max(1e9).optional().describe("With ignored: open it again after this many"),
  assignee: z.string().trim().max(254).nullish().describe('A member\'s email address, "me", or "none"'),
};

export const changeSchema = z.strictObject(changeShape).superRefine((change, context) => {
  const fault = (field: string, message: string) =>
    context.addIssue({ code: "custom", path: field ? [field] : [], message });
  const { status, until, more_events, assignee, note } = change;
  if (status === undefined && assignee === undefined && !note) fault("", "Name a status, an assignee or a note.");
  if (change.in_next_release && status !== "resolved") fault("in_next_release", 'needs the status "resolved"');
  if ((until ?? more_events) && status !== "ignored")
    fault(until ? "until" : "more_events", 'needs the status "ignored"');
  if (until && more_events) fault("until", "cannot go with more_events; choose one");
  if (until && Number(readEnd(until)) <= Date.now()) fault("until", "must be in the future");
});
export type Change = z.infer<typeof changeSchema>;
