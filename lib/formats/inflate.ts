import { pipeline, Readable, type Transform } from "node:stream";
import {
  constants,
  createBrotliDecompress,
  createGunzip,
  createInflate,
  createInflateRaw,
  createZstdDecompress,
  type Zlib,
} from "node:zlib";
import { AppError, isAppError, messageOf } from "@/lib/errors";
import { LIMITS, pastLimit, type RequestLimit } from "@/lib/limits";
import { shorten } from "@/lib/text";
import { peek } from "./bytes";

type Chunks = AsyncIterable<Buffer>;

/** A frame says how much memory its reader must set aside. No level short of `--ultra` asks for more than this. */
const ZSTD_WINDOW = { params: { [constants.ZSTD_d_windowLogMax]: 25 } };

export const isZlib = (head: Buffer) =>
  head.length > 1 && ((head[0] ?? 0) & 0x8f) === 8 && head.readUInt16BE() % 31 === 0;

const DECODERS = new Map<string, (head: Buffer) => Transform & Zlib>([
  ["gzip", () => createGunzip()],
  ["x-gzip", () => createGunzip()],
  // HTTP means zlib's wrapping by this, but some senders leave it off.
  ["deflate", (head) => (isZlib(head) ? createInflate() : createInflateRaw())],
  ["br", () => createBrotliDecompress()],
  ["zstd", () => createZstdDecompress(ZSTD_WINDOW)],
]);

/** Old Ruby and Android SDKs name a character set here. */
const NO_ENCODING = /^(?:|identity|none|utf-?8)$/;

/** Stops as soon as the limit is passed. */
export async function* capped(chunks: Chunks | Buffer[], limit: RequestLimit): Chunks {
  let size = 0;
  for await (const chunk of chunks) {
    if ((size += chunk.length) > LIMITS[limit]) throw pastLimit(limit);
    yield chunk;
  }
}

/** Undoes a `Content-Encoding`, no faster than the result is read. */
export async function* inflated(source: Chunks | Buffer[], contentEncoding: string): Chunks {
  const encoding = contentEncoding.trim().toLowerCase();
  if (NO_ENCODING.test(encoding)) {
    yield* source;
    return;
  }
  const decoderFor = DECODERS.get(encoding);
  if (!decoderFor)
    throw new AppError(
      "unsupported_encoding",
      `The encoding "${shorten(encoding, 40)}" is not taken. Use gzip, deflate, br or zstd.`,
    );
  const [head, chunks] = await peek(source, 2);
  if (head.length === 0) return;
  const decoder = decoderFor(head);
  let sent = 0;
  const counted = Readable.from(chunks).map((chunk: Buffer) => ((sent += chunk.length), chunk));
  try {
    yield* pipeline(counted, decoder, () => {}) as Chunks;
    // Node stops at the end of the first frame, and says nothing of the rest.
    if (encoding === "zstd" && decoder.bytesWritten < sent)
      throw new AppError("invalid_input", "The body goes on after its first zstd frame. Send it as one frame.");
  } catch (error) {
    if (isAppError(error)) throw error;
    throw new AppError(
      "invalid_input",
      `The body is not whole ${encoding} data (${messageOf(error)}). Check its Content-Encoding.`,
    );
  }
}
