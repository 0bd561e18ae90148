import { spawn } from "node:child_process";
import { once } from "node:events";
import { text } from "node:stream/consumers";

export interface Place {
  cwd?: string;
  /** Added to this process's own. */
  env?: Record<string, string>;
}

/** Starts a program that is ended with this process, even when a benchmark fails or is given up. */
export function startProgram(program: string, args: string[], { cwd, env }: Place = {}) {
  const child = spawn(program, args, { cwd, env: { ...process.env, ...env }, stdio: ["ignore", "pipe", "pipe"] });
  const end = () => child.kill();
  process.on("exit", end);
  child.on("close", () => process.off("exit", end));
  return child;
}

/** Runs a program that must succeed, and answers with what it printed. */
export async function runProgram(program: string, args: string[], place?: Place): Promise<string> {
  const child = startProgram(program, args, place);
  const [stdout, stderr] = await Promise.all([text(child.stdout), text(child.stderr), once(child, "exit")]);
  if (child.exitCode !== 0) throw new Error(`${[program, ...args].join(" ")} failed:\n${stdout}${stderr}`);
  return stdout;
}
