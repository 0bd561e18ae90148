import type { EventDetails, Exception, Frame } from "../event";

const headingOf = ({ type, message }: Exception) => [type, message].filter(Boolean).join(": ") || "(unnamed)";
const joined = (separator: string, ...parts: (string | number | undefined)[]) => parts.filter(Boolean).join(separator);

function printPython(exceptions: Exception[]): string {
  const printFrame = (frame: Frame) =>
    joined(
      "\n    ",
      joined(
        ", ",
        `  File "${frame.file ?? frame.module ?? "?"}"`,
        frame.line && `line ${frame.line}`,
        frame.function && `in ${frame.function}`,
      ),
      frame.source?.line.trim(),
    );
  return exceptions
    .toReversed()
    .map((exception) =>
      [
        "Traceback (most recent call last):",
        ...exception.frames.toReversed().map(printFrame),
        headingOf(exception),
      ].join("\n"),
    )
    .join("\n\nThe above exception was the direct cause of the following exception:\n\n");
}

function printJavaFrame({ module, function: name, file, line }: Frame): string {
  return `\tat ${joined(".", module, name) || "?"}(${file ? joined(":", file, line) : "Unknown Source"})`;
}

function printOtherFrame({ module, function: name, file, line, column }: Frame): string {
  return `    at ${name ?? "<anonymous>"} (${joined(":", file ?? module ?? "unknown", line, line && column)})`;
}

/** The stack as text: as it arrived, or else as its platform would print it. */
export function printStack({
  stackText,
  platform,
  exceptions,
}: Pick<EventDetails, "stackText" | "platform" | "exceptions">): string {
  if (stackText !== undefined) return stackText;
  if (exceptions.every(({ frames }) => frames.length === 0) && exceptions.length < 2) return "";
  if (platform === "python" && !exceptions.some(({ isMember }) => isMember)) return printPython(exceptions);
  const printFrame = platform === "java" ? printJavaFrame : printOtherFrame;
  const leadOf = ({ isMember }: Exception, index: number) =>
    index === 0 ? "" : isMember ? "In the group: " : "Caused by: ";
  return exceptions
    .flatMap((exception, index) => [
      leadOf(exception, index) + headingOf(exception),
      ...exception.frames.map(printFrame),
    ])
    .join("\n");
}
