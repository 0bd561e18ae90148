import { z } from "zod";

export const STATUSES = ["open", "resolved", "ignored", "regressed"] as const;
export type Status = (typeof STATUSES)[number];

export const isOpen = (status: Status) => status === "open" || status === "regressed";

/** All that people decide about an issue. It is stored as JSON wherever it may have to be put back. */
export const workflowSchema = z.object({
  status: z.enum(STATUSES),
  statusSince: z.coerce.date().nullable(),
  resolvedRelease: z.string().nullable(),
  inNextRelease: z.boolean(),
  ignoredUntil: z.coerce.date().nullable(),
  ignoredUntilCount: z.int().nullable(),
  fixNote: z.string().nullable(),
  assigneeId: z.string().nullable(),
});
export type Workflow = z.infer<typeof workflowSchema>;

/** A status with no terms attached. */
export const plainStatus = (status: Status, statusSince: Date | null) => ({
  status,
  statusSince,
  resolvedRelease: null,
  inNextRelease: false,
  ignoredUntil: null,
  ignoredUntilCount: null,
});
