import { existsSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { root, runNode } from "./environment.mjs";

const NAMES = ["chromium", "google-chrome", "google-chrome-stable"];

/** Unpacks the Chromium that came from npm, with the system libraries that a bare Linux lacks. */
async function unpackChromium() {
  const { default: chromium, inflate, setupLambdaEnvironment } = await import("@sparticuz/chromium");
  await inflate(join(root, "node_modules/@sparticuz/chromium/bin/al2023.tar.br"));
  setupLambdaEnvironment(join(tmpdir(), "al2023", "lib"));
  return chromium.executablePath();
}

/** The path of a real Chromium, which needs no administrator to install. Empty for Playwright's own. */
export async function findChromium() {
  const onPath = (process.env.PATH ?? "").split(delimiter).flatMap((folder) => NAMES.map((name) => join(folder, name)));
  const found = process.env.CHROMIUM_PATH || onPath.find(existsSync);
  if (found) return found;
  if (process.platform === "linux" && process.arch === "x64") return unpackChromium();
  runNode(["node_modules/playwright/cli.js", "install", "--only-shell", "chromium"]);
  return "";
}
