// Drives the built product from outside, as a user would: for end-to-end tests and benchmarks.
import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { type AddressInfo, createServer } from "node:net";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { setTimeout as sleep } from "node:timers/promises";
import { z } from "zod";
import { healthSchema } from "@/lib/api/endpoints/health-schema";
import { PROVIDERS } from "@/lib/models/providers";
import { packageRoot } from "@/lib/paths";

export const OWNER = { email: "owner@example.com", password: "correct horse battery" };

/** An address on loopback where nothing listens. */
export const NOWHERE = "http://127.0.0.1:1";

export const NO_CONFIG = join(packageRoot, "testing", "no-settings.json");

type Environment = Record<string, string>;

/** Never the developer's own database, keys or models. The model must be on disk already. */
export function environmentWith(extra: Environment = {}): NodeJS.ProcessEnv {
  const cleared = {
    DATABASE_URL: "",
    ...Object.fromEntries(
      Object.values(PROVIDERS).flatMap(({ keyVariables }) => keyVariables.map((name) => [name, ""])),
    ),
    SENTRYLENS_CONFIG: NO_CONFIG,
    SENTRYLENS_URL: "",
    PORT: "",
    SENTRYLENS_SMTP_URL: "",
    SENTRYLENS_OIDC_ISSUER: "",
    SENTRYLENS_ALERT_NETWORKS: "",
  };
  return { ...process.env, ...cleared, ANTHROPIC_BASE_URL: NOWHERE, HF_ENDPOINT: NOWHERE, ...extra };
}

export function launch(args: string[], env?: Environment) {
  return spawn(process.execPath, [join(packageRoot, "cli", "launcher.mjs"), ...args], { env: environmentWith(env) });
}

export async function cli(args: string[], { env, input }: { env?: Environment; input?: string | Buffer } = {}) {
  const child = launch(args, env);
  child.stdin.on("error", () => {}).end(input);
  const [stdout, stderr] = await Promise.all([text(child.stdout), text(child.stderr), once(child, "exit")]);
  return { status: child.exitCode, stdout, stderr };
}

/** Runs a command that must succeed, and parses what it prints with --json. */
export async function cliJson(args: string[], env?: Environment): Promise<unknown> {
  const { status, stdout, stderr } = await cli([...args, "--json"], { env });
  if (status !== 0) throw new Error(`sentrylens ${args.join(" ")} failed: ${stderr}`);
  return JSON.parse(stdout);
}

const installationSchema = z.looseObject({
  token: z.string(),
  project_id: z.number(),
  public_key: z.string(),
  webhook_url: z.string(),
  webhook_secret: z.string(),
});
export type Installation = z.infer<typeof installationSchema>;

export async function init(dataDir: string, { email = OWNER.email, project = "Shop", env = {} } = {}) {
  const args = ["init", "--email", email, "--password", OWNER.password, "--project", project, "--data-dir", dataDir];
  return installationSchema.parse(await cliJson(args, env));
}

export async function freePort(): Promise<number> {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address() as AddressInfo;
  await once(server.close(), "close");
  return port;
}

export async function until(what: string, holds: () => Promise<boolean> | boolean, seconds = 90): Promise<void> {
  for (const end = Date.now() + seconds * 1000; Date.now() < end; await sleep(50)) if (await holds()) return;
  throw new Error(`Waited ${seconds} s for ${what}.`);
}

export async function stopProcess(child: ChildProcess, signal: NodeJS.Signals = "SIGTERM"): Promise<number | null> {
  if (child.kill(signal)) await once(child, "exit");
  return child.exitCode;
}

export type Server = Awaited<ReturnType<typeof serve>>;

export async function serve(
  dataDir: string,
  { env, port, flags = [] }: { env?: Environment; port?: number; flags?: string[] } = {},
) {
  port ??= await freePort();
  const url = `http://127.0.0.1:${port}`;
  const child = launch(["serve", "--port", String(port), "--data-dir", dataDir, ...flags], env);
  let output = "";
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (chunk) => (output += String(chunk)));
  await until("the server to start", async () => {
    if (child.exitCode !== null) throw new Error(`The server exited: ${output}`);
    return output.includes("is running") && (await fetch(`${url}/health`)).ok;
  }).catch(async (error: unknown) => {
    await stopProcess(child, "SIGKILL");
    throw error;
  });

  /** A GET, or with a body a POST. */
  const call = (path: string, token: string, body?: unknown) =>
    fetch(url + path, {
      headers: { authorization: `Bearer ${token}` },
      ...(body !== undefined && { method: "POST", body: JSON.stringify(body) }),
    });
  const health = async (token: string) => healthSchema.parse(await (await call("/health", token)).json());

  return {
    url,
    port,
    pid: child.pid,
    call,
    health,
    output: () => output,
    settled: (token: string) => until("the jobs to finish", async () => (await health(token)).pending_jobs === 0),
    stop: (signal?: NodeJS.Signals) => stopProcess(child, signal),
  };
}
