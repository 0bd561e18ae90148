import { existsSync } from "node:fs";
import { type FileHandle, open, stat } from "node:fs/promises";
import { setTimeout } from "node:timers/promises";
import { hasCode } from "@/lib/errors";
import { PAUSE, QUIET } from "@/lib/formats/bytes";
import { type Source, unreadable } from "./list-files";

const POLL_MS = 250;
const CHUNK_BYTES = 256 * 1024;
/** How long the last record is kept open for more of its lines. */
const QUIET_MS = 3000;
/** A writer goes on with the old file until it is told to reopen. */
const POLLS_AFTER_ROTATION = 4;
const MARK_BYTES = 256;

const hasEnded = (endMark: string | undefined) => endMark !== undefined && existsSync(endMark);
const pause = (signal: AbortSignal) => setTimeout(POLL_MS, undefined, { signal }).catch(() => {});

async function readAt(file: FileHandle, position: number, length: number): Promise<Buffer> {
  const { buffer, bytesRead } = await file.read(Buffer.allocUnsafe(length), 0, length, position);
  return buffer.subarray(0, bytesRead);
}

async function isReplaced(file: FileHandle, path: string): Promise<boolean> {
  const [held, named] = await Promise.all([file.stat({ bigint: true }), stat(path, { bigint: true }).catch(() => {})]);
  return named !== undefined && named.size > 0 && (named.ino !== held.ino || named.dev !== held.dev);
}

/** The file's bytes as they are written, until another file has its name, it is emptied, or the signal fires. */
async function* generation(file: FileHandle, { path, endMark }: Source, signal: AbortSignal): AsyncGenerator<Buffer> {
  let [position, pollsSinceReplaced, grewAt] = [0, 0, 0];
  let lastBytes: Buffer = Buffer.alloc(0);
  while (!signal.aborted && pollsSinceReplaced < POLLS_AFTER_ROTATION) {
    const ended = hasEnded(endMark);
    // The last bytes are read again, because a file that was emptied may already have outgrown its old size.
    const read = await readAt(file, position - lastBytes.length, lastBytes.length + CHUNK_BYTES);
    if (!read.subarray(0, lastBytes.length).equals(lastBytes)) return;
    const fresh = read.subarray(lastBytes.length);
    if (fresh.length > 0) {
      [position, lastBytes, pollsSinceReplaced] = [position + fresh.length, read.subarray(-MARK_BYTES), 0];
      grewAt = Date.now();
      yield fresh;
      if (fresh.length === CHUNK_BYTES) continue;
    } else if (ended) return;
    else if (await isReplaced(file, path)) pollsSinceReplaced++;
    if (fresh.length > 0) yield PAUSE;
    else if (grewAt && Date.now() - grewAt > QUIET_MS) {
      grewAt = 0;
      yield QUIET;
    }
    await pause(signal);
  }
}

/** Follows a name as `tail -F` does. Each file that has the name in turn is one stream, to be read to its end. */
export async function* follow(source: Source, signal: AbortSignal): AsyncGenerator<AsyncIterable<Buffer>> {
  const { path, name, endMark } = source;
  while (!signal.aborted) {
    const file = await open(path).catch((error: unknown) => {
      if (!hasCode(error, "ENOENT")) throw unreadable(name, error);
    });
    if (!file) {
      await pause(signal);
      continue;
    }
    try {
      yield generation(file, source, signal);
      if (endMark) return;
    } finally {
      await file.close();
    }
  }
}
