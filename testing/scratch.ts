import { cpSync, mkdirSync, mkdtempSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { inject } from "vitest";

/** A new folder that holds the given files. It goes when the test run ends. */
export function scratchFolder(files: Record<string, string | Buffer> = {}): string {
  const folder = mkdtempSync(join(inject("scratchRoot"), "folder-"));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

/** A data folder with a migrated database and nothing in it. */
export function emptyDataFolder(): string {
  const folder = scratchFolder();
  cpSync(join(inject("scratchRoot"), "template"), folder, { recursive: true });
  return folder;
}
