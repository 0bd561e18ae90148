import { runNode } from "./environment.mjs";
import { prepareForTests } from "./prepare.mjs";

prepareForTests();
runNode(["--import", "tsx", "bench/peers/main.ts", ...process.argv.slice(2)]);
