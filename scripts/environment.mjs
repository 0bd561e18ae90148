// Runs before anything is installed, under Node 20: only built-in modules here and in the files beside it.
import { spawn, spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("..", import.meta.url));

const NEEDED_NODE = "24.2";
/** @param {string} version */
const rankOf = (version) => version.split(".", 2).reduce((rank, part) => rank * 1000 + Number(part), 0);
export const nodeIsRecent = rankOf(process.versions.node) >= rankOf(NEEDED_NODE);

// Set for this process and all that it starts: no dependency reports home or downloads GPU libraries.
Object.assign(process.env, {
  BETTER_AUTH_TELEMETRY: "0",
  CHECKPOINT_DISABLE: "1",
  NEXT_TELEMETRY_DISABLED: "1",
  ONNXRUNTIME_NODE_INSTALL: "skip",
  ORT_DISABLE_TELEMETRY: "1",
});

/** This Node if it is recent enough, else the one that npm installed with the project. */
export function recentNode() {
  if (nodeIsRecent) return process.execPath;
  const installed = join(root, "node_modules/node/bin", process.platform === "win32" ? "node.exe" : "node");
  if (existsSync(installed)) return installed;
  return fail(`SentryLens runs on Node ${NEEDED_NODE}, which npm could not install here. Install it and try again.`);
}

/**
 * @param {string} message
 * @returns {never}
 */
export function fail(message) {
  console.error(message);
  process.exit(1);
}

/**
 * Runs a script under a recent Node, from the project's root, and exits if it fails.
 * @param {string[]} args
 * @param {import("node:child_process").SpawnSyncOptions} [options]
 */
export function runNode(args, options) {
  const { status, stdout, stderr } = spawnSync(recentNode(), args, { cwd: root, stdio: "inherit", ...options });
  if (status !== 0) fail(`${stdout ?? ""}${stderr ?? ""}Failed: node ${args.join(" ")}`);
}

/** @param {string[]} args */
export const entryFor = (args) => join(root, "dist", args[0] === "triage" ? "triage.js" : "cli.js");

/**
 * Starts the command line under a recent Node. The IPC channel lets it notice when this process is killed.
 * @param {string[]} args
 */
export function startCli(args) {
  return spawn(recentNode(), [entryFor(args), ...args], {
    stdio: ["inherit", "inherit", "inherit", "ipc"],
  });
}
