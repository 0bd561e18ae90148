import { z } from "zod";
import { noticeSchema } from "../notices";

export const controlRequestSchema = z.object({ version: z.string(), name: z.string(), input: z.unknown() });

/** The answer is lines of JSON: any number of notices, then a result or a failure. */
export const controlReplySchema = z.union([
  z.object({ notice: noticeSchema }),
  z.object({ failure: z.string() }),
  z.object({ result: z.unknown() }),
]);
export type ControlReply = z.infer<typeof controlReplySchema>;
