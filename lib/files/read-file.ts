import { createReadStream } from "node:fs";
import { readFile, stat } from "node:fs/promises";
import { basename } from "node:path";
import { LIMITS, pastLimit, type RequestLimit } from "@/lib/limits";
import { type Source, unreadable } from "./list-files";

const CHUNK_BYTES = 64 * 1024;

export async function* chunksOf({ path, name }: Source): AsyncGenerator<Buffer> {
  try {
    yield* createReadStream(path, { highWaterMark: CHUNK_BYTES });
  } catch (error) {
    throw error instanceof Error && "syscall" in error ? unreadable(name, error) : error;
  }
}

export async function bytesOf({ path, name }: Source, limit: RequestLimit): Promise<Buffer> {
  const fail = (error: unknown) => Promise.reject(unreadable(name, error));
  if ((await stat(path).catch(fail)).size > LIMITS[limit]) throw pastLimit(limit);
  return readFile(path).catch(fail);
}

/** Compressing a file does not make its records new ones. */
export const fileNameOf = (name: string) => basename(name).replace(/\.gz$/i, "");
