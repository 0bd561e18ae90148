// Brings a checkout up to date, skipping each step that is already done. All output goes to standard error,
// because the command that follows may print JSON.
import { spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { fail, nodeIsRecent, root, runNode } from "./environment.mjs";

/** @type {import("node:child_process").SpawnSyncOptions} */
const toStandardError = { stdio: ["ignore", 2, 2] };
/** @type {import("node:child_process").SpawnSyncOptions} */
const quietUnlessItFails = { stdio: "pipe" };
const SHARED_SOURCES = ["lib", "prisma", "package.json", "package-lock.json", "tsconfig.json"];

/**
 * @param {string} file
 * @returns {Record<string, {version?: string, dependencies?: object, devDependencies?: object}>}
 */
function lockedPackages(file) {
  const path = join(root, file);
  return existsSync(path) ? JSON.parse(readFileSync(path, "utf8")).packages : {};
}

function isInstalled() {
  const wanted = lockedPackages("package-lock.json");
  const present = lockedPackages("node_modules/.package-lock.json");
  const direct = Object.keys({ ...wanted[""]?.dependencies, ...wanted[""]?.devDependencies });
  return (
    direct.every((name) => `node_modules/${name}` in present) &&
    Object.entries(present).every(([path, { version }]) => !wanted[path] || wanted[path].version === version)
  );
}

/**
 * @param {string} args
 * @param {string} cwd
 * @param {string} [nodeFolder] Holds the Node that npm and its install scripts should run under.
 */
function npm(args, cwd, nodeFolder) {
  const env = nodeFolder ? { ...process.env, PATH: nodeFolder + delimiter + process.env.PATH } : process.env;
  const { status } = spawnSync(`npm ${args} --no-audit --no-fund --loglevel=error`, {
    cwd,
    env,
    shell: true,
    ...toStandardError,
  });
  if (status !== 0) fail("npm could not install the dependencies. Mend the cause shown above and try again.");
}

/** Under many releases of Node 20 to 23, Prisma refuses to install and npm leaves out native parts. */
function fetchRecentNode() {
  const folder = mkdtempSync(join(tmpdir(), "sentrylens-node-"));
  process.on("exit", () => rmSync(folder, { recursive: true, force: true }));
  const dependencies = { node: lockedPackages("package-lock.json")["node_modules/node"]?.version };
  writeFileSync(join(folder, "package.json"), JSON.stringify({ dependencies, allowScripts: { node: true } }));
  npm("install", folder);
  return join(folder, "node_modules", "node", "bin");
}

function install() {
  if (isInstalled()) return;
  console.error("Installing dependencies. This takes a few minutes, once.");
  // `npm ci` would delete node_modules, and with it the Node that may be running this script.
  const verb = existsSync(join(root, "node_modules/node")) ? "install --no-save" : "ci";
  npm(`${verb} --include=dev --include=optional`, root, nodeIsRecent ? undefined : fetchRecentNode());
}

/**
 * Every command pays for this, so it reads no file.
 * @param {string} source
 * @returns {string}
 */
function stampOf(source) {
  const file = statSync(root + source, { throwIfNoEntry: false });
  if (!file?.isDirectory()) return `${source} ${file?.size} ${file?.mtimeMs}\n`;
  const names = readdirSync(root + source).filter((name) => !name.includes(".test.") && name !== "generated");
  return names
    .sort()
    .map((name) => stampOf(`${source}/${name}`))
    .join("");
}

/**
 * @param {string} folder
 * @param {string[]} sources
 * @param {() => void} build
 */
function buildIfStale(folder, sources, build) {
  const file = join(root, folder, "sources.stamp");
  const stamp = sources.map(stampOf).join("");
  if (existsSync(file) && readFileSync(file, "utf8") === stamp) return;
  build();
  writeFileSync(file, stamp);
}

export function prepareCli() {
  buildIfStale("node_modules", ["package-lock.json", "node_modules/.package-lock.json"], install);
  buildIfStale("lib/db/generated", ["prisma/schema", "package-lock.json"], () =>
    runNode(["node_modules/prisma/build/index.js", "generate", "--no-hints"], quietUnlessItFails),
  );
  buildIfStale("dist", [...SHARED_SOURCES, "cli", "jobs", "scripts/bundle.mjs"], () =>
    runNode(["scripts/bundle.mjs"], toStandardError),
  );
  buildIfStale("dist/client", ["client", "lib/plan/plan.ts", "package-lock.json", "scripts/bundle-client.mjs"], () =>
    runNode(["scripts/bundle-client.mjs"], toStandardError),
  );
}

export function prepareAll() {
  prepareCli();
  buildIfStale(
    ".next",
    [...SHARED_SOURCES, "app", "components", "next.config.mjs", "instrumentation-client.ts", "postcss.config.mjs"],
    () => {
      console.error("Building the web application. This takes up to a minute.");
      runNode(["node_modules/next/dist/bin/next", "build"], quietUnlessItFails);
    },
  );
}

export function prepareForTests() {
  prepareAll();
  runNode(["--import", "tsx", "scripts/fetch-model.ts"], toStandardError);
}
