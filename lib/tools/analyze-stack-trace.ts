import { AppError } from "@/lib/errors";
import { parseStack } from "@/lib/formats/stacks/parse";
import { culpritOf, isInApp } from "@/lib/grouping/frames";
import { textArgument } from "./arguments";
import { cappedLimit, defineTool } from "./define-tool";

export const analyzeStackTrace = defineTool({
  name: "analyze_stack_trace",
  description:
    "Split a printed Java, Python or JavaScript stack trace into frames, innermost first: the exception that was " +
    "raised, then its causes. `culprit` marks the innermost frame of the application's own code.",
  input: { stack_trace: textArgument.describe("The trace as it was printed"), limit: cappedLimit(100, 500) },
  columns: {
    exception_type: "string",
    function: "string",
    module: "string",
    file: "string",
    line: "integer",
    in_app: "boolean",
    culprit: "boolean",
  },
  async run(_scope, { stack_trace, limit }) {
    const stack = parseStack(stack_trace);
    if (!stack)
      throw new AppError(
        "invalid_input",
        "No Java, Python or JavaScript frames were found. Pass the whole trace, with its line breaks.",
      );
    const culprit = culpritOf(stack.exceptions);
    const rows = stack.exceptions.flatMap(({ type, frames }) =>
      frames.map((frame) => ({
        ...frame,
        exception_type: type || null,
        in_app: isInApp(frame),
        culprit: frame === culprit,
      })),
    );
    return { rows: rows.slice(0, limit), total: rows.length };
  },
});
