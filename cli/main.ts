import { enableCompileCache } from "node:module";
import { Command, CommanderError } from "commander";
import { isAppError } from "@/lib/errors";
import { VERSION } from "@/lib/version";
import { askCommand } from "./commands/ask";
import { clusterCommand } from "./commands/cluster";
import { demoCommand } from "./commands/demo";
import { doctorCommand } from "./commands/doctor";
import { embedCommand } from "./commands/embed";
import { exportCommand } from "./commands/export";
import { importCommand } from "./commands/import";
import { initCommand } from "./commands/init";
import { pipelineCommand } from "./commands/pipeline";
import { serveCommand } from "./commands/serve";
import { tokenCommand } from "./commands/token";
import { triageCommand } from "./commands/triage";
import { workerCommand } from "./commands/worker";
import { stopping } from "./stopping";
import { flushOutput, warn } from "./terminal";

// Most of our code is loaded after this line, and compiling it is a good part of every start.
enableCompileCache();

const FAILURE = 1;
const WRONG_USAGE = 2;
const INTERRUPTED = 130;

const program = new Command("sentrylens")
  .description("A self-hosted triage desk for errors and logs.")
  .version(VERSION)
  .showHelpAfterError("Add --help to see the usage.")
  .exitOverride();

for (const register of [
  triageCommand,
  serveCommand,
  workerCommand,
  initCommand,
  tokenCommand,
  importCommand,
  exportCommand,
  embedCommand,
  clusterCommand,
  pipelineCommand,
  demoCommand,
  askCommand,
  doctorCommand,
]) {
  register(program);
}

function exitCodeOf(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : WRONG_USAGE;
  if (stopping.aborted) {
    warn("Stopped. What was done is kept; run the command again to do the rest.");
    return INTERRUPTED;
  }
  if (isAppError(error)) warn(error.message);
  else console.error(error);
  return FAILURE;
}

await program.parseAsync().catch((error: unknown) => (process.exitCode = exitCodeOf(error)));
await flushOutput();
// Next.js and the worker threads keep handles open that nothing needs any more.
process.exit();
