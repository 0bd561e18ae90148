import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { TestProject } from "vitest/node";
import "@/scripts/environment.mjs";
import { cliJson } from "./product";

declare module "vitest" {
  interface ProvidedContext {
    scratchRoot: string;
  }
}

/** Creating a database takes seconds and copying one does not, so every test starts from a copy of this one. */
export default async function setUp(project: TestProject) {
  const scratchRoot = mkdtempSync(join(tmpdir(), "sentrylens-test-"));
  await cliJson(["cluster", "--data-dir", join(scratchRoot, "template")]);
  project.provide("scratchRoot", scratchRoot);
  return () => rmSync(scratchRoot, { recursive: true, force: true });
}
