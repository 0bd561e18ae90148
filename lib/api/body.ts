import { AppError } from "@/lib/errors";
import { decodeText, textBytes } from "@/lib/formats/bytes";
import { capped, inflated } from "@/lib/formats/inflate";
import { parseBoundedJson } from "@/lib/formats/json";
import { LIMITS, pastLimit, type RequestLimit } from "@/lib/limits";
import { hold, whileIdle } from "./load";

type Chunks = AsyncIterable<Buffer>;

async function* arriving(request: Request): Chunks {
  // It is never cancelled, since that would close the connection before a refusal is sent.
  const reader = request.body?.getReader();
  while (reader) {
    const { value } = await whileIdle(request, reader.read()).catch(() => {
      throw new AppError("invalid_input", "The connection closed before the body ended. Send it again.");
    });
    if (!value) return;
    yield Buffer.from(value.buffer, value.byteOffset, value.length);
  }
}

/** The bytes as they were sent. */
export function sentChunks(request: Request, limit: RequestLimit): Chunks {
  if (Number(request.headers.get("content-length")) > LIMITS[limit]) throw pastLimit(limit);
  return capped(arriving(request), limit);
}

/** Counts before and after inflating, so that an endless or a highly compressed body is refused early. */
export function bodyChunks(request: Request, limit: RequestLimit, inflatedLimit = limit): Chunks {
  return capped(inflated(sentChunks(request, limit), request.headers.get("content-encoding") ?? ""), inflatedLimit);
}

export async function collect(request: Request, chunks: Chunks): Promise<Buffer> {
  const parts: Buffer[] = [];
  for await (const chunk of chunks) {
    hold(request, chunk.length);
    parts.push(chunk);
  }
  return Buffer.concat(parts);
}

export function readBytes(
  request: Request,
  limit: RequestLimit = "requestBytes",
  inflatedLimit = limit,
): Promise<Buffer> {
  return collect(request, bodyChunks(request, limit, inflatedLimit));
}

/** The same decoding as for a file, since a body is often one. */
export async function textOf(request: Request, bytes: Buffer): Promise<string> {
  return decodeText(await collect(request, capped(textBytes([bytes]), "requestBytes"))).text;
}

export async function readJson(request: Request): Promise<unknown> {
  const text = await textOf(request, await readBytes(request));
  return text.trim() ? parseBoundedJson(text) : {};
}
