import { shorten } from "@/lib/text";
import type { Exception } from "../event";
import { bothEnds } from "../lists";
import { parseJavaStack } from "./java";
import { parseJavaScriptStack } from "./javascript";
import { parsePythonStack } from "./python";

/** No real frame is longer, and the bound keeps every pattern's time in check. */
const LINE_CHARACTERS = 1000;
/** More than a stack can keep, from each end. */
const MOST_LINES = 4000;

const PARSERS = { java: parseJavaStack, python: parsePythonStack, javascript: parseJavaScriptStack };

export interface ParsedStack {
  platform: string;
  exceptions: Exception[];
}

const frameCount = (exceptions: Exception[]) => exceptions.reduce((sum, { frames }) => sum + frames.length, 0);

/** Reads a printed stack with whichever parser finds the most frames. Undefined when none finds any. */
export function parseStack(text: string): ParsedStack | undefined {
  const lines = bothEnds(text.split(/\r\n?|\n/), MOST_LINES).map((line) => shorten(line, LINE_CHARACTERS).trimEnd());
  let best: ParsedStack | undefined;
  for (const [platform, parse] of Object.entries(PARSERS)) {
    const exceptions = parse(lines);
    if (frameCount(exceptions) > frameCount(best?.exceptions ?? [])) best = { platform, exceptions };
  }
  return best;
}
