// `npm test` runs all but the browser tests that are tagged @slow.
// With arguments it runs the matching files: those under e2e/ in Playwright, others in Vitest.
import { findChromium } from "./chromium.mjs";
import { runNode } from "./environment.mjs";
import { prepareForTests } from "./prepare.mjs";

const args = process.argv.slice(2);
const wantsBrowser = args.some((arg) => arg.startsWith("e2e"));

prepareForTests();
if (!wantsBrowser) runNode(["node_modules/vitest/vitest.mjs", "run", ...args]);
if (wantsBrowser || args.length === 0) {
  process.env.CHROMIUM_PATH = findChromium();
  runNode(["node_modules/playwright/cli.js", "test", ...(wantsBrowser ? args : ["--grep-invert", "@slow"])]);
}
