import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

/** Right both from here and from dist/, which lie equally deep. Code that Next.js bundles must not import this. */
export const packageRoot = join(dirname(fileURLToPath(import.meta.url)), "..");

export function threadFile(
  name: "embedding" | "clustering" | "map" | "document" | "cells" | "tables" | "aside" | "database",
): string {
  return join(packageRoot, "dist", `${name}-thread.js`);
}
