import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import type { Run } from "../run";
import { runProgram } from "./program";

const OLDEST_PYTHON = [3, 11];

async function requirePython(): Promise<void> {
  // Debian ships ensurepip apart, in python3-venv.
  const probe = `import ensurepip, sys, venv; assert sys.version_info >= (${OLDEST_PYTHON.join(", ")}), sys.version`;
  await runProgram("python3", ["-c", probe]).catch((cause: unknown) => {
    const needed = `python3, ${OLDEST_PYTHON.join(".")} or newer, with its venv module (on Debian, python3-venv)`;
    throw new Error(`The peers need ${needed}. Put it on PATH and try again.`, { cause });
  });
}

/**
 * Makes a Python virtual environment, or finds the same one under `--keep`, and answers with its `python`.
 * Each of `installs` is the arguments of one `pip install`.
 */
export async function installPython(run: Run, name: string, ...installs: string[][]): Promise<string> {
  const folder = resolve(run.keep ?? run.folder, `${name}-venv`);
  const [python, stampFile] = [join(folder, "bin", "python"), join(folder, "installed.json")];
  const stamp = JSON.stringify(installs);
  if (existsSync(stampFile) && readFileSync(stampFile, "utf8") === stamp) return python;

  await requirePython();
  console.error(`Installing ${installs.flat().join(" ")}.`);
  await runProgram("python3", ["-m", "venv", "--clear", folder]);
  for (const args of installs) await runProgram(python, ["-m", "pip", "install", "--quiet", "--no-input", ...args]);
  writeFileSync(stampFile, stamp);
  return python;
}
