import { Readable } from "node:stream";
import { pipeline } from "node:stream/promises";
import Busboy from "@fastify/busboy";
import { AppError, isAppError, messageOf } from "@/lib/errors";
import { LIMITS, pastLimit } from "@/lib/limits";

export interface FilePart {
  field: string;
  fileName: string;
  content: Buffer;
}

/** Compression can make a chunk a little larger. */
const PART_BYTES = LIMITS.chunkBytes * 1.01;

/** The files in a `multipart/form-data` body. Other fields are passed over. */
export async function readFileParts(contentType: string, body: AsyncIterable<Buffer>): Promise<FilePart[]> {
  const files: (Omit<FilePart, "content"> & { pieces: Buffer[] })[] = [];
  const refusal = new AbortController();
  try {
    const form = new Busboy({
      headers: { "content-type": contentType },
      limits: { parts: LIMITS.chunksPerRequest, fileSize: PART_BYTES, fieldSize: 0 },
    });
    form.on("partsLimit", () => refusal.abort(pastLimit("chunksPerRequest")));
    form.on("file", (field, stream, fileName) => {
      const pieces: Buffer[] = [];
      files.push({ field, fileName, pieces });
      stream.on("data", (piece: Buffer) => pieces.push(piece));
      stream.on("limit", () => refusal.abort(pastLimit("chunkBytes")));
      stream.on("error", (error) => refusal.abort(error));
    });
    await pipeline(Readable.from(body), form, { signal: refusal.signal });
    refusal.signal.throwIfAborted();
  } catch (thrown) {
    const error: unknown = refusal.signal.reason ?? thrown;
    if (isAppError(error)) throw error;
    throw new AppError(
      "invalid_input",
      `The body is not whole multipart/form-data (${messageOf(error)}). Send it again.`,
    );
  }
  return files.map(({ pieces, ...file }) => ({ ...file, content: Buffer.concat(pieces) }));
}
