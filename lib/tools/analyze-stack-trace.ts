import { AppError } from "@/lib/errors";
import { parseStack } from "@/lib/formats/stacks/parse";
import { culpritOf, isInApp } from "@/lib/grouping/frames";
import { textArgument } from "./arguments";
import { cappedLimit, defineTool } from "./define-tool";

const LANGUAGES = "Java, Python, JavaScript, Go, .NET, Ruby, PHP or Rust";

export const analyzeStackTrace = defineTool({
  name: "analyze_stack_trace",
  description:
    `Split a printed ${LANGUAGES} stack trace into frames, innermost first: the exception that was raised, then ` +
    "its causes. `culprit` marks the innermost frame of the application's own code. `suppressed` marks the frames " +
    "of exceptions that were thrown alongside and are no cause; they come last.",
  input: { stack_trace: textArgument.describe("The trace as it was printed"), limit: cappedLimit(100, 500) },
  columns: {
    exception_type: "string",
    function: "string",
    module: "string",
    file: "string",
    line: "integer",
    in_app: "boolean",
    culprit: "boolean",
    suppressed: "boolean",
  },
  async run(_scope, { stack_trace, limit }) {
    const stack = parseStack(stack_trace);
    if (!stack)
      throw new AppError(
        "invalid_input",
        `No ${LANGUAGES} frames were found. Pass the whole trace, with its line breaks.`,
      );
    const culprit = culpritOf(stack.exceptions);
    const suppressed = stack.exceptions.flatMap((exception) => exception.suppressed ?? []);
    const rows = [...stack.exceptions, ...suppressed].flatMap(({ type, frames }, index) =>
      frames.map((frame) => ({
        ...frame,
        exception_type: type || null,
        in_app: isInApp(frame),
        culprit: frame === culprit,
        suppressed: index >= stack.exceptions.length,
      })),
    );
    return { rows: rows.slice(0, limit), total: rows.length };
  },
});
