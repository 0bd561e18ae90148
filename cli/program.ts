import { Command, CommanderError } from "commander";
import { isAppError } from "@/lib/errors";
import { VERSION } from "@/lib/version";
import { stopping } from "./stopping";
import { flushOutput, warn } from "./terminal";

const FAILURE = 1;
const WRONG_USAGE = 2;
const INTERRUPTED = 130;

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

/** Runs the command that the arguments name, and ends the process. */
export async function runProgram(commands: ((program: Command) => void)[]): Promise<never> {
  const program = new Command("sentrylens")
    .description("A self-hosted triage desk for errors and logs.")
    .version(VERSION)
    .showHelpAfterError("Add --help to see the usage.")
    .exitOverride();
  for (const register of commands) register(program);

  await program.parseAsync().catch((error: unknown) => (process.exitCode = exitCodeOf(error)));
  await flushOutput();
  // Next.js and the worker threads keep handles open that nothing needs any more.
  process.exit();
}
