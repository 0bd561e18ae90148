import { runNode } from "./environment.mjs";
import { prepareCli } from "./prepare.mjs";

prepareCli();
runNode(["--import", "tsx", "bench/knowledge/main.ts", ...process.argv.slice(2)]);
