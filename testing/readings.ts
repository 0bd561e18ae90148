import { type ReadOptions, readEvents } from "@/lib/formats/read-events";
import type { Reading } from "@/lib/formats/reading";

/** Reads content as a file that arrives in chunks of these sizes, over and over. */
export async function readAll(
  content: string | Buffer,
  options: Partial<ReadOptions> = {},
  sizes = [65_536],
): Promise<Reading[]> {
  const bytes = Buffer.from(content);
  const chunks: Buffer[] = [];
  for (let at = 0; at < bytes.length; at += chunks.at(-1)?.length ?? 1) {
    chunks.push(bytes.subarray(at, at + (sizes[chunks.length % sizes.length] ?? 1)));
  }
  const batches: Reading[][] = [];
  for await (const batch of readEvents(chunks, { fileName: "app.log", source: "app.log", ...options }))
    batches.push(batch);
  return batches.flat();
}
