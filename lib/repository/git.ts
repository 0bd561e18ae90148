import { execFile } from "node:child_process";
import { AppError, hasCode } from "@/lib/errors";

const TIMEOUT_SECONDS = 20;
const MOST_OUTPUT_BYTES = 64 * 1024 * 1024;

/** No transport is allowed either, since git before 2.39.4 does not know GIT_NO_LAZY_FETCH. */
const GUARDS = {
  LC_ALL: "C",
  GIT_ALLOW_PROTOCOL: "",
  GIT_ATTR_NOSYSTEM: "1",
  GIT_LITERAL_PATHSPECS: "1",
  GIT_NO_LAZY_FETCH: "1",
  GIT_NO_REPLACE_OBJECTS: "1",
  GIT_OPTIONAL_LOCKS: "0",
  GIT_TERMINAL_PROMPT: "0",
};

export interface GitResult {
  status: number;
  stdout: Buffer;
  stderr: string;
}

export type Git = (args: string[], input?: string) => Promise<GitResult>;

export function inherited(...names: string[]): Record<string, string | undefined> {
  // eslint-disable-next-line no-restricted-properties -- These are git's settings, not ours.
  return Object.fromEntries(names.map((name) => [name, process.env[name]]));
}

function failureOf(error: Error & { killed?: boolean }): AppError {
  const fail = (message: string) => new AppError("unavailable", message, { cause: error });
  if (hasCode(error, "ENOENT", "EACCES"))
    return fail("The program git was not found. Install it, and start SentryLens with it on the PATH.");
  if (hasCode(error, "ERR_CHILD_PROCESS_STDIO_MAXBUFFER"))
    return fail("Git's answer was too large. Ask for less, or link a subfolder of the repository.");
  if (error.killed)
    return fail(`Git took over ${TIMEOUT_SECONDS} s. Ask for less, or link a subfolder of the repository.`);
  return fail("Git could not be run to its end. Try again, and check that the server has memory to spare.");
}

/**
 * Git without a shell, and with none of the server's secrets in its environment.
 * @param cwd Never the checkout: a relative entry in PATH would find a "git" in it.
 */
export function gitIn(cwd: string, options: string[], environment: Record<string, string | undefined>): Git {
  const env = { ...inherited("PATH", "SystemRoot"), ...environment, ...GUARDS } as unknown as NodeJS.ProcessEnv;
  return (args, input) =>
    new Promise((resolve, reject) => {
      const child = execFile(
        "git",
        ["--no-pager", "-c", "core.fsmonitor=false", ...options, ...args],
        {
          cwd,
          env,
          encoding: "buffer",
          timeout: TIMEOUT_SECONDS * 1000,
          killSignal: "SIGKILL",
          maxBuffer: MOST_OUTPUT_BYTES,
          windowsHide: true,
        },
        (error, stdout, stderr) => {
          if (error && typeof error.code !== "number") reject(failureOf(error));
          else resolve({ status: Number(error?.code ?? 0), stdout, stderr: stderr.toString() });
        },
      );
      // Git may end before it has read its input, and its status then says why.
      child.stdin?.on("error", () => undefined).end(input);
    });
}

/** Git's own words stay in `cause`: they may name the server's folders, or files that may not be read. */
export function unreadable({ stderr }: GitResult): AppError {
  return new AppError(
    "unavailable",
    "Git could not read all that this needs from the checkout. SentryLens never fetches, so if it is a partial " +
      "clone, the operator should link a full one. Otherwise `git fsck` there will show the damage.",
    { cause: new Error(stderr) },
  );
}

/** The output of a command that has to succeed. */
export async function outputOf(git: Git, args: string[], input?: string): Promise<Buffer> {
  const result = await git(args, input);
  if (result.status !== 0) throw unreadable(result);
  return result.stdout;
}

export const recordsOf = (output: Buffer, separator: string) => output.toString().split(separator).filter(Boolean);
