import type * as Re2js from "re2js";
import { z } from "zod";
import { AppError, messageOf } from "@/lib/errors";
import { LIMITS } from "@/lib/limits";

/** Matching costs up to this many steps for each character of text. */
const MOST_INSTRUCTIONS = 2000;
/** Between them these hold every kind of position that `^`, `$`, `\b` and `\B` tell apart. */
const POSITION_PROBES = ["", "\uE000a\uE000", "a", "\uE000\uE000", "aa"];

/** A user's regular expression, on an engine that cannot backtrack. */
export interface Expression {
  test(text: string): boolean;
  /** Where the capture groups matched or, in a match that used none, the whole of it. One list for each match. */
  matches(text: string): Generator<[start: number, end: number][]>;
}

let engine: typeof Re2js | undefined;

/** Loading takes about 15 ms, which a run without rules should not pay. No bundler rewrites this form of `require`. */
function loadEngine(): typeof Re2js {
  return (engine ??= process.getBuiltinModule("node:module").createRequire(import.meta.url)("re2js") as typeof Re2js);
}

function explain(error: unknown): string {
  const reason = messageOf(error).replace(/^error parsing regexp: /, "");
  if (/`\(\?<?[=!]/.test(reason)) {
    return "cannot look ahead or behind, as (?=…) and (?<!…) do: match the surrounding text, and put the part you mean in a group";
  }
  if (/`\\[1-9k]|`\(\?P=/.test(reason)) return "cannot use a backreference such as \\1: write the repeated part out";
  return `is not a valid regular expression (${reason})`;
}

function matchesEmptyText(program: Re2js.RE2JS): boolean {
  return POSITION_PROBES.some((probe) => {
    const matcher = program.matcher(probe);
    while (matcher.find()) if (matcher.start() === matcher.end()) return true;
    return false;
  });
}

function faultOf(source: string): string | undefined {
  if (source.length > LIMITS.ruleCharacters) return `must have at most ${LIMITS.ruleCharacters} characters`;
  const { RE2JS } = loadEngine();
  try {
    const program = RE2JS.compile(source);
    if (program.programSize() > MOST_INSTRUCTIONS) return "is too large once compiled: lower the counts in {…}";
    return matchesEmptyText(program) ? "matches empty text, so it would apply everywhere" : undefined;
  } catch (error) {
    return explain(error);
  }
}

export const expressionSchema = z.string().superRefine((source, context) => {
  const message = faultOf(source);
  if (message) context.addIssue({ code: "custom", message });
});

/** RE2 syntax. Case counts unless the expression begins with `(?i)`. */
export function compileExpression(source: string): Expression {
  const fault = faultOf(source);
  if (fault) throw new AppError("invalid_input", `The expression ${JSON.stringify(source)} ${fault}.`);
  const program = loadEngine().RE2JS.compile(source);
  const groups = Array.from({ length: program.groupCount() }, (_, index) => index + 1);
  return {
    test: (text) => program.test(text),
    *matches(text) {
      // `test` tracks no positions, and so runs several times faster than `find`.
      if (!program.test(text)) return;
      const matcher = program.matcher(text);
      while (matcher.find()) {
        const used = groups.filter((group) => matcher.start(group) >= 0);
        yield (used.length > 0 ? used : [0]).map((group) => [matcher.start(group), matcher.end(group)]);
      }
    },
  };
}
