import type { Exception } from "../event";

/**
 * What a line can do in a stack.
 * - `opener` certainly opens one, and `heading` does if frames follow.
 * - `preamble` opens one if a `caret` follows.
 * - `call` is half of a frame, if the other half follows.
 * - `frame` proves that there is a stack.
 * - `link` announces more frames of the stack above.
 * - `detail` and `trailer` mean something only in a stack of their platform, which a trailer ends.
 */
export type Role = "opener" | "heading" | "preamble" | "caret" | "call" | "frame" | "link" | "detail" | "trailer";

/** All that is known about how one platform prints its stacks. */
export interface StackPlatform {
  name: string;
  /** A cheap test of the whole text, which every stack of the platform passes. */
  hint: RegExp;
  parse(lines: string[]): Exception[];
  /** The plain words that its `lines` can begin with. A line that begins with any other is not tried. */
  firstWords: string[];
  /** Tried in order on a line without its indentation. Each starts with ^, has no flags and runs in linear time. */
  lines: [Role, RegExp][];
}

export const indentOf = (line: string) => line.length - line.trimStart().length;

/** A line or column as it was printed. Hundreds of digits would make Infinity, which JSON cannot hold. */
export function positionOf(digits: string | undefined): number | undefined {
  const position = Number(digits);
  return Number.isSafeInteger(position) && position > 0 ? position : undefined;
}
