import type { Reading } from "./read";
import { wordsOf } from "./symbols";

/** Every native library has its own way to give up, and names it so. */
const GIVES_UP = /\b(?:assert|assertion|abort|fatal|panic|breakpoint|logv|vlog)\b/;
/** These are ordinary words, except in what leads straight to giving up. */
const REPORTS = /\b(?:log|logger|logging|die|crash|fail|failed|failure|error|throw|terminate|warn|warning)\b/;

/** How many of the innermost frames ran only because the program had already failed. */
export function crashHandlingDepth(readings: Reading[]): number {
  let depth = readings.findLastIndex(({ trait }) => trait === "crash-entry") + 1;
  // Below a signal handler lies the very function that crashed, whatever its name.
  let isGivingUp =
    depth > 0 &&
    !/sig(?:nal h|tramp|return)|restore_rt|Exception(?:Dispatch|Filter)/.test(readings[depth - 1]?.name ?? "");
  for (const { platform, name, trait } of readings.slice(depth)) {
    if (platform !== "native") break;
    const words = wordsOf(name.slice(name.indexOf(" ") + 1));
    if (GIVES_UP.test(words) || (isGivingUp && REPORTS.test(words))) isGivingUp = true;
    else if (trait !== "crash-handling") break;
    depth++;
  }
  return depth;
}
