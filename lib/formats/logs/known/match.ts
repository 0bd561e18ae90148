import { LIMITS } from "@/lib/limits";
import { shorten } from "@/lib/text";
import type { Clock } from "../../time/clock";
import type { LineFields } from "../line";

/** A format whose lines begin with a time, which has been found to end at `timeEnd`. */
export type TimedFormat = (line: string, timeEnd: number, clock: Clock) => LineFields | undefined;

/** What lies between double quotes, backslash escapes included. It can match in one way only. */
export const QUOTED = String.raw`[^"\\]*(?:\\[^][^"\\]*)*`;

/** Runs a sticky expression at `position`. Its `lastIndex` then tells where the match ended. */
export function matchAt(expression: RegExp, line: string, position: number): RegExpExecArray | null {
  expression.lastIndex = position;
  return expression.exec(line);
}

/** Leaves out a value that is missing, or is the dash that logs write for a missing one. */
export function setAttribute(attributes: Record<string, string>, name: string, value: string | undefined): void {
  if (value && value !== "-") attributes[name] = shorten(value, LIMITS.nameCharacters);
}
