// `npm run test:interop` runs the clients that this project does not depend on. With arguments, the matching files.
import { findChromium } from "./chromium.mjs";
import { runNode } from "./environment.mjs";
import { prepareCli } from "./prepare.mjs";

prepareCli();
runNode(["--import", "tsx", "scripts/fetch-model.ts"]);
process.env.CHROMIUM_PATH = findChromium();
runNode(["node_modules/vitest/vitest.mjs", "run", "--config", "interop/vitest.config.ts", ...process.argv.slice(2)]);
