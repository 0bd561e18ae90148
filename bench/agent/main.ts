import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { inert } from "@/cli/terminal";
import { messageOf } from "@/lib/errors";
import { cli as cliWithoutKeys } from "@/testing/product";
import { ask, cliWithKeys, loadDemo } from "./product";
import { QUESTIONS } from "./questions";
import { toJson, toText } from "./report";
import { askInTurn, ERRORS_TO_GIVE_UP, type Result } from "./run";

const USAGE = `Usage: npm run bench:agent -- [--no-key] [--json] [--verbose]
Asks ${QUESTIONS.length} questions about the demo, with the key in your environment if there is one.
  --no-key   ask without a language model
  --json     print the result as JSON
  --verbose  add each question and its answer`;

function readFlags() {
  const flag = { type: "boolean", default: false } as const;
  try {
    return parseArgs({ options: { "no-key": flag, json: flag, verbose: flag } }).values;
  } catch (error) {
    console.error(`${messageOf(error)}\n${USAGE}`);
    process.exit(2);
  }
}

const flags = readFlags();
const cli = flags["no-key"] ? cliWithoutKeys : cliWithKeys;

// An interrupted run still reports what was paid for, and removes its folder.
const interrupted = new AbortController();
for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, () => interrupted.abort());

async function run(dataDir: string): Promise<Result[]> {
  console.error("Loading the demo.");
  const loadedAt = new Date();
  process.stderr.write(await loadDemo(cli, dataDir));
  const results: Result[] = [];
  for await (const result of askInTurn(QUESTIONS, (text) => ask(cli, dataDir, text), loadedAt)) {
    if (interrupted.signal.aborted && result.error) break;
    if (flags["no-key"] && result.usage?.models.length)
      throw new Error(`${result.usage.models.join(", ")} answered despite --no-key. Unset its key and try again.`);
    results.push(result);
    const verdict = result.error ? "failed" : result.right ? "right" : "wrong";
    console.error(
      `${results.length} of ${QUESTIONS.length}: ${result.question.topic}, ${result.question.voice}: ${verdict}`,
    );
    if (interrupted.signal.aborted) break;
  }
  return results;
}

const folder = mkdtempSync(join(tmpdir(), "sentrylens-bench-agent-"));
try {
  const results = await run(folder);
  console.log(
    inert(flags.json ? JSON.stringify(toJson(results, flags.verbose), null, 2) : toText(results, flags.verbose)),
  );
  if (results.length < QUESTIONS.length)
    throw new Error(
      interrupted.signal.aborted
        ? "Interrupted."
        : `Stopped, since the first ${ERRORS_TO_GIVE_UP} questions all failed.`,
    );
} catch (error) {
  console.error(messageOf(error));
  process.exitCode = 1;
} finally {
  rmSync(folder, { recursive: true, force: true });
}
