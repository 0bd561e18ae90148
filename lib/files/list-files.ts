import { readdir, stat } from "node:fs/promises";
import { join } from "node:path";
import { z } from "zod";
import { AppError, hasCode, messageOf } from "@/lib/errors";
import { liveNameOf, oldestFirst } from "./rotation";

export const STANDARD_INPUT = "standard input";

export const sourceSchema = z.object({
  /** A file or a folder. */
  path: z.string(),
  /** What the user called it. Its last part goes into the ids of records that have none. */
  name: z.string(),
  /** For a pipe that is being copied to `path`: the file that appears when it has ended. */
  endMark: z.string().optional(),
});
export type Source = z.infer<typeof sourceSchema>;

/** In a folder, these are read, with their rotations: errors.jsonl, app.log, export.csv, syslog. */
const READ_NAME = /^(?!readme|licen[cs]e)(?:.*\.(?:json|jsonl|ndjson|log|out|err|txt|csv|tsv)|[^.]*)$/i;
export const PASSED_OVER = "not named .json, .jsonl, .ndjson, .log, .out, .err, .txt, .csv or .tsv";

export function unreadable(name: string, error: unknown): AppError {
  const why = hasCode(error, "ENOENT") ? "there is no such file or folder" : messageOf(error);
  return new AppError("invalid_input", `Cannot read ${name}: ${why}. Check the path and its permissions.`, {
    cause: error,
  });
}

/**
 * The files that the sources stand for, in a fixed order, and those in folders that are passed over.
 * @param isWanted By default, logs and errors.
 */
export async function listFiles(
  sources: Source[],
  isWanted = (name: string) => READ_NAME.test(liveNameOf(name)),
): Promise<{ files: Source[]; passedOver: string[] }> {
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
      .filter(({ name }) => !name.startsWith(".") && name !== "node_modules")
      .sort((a, b) => (a.name < b.name ? -1 : 1))) {
      const source = { path: join(folder.path, entry.name), name: join(folder.name, entry.name) };
      const kind = entry.isSymbolicLink() ? await stat(source.path).catch(() => entry) : entry;
      if (kind.isDirectory()) await walk(source);
      else if (kind.isFile() && isWanted(entry.name)) files.push(source);
      else passedOver.push(source.name);
    }
  }

  for (const source of sources) {
    try {
      if (source.path !== "-" && (await stat(source.path)).isDirectory()) await walk(source);
      else files.push(source);
    } catch (error) {
      throw unreadable(source.name, error);
    }
  }
  return { files: oldestFirst(files), passedOver };
}
