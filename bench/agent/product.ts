import { spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { z } from "zod";
import { parseInput } from "@/lib/errors";
import { packageRoot } from "@/lib/paths";

export type Cli = (args: string[]) => Promise<{ status: number | null; stdout: string; stderr: string }>;

const LONGEST_COMMAND_MS = 10 * 60_000;

const replySchema = z.object({
  response: z.string(),
  usage: z.object({
    steps: z.int(),
    tool_calls: z.array(z.string()),
    input_tokens: z.int(),
    output_tokens: z.int(),
    /** Null where the model's price is not known. */
    cost_usd: z.number().nullable(),
    models: z.array(z.string()),
  }),
});
export type Reply = z.infer<typeof replySchema>;

/** With the user's own keys and settings, but never their database: the demo cannot be taken out again. */
export const cliWithKeys: Cli = async (args) => {
  const child = spawn(process.execPath, [join(packageRoot, "cli", "launcher.mjs"), ...args], {
    env: { ...process.env, DATABASE_URL: "" },
    stdio: ["ignore", "pipe", "pipe"],
    timeout: LONGEST_COMMAND_MS,
  });
  const [stdout, stderr] = await Promise.all([text(child.stdout), text(child.stderr), once(child, "exit")]);
  return { status: child.exitCode, stdout, stderr };
};

async function succeed(cli: Cli, args: string[]) {
  const result = await cli(args);
  // Progress comes first on standard error, and the reason last.
  if (result.status !== 0)
    throw new Error(result.stderr.trim().split("\n").at(-1) || `sentrylens ${args[0]} was stopped.`);
  return result;
}

/** Returns what the command said on the way, which tells of a missing embedding model. */
export async function loadDemo(cli: Cli, dataDir: string): Promise<string> {
  return (await succeed(cli, ["demo", "--data-dir", dataDir])).stderr;
}

export async function ask(cli: Cli, dataDir: string, question: string): Promise<Reply> {
  const { stdout } = await succeed(cli, ["ask", "--json", "--data-dir", dataDir, question]);
  return parseInput(replySchema, JSON.parse(stdout));
}
