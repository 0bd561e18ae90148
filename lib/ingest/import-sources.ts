import { createReadStream } from "node:fs";
import { readdir, stat } from "node:fs/promises";
import { basename, join } from "node:path";
import { z } from "zod";
import { AppError, hasCode, messageOf } from "@/lib/errors";
import { type Reading, readEvents } from "@/lib/formats/read-events";

export const sourceSchema = z.object({
  /** A file or folder that can be read twice. */
  path: z.string(),
  /** What the user called it. Its last part goes into the ids of records that have none. */
  name: z.string(),
});
export type Source = z.infer<typeof sourceSchema>;

/** In a folder, only these are read: errors.json, errors.jsonl.2, errors.ndjson-20260301.gz, errors.gz. */
const IMPORTED_NAME = /\.(?:json|jsonl|ndjson)(?:[.-]\d+)*$|\.gz$/i;

function unreadable(name: string, error: unknown): AppError {
  const why = hasCode(error, "ENOENT") ? "there is no such file or folder" : messageOf(error);
  return new AppError("invalid_input", `Cannot read ${name}: ${why}. Check the path and its permissions.`, {
    cause: error,
  });
}

/** The files that the sources stand for, in a fixed order, and those in folders that are passed over. */
export async function listFiles(sources: Source[]): Promise<{ files: Source[]; passedOver: string[] }> {
  const files: Source[] = [];
  const passedOver: string[] = [];
  const foldersSeen = new Set<string>();

  async function walk(folder: Source) {
    // A link may lead back to a folder above it.
    const { dev, ino } = await stat(folder.path, { bigint: true });
    if (foldersSeen.has(`${dev}:${ino}`)) return;
    foldersSeen.add(`${dev}:${ino}`);
    const entries = await readdir(folder.path, { withFileTypes: true });
    for (const entry of entries
      .filter(({ name }) => !name.startsWith("."))
      .sort((a, b) => (a.name < b.name ? -1 : 1))) {
      const source = { path: join(folder.path, entry.name), name: join(folder.name, entry.name) };
      const kind = entry.isSymbolicLink() ? await stat(source.path).catch(() => entry) : entry;
      if (kind.isDirectory()) await walk(source);
      else if (kind.isFile() && IMPORTED_NAME.test(entry.name)) files.push(source);
      else passedOver.push(source.name);
    }
  }

  for (const source of sources) {
    try {
      if ((await stat(source.path)).isDirectory()) await walk(source);
      else files.push(source);
    } catch (error) {
      throw unreadable(source.name, error);
    }
  }
  return { files, passedOver };
}

export async function* readFiles(files: Source[], encoding?: string): AsyncGenerator<Reading & { file: string }> {
  for (const { path, name } of files) {
    try {
      // Compressing a file does not make its records new ones.
      const fileName = basename(name).replace(/\.gz$/i, "");
      for await (const reading of readEvents(createReadStream(path), fileName, encoding))
        yield { ...reading, file: name };
    } catch (error) {
      throw error instanceof Error && "syscall" in error ? unreadable(name, error) : error;
    }
  }
}
