import { AppError } from "@/lib/errors";
import { decodeText, textBytes } from "@/lib/formats/bytes";
import { parseJson } from "@/lib/formats/record";
import { LIMITS } from "@/lib/limits";

const tooLarge = (mostBytes: number) =>
  new AppError(
    "too_large",
    `A request may hold at most ${mostBytes / 2 ** 20} MiB. Send less, or use \`sentrylens import\`.`,
  );

/** Counts while it reads, so that an endless or a highly compressed body is refused early. */
async function collect(
  chunks: AsyncIterable<Uint8Array> | Iterable<Uint8Array>,
  mostBytes: number = LIMITS.requestBytes,
): Promise<Buffer> {
  const parts: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of chunks) {
    size += chunk.length;
    if (size > mostBytes) throw tooLarge(mostBytes);
    parts.push(chunk);
  }
  return Buffer.concat(parts);
}

export function readBytes(request: Request, mostBytes?: number): Promise<Buffer> {
  // Cancelling the stream would close the connection before the refusal is sent.
  return collect(request.body?.values({ preventCancel: true }) ?? [], mostBytes);
}

/** The same decoding as for a file, since a body is often one. */
export async function textOf(bytes: Buffer): Promise<string> {
  return decodeText(await collect(textBytes([bytes]))).text;
}

export async function readJson(request: Request): Promise<unknown> {
  const text = await textOf(await readBytes(request));
  return text.trim() ? parseJson(text) : {};
}
