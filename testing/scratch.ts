import { cpSync, mkdtempSync } from "node:fs";
import { join } from "node:path";
import { inject } from "vitest";
import { type Files, writeFiles } from "./files";

/** A new folder that holds the given files. It goes when the test run ends. */
export function scratchFolder(files: Files = {}): string {
  return writeFiles(mkdtempSync(join(inject("scratchRoot"), "folder-")), files);
}

/** A data folder with a migrated database and nothing in it. */
export function emptyDataFolder(): string {
  const folder = scratchFolder();
  cpSync(join(inject("scratchRoot"), "template"), folder, { recursive: true });
  return folder;
}
