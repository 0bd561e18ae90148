import { z } from "zod";
import { showProgress, warn, write } from "./terminal";

/** What an operation tells the terminal while it runs. */
export const noticeSchema = z.discriminatedUnion("kind", [
  z.object({ kind: z.literal("progress"), step: z.string(), done: z.number(), total: z.number().optional() }),
  z.object({ kind: z.enum(["warning", "bad-record", "output"]), text: z.string() }),
]);
export type Notice = z.infer<typeof noticeSchema>;

const BAD_RECORDS_ON_SCREEN = 20;
let badRecords = 0;

export function showNotice(notice: Notice): void {
  if (notice.kind === "progress") return showProgress(notice);
  if (notice.kind === "output") return write(notice.text);
  if (notice.kind === "warning" || !process.stderr.isTTY || ++badRecords <= BAD_RECORDS_ON_SCREEN)
    return warn(notice.text);
  if (badRecords === BAD_RECORDS_ON_SCREEN + 1) warn("There are more. Add `2> bad-records.txt` to get them all.");
}
