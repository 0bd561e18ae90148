import { z } from "zod";
import { isZone } from "@/lib/formats/time/zone";
import { TABLE_FORMATS } from "./table";

export const DELIMITERS = { comma: ",", semicolon: ";", tab: "\t", pipe: "|" };

/** What settles how a file is read, where the file itself does not. */
export const readingShape = {
  format: z.enum(TABLE_FORMATS).optional().describe("Found by itself if left out. json is JSON lines too."),
  dates: z.enum(["day_first", "month_first"]).optional().describe("For 01/02/2026"),
  decimal: z.enum(["point", "comma"]).optional().describe("The decimal mark, for 1.234 and 1,234"),
  timezone: z
    .string()
    .refine(isZone, "must be a zone such as Europe/Berlin or +02:00")
    .optional()
    .describe("Of times that name none. UTC if left out."),
  delimiter: z.enum(["comma", "semicolon", "tab", "pipe"]).optional().describe("Of CSV. Found by itself if left out."),
  header: z.coerce
    .number<number | string>()
    .int()
    .min(0)
    .optional()
    .describe("The line of CSV that names the columns, or 0 for none. Found by itself if left out."),
};

export type ReadingOptions = z.infer<z.ZodObject<typeof readingShape>>;
