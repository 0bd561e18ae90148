import { postFile, unreadable } from "@/components/upload/post-file";
import { type LogsReceipt, logsReceiptSchema } from "@/lib/api/endpoints/logs-schema";
import { LIMITS } from "@/lib/limits";

const tooLarge = (bytes: number, state: string) =>
  new Error(
    `Too large: an upload may hold ${bytes / 2 ** 20} MiB ${state}. Use “sentrylens import”, which has no limit.`,
  );

async function gzipped(file: File): Promise<Blob> {
  const [first, second] = new Uint8Array(await file.slice(0, 2).arrayBuffer());
  if (first === 0x1f && second === 0x8b) return file;
  return new Response(file.stream().pipeThrough(new CompressionStream("gzip"))).blob();
}

/** Fails with a message for the user. */
export async function sendFile(slug: string, file: File, onProgress: (share: number) => void): Promise<LogsReceipt> {
  if (file.size > LIMITS.logTextBytes) throw tooLarge(LIMITS.logTextBytes, "of text");
  const body = await gzipped(file).catch(unreadable);
  if (body.size > LIMITS.logRequestBytes) throw tooLarge(LIMITS.logRequestBytes, "once gzipped");

  const url = `/api/v1/logs?${new URLSearchParams({ project: slug, file: file.name })}`;
  return postFile(url, body, logsReceiptSchema, onProgress);
}
