import { hasCode, isAppError } from "@/lib/errors";
import { decodeText, textBytes } from "./bytes";
import type { ErrorEvent } from "./event";
import { JsonSplitter, type Piece } from "./json-splitter";
import { readRecord } from "./record";

const NOT_UTF8 = "not UTF-8 text; name its encoding with --encoding, such as windows-1251, gbk or shift_jis";

/** One record of a file: its event, or the reason why it is none. */
export type Reading = { line: number; position: number } & (
  { event: ErrorEvent; guessedEncoding: boolean } | { reason: string; endsFile?: boolean }
);

async function* piecesOf(file: AsyncIterable<Buffer>, encoding?: string): AsyncGenerator<Piece> {
  const splitter = new JsonSplitter();
  let line = 1;
  try {
    for await (const chunk of textBytes(file, encoding)) {
      for (const piece of splitter.push(chunk)) {
        line = piece.line;
        yield piece;
      }
    }
    yield* splitter.end();
  } catch (error) {
    if (!isAppError(error)) throw error;
    // A file that is no text from its first byte is one bad record; one that breaks off has lost an unknown number.
    yield { line, fault: error.message, endsFile: hasCode(error.cause, "Z_BUF_ERROR", "Z_DATA_ERROR") };
  }
}

/** Streams the events in a file of any supported layout, encoding and format. */
export async function* readEvents(
  file: AsyncIterable<Buffer>,
  fileName: string,
  encoding?: string,
): AsyncGenerator<Reading> {
  let position = 0;
  for await (const piece of piecesOf(file, encoding)) {
    const place = { line: piece.line, position: ++position };
    yield "fault" in piece
      ? { ...place, reason: piece.fault, endsFile: piece.endsFile }
      : { ...place, ...read(piece.bytes, fileName, position) };
  }
}

function read(bytes: Buffer, fileName: string, position: number) {
  const { text, guess } = decodeText(bytes);
  if (guess === "unlikely") return { reason: NOT_UTF8 };
  try {
    return { event: readRecord(text, { fileName, position }), guessedEncoding: guess !== undefined };
  } catch (error) {
    if (isAppError(error)) return { reason: guess ? `${error.message}, and ${NOT_UTF8}` : error.message };
    throw error;
  }
}
