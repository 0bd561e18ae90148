import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { runNode } from "./environment.mjs";

const NAMES = ["chromium", "google-chrome", "google-chrome-stable"];

/** The path of the system's Chromium. Without one it installs Playwright's own, and the path is empty. */
export function findChromium() {
  const onPath = (process.env.PATH ?? "").split(delimiter).flatMap((folder) => NAMES.map((name) => join(folder, name)));
  const found = process.env.CHROMIUM_PATH || onPath.find(existsSync);
  if (found) return found;
  runNode(["node_modules/playwright/cli.js", "install", "--only-shell", "chromium"]);
  return "";
}
