import { hasCode, isAppError } from "@/lib/errors";
import { isLull, peek, QUIET, textBytes } from "./bytes";
import { type DocumentOptions, DocumentReader } from "./document-reader";
import { isJsonDocument } from "./layout";
import { LineSplitter } from "./line-splitter";
import { HeaderReader } from "./logs/headers/header-reader";
import { LogReader } from "./logs/log-reader";
import type { Reading } from "./reading";
import { createClock } from "./time/clock";

const LAYOUT_SAMPLE_BYTES = 32_768;

export interface ReadOptions extends Partial<DocumentOptions> {
  /** Goes into the ids of error reports that have none. */
  fileName: string;
  /** For a legacy code page, which nothing in a file names. */
  encoding?: string;
}

function readerFor(head: Buffer, options: DocumentOptions): Pick<DocumentReader, "push" | "end"> {
  if (isJsonDocument(head.toString())) return new DocumentReader(options);
  const [splitter, log] = [new LineSplitter(head), new LogReader(options)];
  return {
    push: (chunk) => (isLull(chunk) ? log.flush(chunk === QUIET) : log.push(splitter.push(chunk))),
    end: () => [...log.push(splitter.end()), ...log.flush()],
  };
}

/** Streams the records in a file of any supported layout, encoding and format, in order and in batches. */
export async function* readEvents(
  file: AsyncIterable<Buffer> | Buffer[],
  { encoding, clock = createClock(), templates = [], headers = new HeaderReader(), ...options }: ReadOptions,
): AsyncGenerator<Reading[]> {
  let damage: Error | undefined;
  // What was read before a file broke off still counts.
  async function* readable() {
    try {
      yield* textBytes(file, encoding);
    } catch (error) {
      if (!isAppError(error)) throw error;
      damage = error;
    }
  }

  const [head, chunks] = await peek(readable(), LAYOUT_SAMPLE_BYTES);
  const reader = readerFor(head, { ...options, clock, templates, headers });
  let [line, position] = [1, 1];
  function noted(readings: Reading[]): Reading[] {
    [line, position] = [readings.at(-1)?.line ?? line, position + readings.length];
    return readings;
  }
  for await (const chunk of chunks) {
    const readings = noted(reader.push(chunk));
    if (readings.length > 0) yield readings;
  }
  yield noted(reader.end().filter((reading) => !damage || "event" in reading));
  // A file that is no text from its first byte is one bad record; one that breaks off has lost an unknown number.
  if (damage)
    yield [{ line, position, reason: damage.message, endsFile: hasCode(damage.cause, "Z_BUF_ERROR", "Z_DATA_ERROR") }];
}
