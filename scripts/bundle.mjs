// Compiles the command line, the jobs and the worker threads into dist/. Next.js builds the web application itself.
import { globSync, rmSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";
import { root } from "./environment.mjs";

/** @type {import("esbuild").BuildOptions} */
export const bundleOptions = {
  absWorkingDir: root,
  entryPoints: {
    cli: "cli/main.ts",
    "map-thread": "lib/clustering/map/lay-out.ts",
    "embedding-thread": "lib/embeddings/thread.ts",
    "document-thread": "lib/files/document-thread.ts",
    "cells-thread": "lib/files/cells-thread.ts",
    "tables-thread": "lib/files/tables-thread.ts",
    "aside-thread": "lib/db/read-only/embedded/aside-thread.ts",
    "database-thread": "lib/db/embedded/thread.ts",
    "clustering-thread": "lib/clustering/thread.ts",
  },
  outdir: "dist",
  bundle: true,
  splitting: true,
  packages: "external",
  platform: "node",
  format: "esm",
  target: "node24",
  logLevel: "warning",
};

/** @type {import("esbuild").BuildOptions} */
const triageOptions = {
  ...bundleOptions,
  entryPoints: { triage: "cli/triage/main.ts" },
  chunkNames: "triage-[hash]",
  packages: "bundle",
  external: ["piscina"],
  minifyWhitespace: true,
  minifySyntax: true,

  // For the libraries that are still CommonJS.
  banner: { js: 'const require = process.getBuiltinModule("node:module").createRequire(import.meta.url);' },
};

if (import.meta.main) {
  // The client has a build of its own, which is needed less often.
  for (const path of globSync("dist/*", { cwd: root, exclude: ["dist/client"] }))
    rmSync(join(root, path), { recursive: true, force: true });
  await Promise.all([build(bundleOptions), build(triageOptions)]);
}
