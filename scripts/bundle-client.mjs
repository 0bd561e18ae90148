// Compiles `sentrylens/client` into dist/client: one module that needs no other, and its declarations.
import { rmSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { build } from "esbuild";
import ts from "typescript";
import { root } from "./environment.mjs";

const folder = join(root, "dist/client");
rmSync(folder, { recursive: true, force: true });

await build({
  absWorkingDir: root,
  entryPoints: ["client/index.ts"],
  outdir: folder,
  bundle: true,
  platform: "browser",
  format: "esm",
  target: "es2022",
  logLevel: "warning",
});

const program = ts.createProgram([join(root, "client/index.ts")], {
  target: ts.ScriptTarget.ES2023,
  module: ts.ModuleKind.Preserve,
  paths: { "@/*": [join(root, "*")] },
  types: [],
  strict: true,
  // `tsc` does that, and it would take twice as long.
  noCheck: true,
  declaration: true,
  emitDeclarationOnly: true,
  stripInternal: true,
});

// Side by side, and with the endings that Node's resolution asks for.
const { diagnostics } = program.emit(undefined, (file, text) =>
  writeFileSync(
    join(folder, basename(file)),
    text.replace(/(from |import\()"(?:\.|@\/lib\/plan)\/(\w+)"/g, '$1"./$2.js"'),
  ),
);
if (diagnostics.length > 0) throw new Error(ts.formatDiagnostics(diagnostics, ts.createCompilerHost({})));
