import { levelOf } from "../../level";
import type { LineFields, LineFormat } from "../line";
import { matchAt, type TimedFormat } from "./match";

const LEVEL_NAME = "DEBUG|INFO|WARNING|ERROR|CRITICAL";
const LOGGER = String.raw`[A-Za-z_][\w.-]{0,199}`;
const DASHED = new RegExp(
  `(?: - (${LOGGER}) {1,30}- (${LEVEL_NAME})| - (${LEVEL_NAME}) {1,5}- (${LOGGER})) {1,30}-(?: |$)`,
  "y",
);
const BASIC = new RegExp(`^(${LEVEL_NAME}):(${LOGGER}):`);

function pythonFields(message: string, level: string, logger: string, timestamp?: Date): LineFields {
  const dot = logger.indexOf(".");
  const top = dot === -1 ? logger : logger.slice(0, dot);
  const service = top === "root" || top === "__main__" ? undefined : top;
  return { format: "python", message, timestamp, level: levelOf(level), service, attributes: { logger } };
}

/** `time - name - LEVEL - message`, with the name and the level in either order. */
export const readPythonDashed: TimedFormat = (line, timeEnd, clock) => {
  const header = matchAt(DASHED, line, timeEnd);
  if (!header) return undefined;
  const timestamp = clock.read(line.slice(0, timeEnd));
  return pythonFields(
    line.slice(DASHED.lastIndex),
    header[2] ?? header[3] ?? "",
    header[1] ?? header[4] ?? "",
    timestamp,
  );
};

/** What `logging.basicConfig()` writes. */
export const readPythonBasic: LineFormat = (line) => {
  const header = BASIC.exec(line);
  return header ? pythonFields(line.slice(header[0].length), header[1] ?? "", header[2] ?? "") : undefined;
};
