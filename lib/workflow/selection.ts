import { z } from "zod";
import { INBOX_SORTS, type InboxSelection, LOG_SPANS, type RangeSelection } from "@/lib/links";
import { storable } from "@/lib/text";

/** A part of the address that is wrong is ignored. */
export const ignoring = <Schema extends z.ZodType>(schema: Schema) => schema.optional().catch(undefined);

export const countSchema = z.coerce.number().int().min(1).max(100_000);

const moment = ignoring(z.coerce.number().int().min(0).max(Date.UTC(9000, 0)));

export const rangeSelectionSchema = z.object({
  span: ignoring(z.enum(LOG_SPANS)),
  from: moment,
  to: moment,
}) satisfies z.ZodType<RangeSelection>;

export const inboxSelectionSchema = rangeSelectionSchema.extend({
  q: ignoring(z.string().overwrite(storable)),
  sort: ignoring(z.enum(INBOX_SORTS)),
  meaning: ignoring(z.literal("on")),
  page: ignoring(countSchema),
}) satisfies z.ZodType<InboxSelection>;

/** What the inbox opens with: routine log records are not triaged. */
export const DEFAULT_QUERY = "is:open severity:>=warn";

export const ISSUES_PER_PAGE = 50;

export const hasRange = ({ span, from, to }: RangeSelection) => (span ?? from ?? to) !== undefined;
