// Compiles the command line, the jobs and the worker threads into dist/. Next.js builds the web application itself.
import { rmSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";
import { root } from "./environment.mjs";

/** @type {import("esbuild").BuildOptions} */
export const bundleOptions = {
  absWorkingDir: root,
  entryPoints: {
    cli: "cli/main.ts",
    "embedding-thread": "lib/embeddings/thread.ts",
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

if (import.meta.main) {
  rmSync(join(root, "dist"), { recursive: true, force: true });
  await build(bundleOptions);
}
