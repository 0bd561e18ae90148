import { hasCode } from "@/lib/errors";
import type { Progress } from "@/lib/progress";
import { formatCount } from "@/lib/text";

const { stdout, stderr } = process;
const PROGRESS_INTERVAL_MS = stderr.isTTY ? 100 : 5000;
const CLEAR_LINE = "\r\u001B[K";

let progressShown = false;
let midLine = false;
let lastProgress = { step: "", at: 0 };

// `sentrylens ... | head` closes the pipe early, which is no failure.
stdout.on("error", (error) => {
  if (!hasCode(error, "EPIPE")) throw error;
});

/** Event text is written by strangers, so none of its control characters reaches the terminal. */
export function inert(text: string): string {
  return text.replace(
    /[^\P{Cc}\n\t]|[\u202A-\u202E\u2066-\u2069]/gu,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

function clearProgress(): void {
  if (progressShown) stderr.write(CLEAR_LINE);
  progressShown = false;
}

export function write(text: string): void {
  clearProgress();
  stdout.write(inert(text));
  midLine = stdout.isTTY && !text.endsWith("\n");
}

export function print(line: string): void {
  write(`${line}\n`);
}

/** Waits for a slow reader, so that a long output is never held in memory. */
export async function printAll(texts: AsyncIterable<string> | string[]): Promise<void> {
  clearProgress();
  for await (const text of texts) {
    if (await new Promise((resolve) => stdout.write(inert(text), resolve))) return;
  }
}

export function warn(line: string): void {
  clearProgress();
  stderr.write(`${midLine ? "\n" : ""}${inert(line)}\n`);
  midLine = false;
}

/** A command's result: as JSON with --json, else in words. */
export function report(flags: { json?: boolean }, result: object, lines: (string | false | undefined)[]): void {
  print(flags.json ? JSON.stringify(result, null, 2) : lines.filter((line) => typeof line === "string").join("\n"));
}

/** One line that rewrites itself on a terminal; in a log, a line now and then. */
export function showProgress({ step, done, total }: Progress): void {
  const now = Date.now();
  if (step === lastProgress.step && now - lastProgress.at < PROGRESS_INTERVAL_MS && done !== total) return;
  lastProgress = { step, at: now };
  const line = `${step}: ${formatCount(done)}${total ? ` of ${formatCount(total)} (${Math.floor((100 * done) / total)}%)` : ""}`;
  stderr.write(stderr.isTTY ? CLEAR_LINE + line : `${line}\n`);
  progressShown = stderr.isTTY;
}

export async function flushOutput(): Promise<void> {
  clearProgress();
  await Promise.all([stdout, stderr].map((stream) => new Promise((resolve) => stream.write("", resolve))));
}

export function terminalWidth(): number {
  return stdout.columns || 160;
}
