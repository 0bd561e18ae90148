import { z } from "zod";
import { type LogsReceipt, logsReceiptSchema } from "@/lib/api/endpoints/logs-schema";
import { LIMITS } from "@/lib/limits";

const failureSchema = z.object({ error: z.object({ message: z.string() }) });

const tooLarge = (bytes: number, state: string) =>
  new Error(
    `Too large: an upload may hold ${bytes / 2 ** 20} MiB ${state}. Use “sentrylens import”, which has no limit.`,
  );

async function gzipped(file: File): Promise<Blob> {
  const [first, second] = new Uint8Array(await file.slice(0, 2).arrayBuffer());
  if (first === 0x1f && second === 0x8b) return file;
  return new Response(file.stream().pipeThrough(new CompressionStream("gzip"))).blob();
}

/** `fetch` cannot tell how much of a body has gone. */
function post(url: string, body: Blob, onProgress: (share: number) => void): Promise<XMLHttpRequest> {
  return new Promise((resolve, reject) => {
    const request = new XMLHttpRequest();
    request.open("POST", url);
    request.responseType = "json";
    request.upload.onprogress = ({ loaded }) => onProgress(loaded / body.size);
    request.onload = () => resolve(request);
    request.onerror = () => reject(new Error("The connection broke. Upload it again: no line is stored twice."));
    request.send(body);
  });
}

/** Fails with a message for the user. */
export async function sendFile(slug: string, file: File, onProgress: (share: number) => void): Promise<LogsReceipt> {
  if (file.size > LIMITS.logTextBytes) throw tooLarge(LIMITS.logTextBytes, "of text");
  const body = await gzipped(file).catch((cause: unknown) => {
    throw new Error("It cannot be read. If it is a folder, drop the files in it.", { cause });
  });
  if (body.size > LIMITS.logRequestBytes) throw tooLarge(LIMITS.logRequestBytes, "once gzipped");

  const answer = await post(
    `/api/v1/logs?${new URLSearchParams({ project: slug, file: file.name })}`,
    body,
    onProgress,
  );
  const receipt = logsReceiptSchema.safeParse(answer.response).data;
  if (receipt) return receipt;
  if (answer.status === 401) throw new Error("You are signed out. Sign in, and upload it again.");
  throw new Error(
    failureSchema.safeParse(answer.response).data?.error.message ?? `The server answered ${answer.status}.`,
  );
}
