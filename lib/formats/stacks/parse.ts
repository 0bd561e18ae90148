import type { Exception } from "../event";
import { bothEnds } from "../lists";
import { PLATFORMS } from "./platforms";

/** No real frame is longer. A heading may be, and PHP and Ruby print its place or type at the end. */
const LINE_START = 1500;
const LINE_END = 300;
/** More than a stack can keep, from each end. */
const MOST_LINES = 4000;

export interface ParsedStack {
  platform: string;
  exceptions: Exception[];
}

function frameCount(exceptions: Exception[]): number {
  return exceptions.reduce((sum, { frames, suppressed = [] }) => sum + frames.length + frameCount(suppressed), 0);
}

function cutLine(line: string): string {
  if (line.length <= LINE_START + LINE_END) return line;
  return `${line.slice(0, LINE_START)}…${line.slice(-LINE_END)}`.toWellFormed();
}

/** Reads a printed stack with whichever parser finds the most frames. Undefined when none finds any. */
export function parseStack(text: string): ParsedStack | undefined {
  const candidates = PLATFORMS.filter(({ hint }) => hint.test(text));
  if (candidates.length === 0) return undefined;
  const lines = bothEnds(text.split(/\r\n?|\n/), MOST_LINES).map((line) => cutLine(line.trimEnd()));
  let best: ParsedStack | undefined;
  for (const platform of candidates) {
    const exceptions = platform.parse(lines);
    if (frameCount(exceptions) > frameCount(best?.exceptions ?? [])) best = { platform: platform.name, exceptions };
  }
  return best;
}
