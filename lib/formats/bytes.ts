import { isUtf8 } from "node:buffer";
import { pipeline, Readable } from "node:stream";
import { createGunzip } from "node:zlib";
import iconv from "iconv-lite";
import { AppError, hasCode, messageOf } from "@/lib/errors";

export const isGzip = (head: Buffer) => head[0] === 0x1f && head[1] === 0x8b;

type Chunks = AsyncIterable<Buffer>;

const SAMPLE_BYTES = 512;
const BINARY = "a binary file, not text";
const UTF8_MARK = Buffer.from([0xef, 0xbb, 0xbf]);

// These two stand among the chunks of a file that is being followed.
/** Nothing more has come for now, but the last record may yet go on. */
export const PAUSE = Buffer.alloc(0);
/** Nothing has come for so long that the last record is complete. */
export const QUIET = Buffer.alloc(0);
export const isLull = (chunk: Buffer) => chunk === PAUSE || chunk === QUIET;

/** The first bytes of a stream, and the whole stream still to read. */
export async function peek(chunks: Chunks | Buffer[], size = SAMPLE_BYTES): Promise<[Buffer, Chunks]> {
  const iterator = (async function* () {
    yield* chunks;
  })();
  const read: Buffer[] = [];
  let [length, quiet] = [0, false];
  while (length < size && !quiet) {
    const next = await iterator.next();
    if (next.done) break;
    quiet = isLull(next.value) && length > 0;
    if (next.value.length > 0) read.push(next.value);
    length += next.value.length;
  }
  const head = Buffer.concat(read);
  async function* whole() {
    try {
      yield head;
      if (quiet) yield PAUSE;
      yield* iterator;
    } finally {
      await iterator.return();
    }
  }
  return [head.subarray(0, size), whole()];
}

/** A log that was emptied under its writer, as logrotate's copytruncate does, starts with a hole of zeros. */
async function* afterHole(chunks: Chunks): Chunks {
  let inHole = true;
  for await (const chunk of chunks) {
    const start: number = inHole ? chunk.findIndex((byte) => byte !== 0) : 0;
    inHole = start < 0;
    if (!inHole) yield start > 0 ? chunk.subarray(start) : chunk;
  }
  if (inHole) throw new AppError("invalid_input", BINARY);
}

async function* inflate(chunks: Chunks): Chunks {
  try {
    // A failure reaches the reader of the returned stream, so the callback has nothing to do.
    yield* pipeline(Readable.from(chunks), createGunzip(), () => {});
  } catch (error) {
    if (!hasCode(error, "Z_BUF_ERROR", "Z_DATA_ERROR")) throw error;
    throw new AppError("invalid_input", `the gzip data is damaged or cut short (${messageOf(error)})`, {
      cause: error,
    });
  }
}

/** By the byte-order mark, or by where the zeros of the first, ASCII, characters fall. */
function wideEncodingOf(head: Buffer): string | undefined {
  const start = head.toString("hex", 0, 4);
  if (/^(fffe|[0-7].00)0000/.test(start)) return "utf-32le";
  if (/^0000(feff|00[0-7].)/.test(start)) return "utf-32be";
  if (/^(fffe|[0-7].00[0-7].00)/.test(start)) return "utf-16le";
  if (/^(feff|00[0-7].00[0-7].)/.test(start)) return "utf-16be";
  return undefined;
}

const PACKERS = { bzip2: "425a6839314159", xz: "fd377a585a00", zstd: "28b52ffd" };

function refuseBinary(head: Buffer): void {
  if (head.toString("latin1", 0, 4) === "PK\x03\x04" || head.toString("latin1", 257, 262) === "ustar") {
    throw new AppError("invalid_input", "an archive; unpack it and name the folder");
  }
  const packer = Object.entries(PACKERS).find(([, mark]) => head.toString("hex").startsWith(mark))?.[0];
  if (packer)
    throw new AppError("invalid_input", `compressed with ${packer}; unpack it, or pipe it in with \`${packer} -dc\``);
  // A power cut leaves a run of zeros in a log, so a run counts once.
  const controls = head.filter((byte, index) => byte < 9 && (byte > 0 || head[index - 1] !== 0)).length;
  if (controls > 2 && controls > head.length / 100) throw new AppError("invalid_input", BINARY);
}

/** A file's text as bytes in which ASCII means ASCII: inflated if it is gzip, and as UTF-8 if its encoding is known. */
export async function* textBytes(file: Chunks | Buffer[], namedEncoding?: string): AsyncGenerator<Buffer> {
  let [head, chunks] = await peek(file);
  if (isGzip(head)) [head, chunks] = await peek(inflate(chunks));
  if (head.toString("hex", 0, 4) === "00000000") [head, chunks] = await peek(afterHole(chunks));

  const encoding = wideEncodingOf(head) ?? namedEncoding;
  const decoder = encoding ? iconv.getDecoder(encoding) : undefined;
  let skip = head.subarray(0, 3).equals(UTF8_MARK) ? UTF8_MARK.length : 0;
  for await (const chunk of chunks) {
    if (!decoder) refuseBinary(head);
    head = Buffer.alloc(0);
    if (isLull(chunk)) yield chunk;
    else yield decoder ? Buffer.from(decoder.write(chunk)) : chunk.subarray(skip);
    skip = 0;
  }
}

const UTF8_OR_STRAY = /([\xC2-\xDF][\x80-\xBF]|[\xE0-\xEF][\x80-\xBF]{2}|[\xF0-\xF4][\x80-\xBF]{3})|[\x80-\xFF]/g;
/** Western words have an accent here and there. In other scripts every letter is outside ASCII. */
const WHOLE_WORD_OUTSIDE_ASCII = /[\x80-\xFF]{4,}/g;

/** UTF-8 where the bytes are that. Any other byte is taken as Windows-1252, and `guess` says how well that fits. */
export function decodeText(bytes: Buffer): { text: string; guess?: "likely" | "unlikely" } {
  if (isUtf8(bytes)) return { text: bytes.toString() };
  const bytewise = bytes.toString("latin1");
  const text = bytewise.replace(UTF8_OR_STRAY, (match, sequence?: string) =>
    iconv.decode(Buffer.from(match, "latin1"), sequence ? "utf-8" : "windows-1252"),
  );
  const foreign = bytewise
    .match(WHOLE_WORD_OUTSIDE_ASCII)
    ?.some((word) => word.replace(UTF8_OR_STRAY, "$1").length <= word.length - 4);
  return { text, guess: foreign ? "unlikely" : "likely" };
}

export function isEncoding(name: string): boolean {
  return iconv.encodingExists(name);
}
