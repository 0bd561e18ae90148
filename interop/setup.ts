import { subscribe, unsubscribe } from "node:diagnostics_channel";
import { readFileSync } from "node:fs";
import type { IncomingMessage } from "node:http";
import { onTestFinished } from "vitest";
import { run } from "@/testing/clients";
import { scratchFolder } from "@/testing/scratch";

export const programText = (name: string) => readFileSync(new URL(`programs/${name}`, import.meta.url), "utf8");

/** Fails, and never skips: a run without a toolchain has shown nothing about its SDK. */
export async function requireTool(what: string, probe: string[], env?: Record<string, string>): Promise<string> {
  try {
    return await run(scratchFolder(), probe, { env });
  } catch (cause) {
    throw new Error(`npm run test:interop needs ${what} on the PATH. Install it and try again.`, { cause });
  }
}

/** A folder with these packages. No install script runs, so nothing is fetched from outside the registry. */
export async function npmProject(dependencies: Record<string, string>): Promise<string> {
  const folder = scratchFolder({ "package.json": JSON.stringify({ private: true, dependencies }) });
  await run(folder, ["npm", "install", "--ignore-scripts", "--no-audit", "--no-fund"]);
  return folder;
}

/** The requests that the server gets from now until the test ends. */
export function watchRequests(): IncomingMessage[] {
  const requests: IncomingMessage[] = [];
  const keep = (message: unknown) => void requests.push((message as { request: IncomingMessage }).request);
  subscribe("http.server.request.start", keep);
  onTestFinished(() => void unsubscribe("http.server.request.start", keep));
  return requests;
}

export const encodingsOf = (requests: IncomingMessage[]) => [
  ...new Set(requests.map(({ headers }) => headers["content-encoding"] ?? "none")),
];
