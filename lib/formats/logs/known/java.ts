import { levelOf } from "../../level";
import { matchAt, setAttribute, type TimedFormat } from "./match";

const LEVEL_NAME = "(TRACE|DEBUG|INFO|WARN|ERROR|FATAL)";
/** A thread's name may have brackets of its own. */
const THREAD = String.raw`\[([^[\]]{0,200}(?:\[[^[\]]{0,100}\][^[\]]{0,200}){0,3})\]`;
/** A class with its package, or a package under a usual root. A host or a file name is neither. */
const LOGGER = String.raw`((?:[a-z]\w{0,60}\.){1,20}[A-Z][\w$.[\]/-]{0,200}|(?:org|com|net|io)(?:\.\w{1,60}){2,20})`;

const LOG4J = new RegExp(
  String.raw` {1,2}(?:${THREAD} {1,2}${LEVEL_NAME}|${LEVEL_NAME} {1,2}${THREAD}) {1,3}${LOGGER}(?::(\d{1,6}))?` +
    String.raw`(?: {1,60}--?| {0,60}:)(?: |$)`,
  "y",
);

/** The default layouts of log4j and Logback. */
export const readLog4j: TimedFormat = (line, timeEnd, clock) => {
  const header = matchAt(LOG4J, line, timeEnd);
  if (!header) return undefined;
  const attributes: Record<string, string> = {};
  setAttribute(attributes, "thread", (header[1] ?? header[4])?.trim());
  setAttribute(attributes, "logger", header[5]);
  setAttribute(attributes, "line", header[6]);
  return {
    format: "log4j",
    message: line.slice(LOG4J.lastIndex),
    timestamp: clock.read(line.slice(0, timeEnd)),
    level: levelOf(header[2] ?? header[3] ?? ""),
    attributes,
  };
};

const SPRING_BOOT = new RegExp(
  // Sleuth puts `[application,trace,span]` after the level.
  String.raw` {1,2}${LEVEL_NAME} (?:\[([^\],]{0,100}),(\w{0,32}),[\w,]{0,40}\] )?(?:(\d{1,10}) )?--- ` +
    // Up to three brackets (application, group, thread), then the trace and span, which are blank outside a request.
    String.raw`(?:\[([^[\]]{1,100})\] (?:\[[^[\]]{1,100}\] )??)??${THREAD} ` +
    String.raw`(?:\[(?:([\da-f]{16,32}) {0,16}-[\da-f]{16}| {30,60})\] )?([^\s[]\S{0,199}|\S{40}) {1,40}:(?: |$)`,
  "y",
);

/** Spring Boot 2 and 3. */
export const readSpringBoot: TimedFormat = (line, timeEnd, clock) => {
  const header = line.includes("--- ") ? matchAt(SPRING_BOOT, line, timeEnd) : null;
  if (!header) return undefined;
  const attributes: Record<string, string> = {};
  setAttribute(attributes, "pid", header[4]);
  setAttribute(attributes, "thread", header[6]?.trim());
  setAttribute(attributes, "logger", header[8]);
  return {
    format: "spring-boot",
    message: line.slice(SPRING_BOOT.lastIndex),
    timestamp: clock.read(line.slice(0, timeEnd)),
    level: levelOf(header[1] ?? ""),
    service: header[5] || header[2] || undefined,
    traceId: header[7] || header[3] || undefined,
    attributes,
  };
};
