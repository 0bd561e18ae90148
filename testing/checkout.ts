import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { lstatSync, readdirSync, readFileSync, realpathSync } from "node:fs";
import { join } from "node:path";
import { type Files, writeFiles } from "./files";

export type TestCheckout = ReturnType<typeof makeCheckout>;

/** Git in a folder, untouched by the config of whoever runs the tests. */
export function gitAt(folder: string) {
  const env = { PATH: process.env.PATH, GIT_CONFIG_NOSYSTEM: "1" } as unknown as NodeJS.ProcessEnv;
  const identity = ["-c", "user.name=Ada Okafor", "-c", "user.email=ada@example.com", "-c", "maintenance.auto=false"];
  return (...args: string[]) =>
    execFileSync("git", [...identity, ...args], { cwd: folder, env, encoding: "utf8", stdio: "pipe" }).trim();
}

/** Makes an empty folder a repository, with a first commit if there are files. Playwright can use this too. */
export function makeCheckout(emptyFolder: string, files?: Files, ...initFlags: string[]) {
  const folder = realpathSync(emptyFolder);
  const git = gitAt(folder);
  git("init", "--initial-branch=main", ...initFlags);

  /** Writes the files, commits all that has changed, and answers with the commit's hash. */
  function commit(subject: string, changed: Files = {}): string {
    writeFiles(folder, changed);
    git("add", "--all");
    git("commit", "--allow-empty", "--message", subject);
    return git("rev-parse", "HEAD");
  }
  if (files) commit("Open the shop", files);
  return { folder, git, commit };
}

/** Everything in a folder, .git too, with the time of its last change: even a lock that came and went shows. */
export function stateOf(folder: string): Record<string, string> {
  const names = [".", ...readdirSync(folder, { recursive: true, encoding: "utf8" })];
  return Object.fromEntries(
    names.map((name) => {
      const stats = lstatSync(join(folder, name));
      const content = stats.isFile() ? readFileSync(join(folder, name)) : "";
      return [name, `${stats.mode} ${stats.mtimeMs} ${createHash("sha256").update(content).digest("hex")}`];
    }),
  );
}
