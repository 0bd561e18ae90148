import { namedLevel } from "./levels";
import { matchAt, setAttribute, type TimedFormat } from "./match";

const HEADER = / \[(debug|info|notice|warn|error|crit|alert|emerg)\] (\d{1,10})#\d{1,20}: (?:\*(\d{1,20}) )?/y;
/** nginx escapes no quotes in these values, so each runs to the next name. */
const CONTEXT_NAME = /, (client|server|login|request|subrequest|upstream|host|referrer): /;

export const readNginxError: TimedFormat = (line, timeEnd, clock) => {
  const header = matchAt(HEADER, line, timeEnd);
  if (!header) return undefined;
  const attributes: Record<string, string> = { pid: header[2] ?? "" };
  setAttribute(attributes, "connection", header[3]);
  const contextStart = line.indexOf(", client: ", HEADER.lastIndex);
  const context = contextStart === -1 ? [] : line.slice(contextStart).split(CONTEXT_NAME);
  for (let index = 1; index < context.length; index += 2) {
    const value = context[index + 1] ?? "";
    setAttribute(
      attributes,
      context[index] ?? "",
      value[0] === '"' && value.endsWith('"') ? value.slice(1, -1) : value,
    );
  }
  return {
    format: "nginx-error",
    message: line.slice(HEADER.lastIndex, contextStart === -1 ? line.length : contextStart),
    timestamp: clock.read(line.slice(0, timeEnd)),
    level: namedLevel(header[1] ?? ""),
    attributes,
  };
};
