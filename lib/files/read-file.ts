import { createReadStream } from "node:fs";
import { basename } from "node:path";
import { type Source, unreadable } from "./list-files";

const CHUNK_BYTES = 64 * 1024;

export async function* chunksOf({ path, name }: Source): AsyncGenerator<Buffer> {
  try {
    yield* createReadStream(path, { highWaterMark: CHUNK_BYTES });
  } catch (error) {
    throw error instanceof Error && "syscall" in error ? unreadable(name, error) : error;
  }
}

/** Compressing a file does not make its records new ones. */
export const fileNameOf = (name: string) => basename(name).replace(/\.gz$/i, "");
