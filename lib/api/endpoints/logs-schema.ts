import { z } from "zod";

export const logsReceiptSchema = z.object({
  records: z.int(),
  parsed: z.int().describe("Records that a format, a template or a learned header understood"),
  rejected: z.int().describe("Records that nothing understood. They are stored too, as raw records."),
  duplicates: z.int().describe("Records that were already stored"),
  faults: z.array(z.string()).describe("Where a JSON array is cut short, or holds a value over the limit"),
});
export type LogsReceipt = z.infer<typeof logsReceiptSchema>;
