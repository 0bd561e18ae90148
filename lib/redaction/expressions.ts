import { compileExpression } from "@/lib/expression";
import { type Finder, REDACTED } from "./spans";

/** One search is linear, but each may read to the end of the text, so their number needs a bound. */
const MOST_MATCHES = 2000;

/** Masks what a project's own expression matches. Past the bound on matches, it masks all the rest of the text. */
export function expressionFinder(source: string): Finder {
  const expression = compileExpression(source);
  return {
    find(text, found) {
      let count = 0;
      for (const ranges of expression.matches(text)) {
        const overflows = ++count > MOST_MATCHES;
        for (const [start, end] of ranges)
          found.push({ start, end: overflows ? text.length : end, replacement: REDACTED });
        if (overflows) return;
      }
    },
  };
}
