#!/usr/bin/env node
// Plain JavaScript that Node 20 runs: it brings the checkout up to date, then hands over to a recent Node.
import { constants } from "node:os";
import { pathToFileURL } from "node:url";
import { entryFor, nodeIsRecent, startCli } from "../scripts/environment.mjs";
import { prepareAll, prepareCli } from "../scripts/prepare.mjs";

const args = process.argv.slice(2);
if (args[0] === "serve" && !args.includes("--help")) prepareAll();
else prepareCli();

if (nodeIsRecent) {
  await import(pathToFileURL(entryFor(args)).href);
} else {
  const cli = startCli(args);
  for (const signal of /** @type {const} */ (["SIGINT", "SIGTERM"])) process.on(signal, () => cli.kill(signal));
  cli.on("exit", (code, signal) => process.exit(signal ? 128 + constants.signals[signal] : code));
}
