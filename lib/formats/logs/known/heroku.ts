import { readLogfmt } from "./logfmt";
import { matchAt, type TimedFormat } from "./match";

const HEADER = / (heroku|app)\[(router|api|[\w-]{1,50}\.\d{1,6})\]: ?/y;

/** As `heroku logs` prints them. */
export const readHeroku: TimedFormat = (line, timeEnd, clock) => {
  const header = matchAt(HEADER, line, timeEnd);
  if (!header) return undefined;
  const dyno = header[2] ?? "";
  const message = line.slice(HEADER.lastIndex);
  const timestamp = clock.read(line.slice(0, timeEnd));
  const routed = dyno === "router" ? readLogfmt(message, clock) : undefined;
  if (routed) {
    routed.timestamp = timestamp;
    return routed;
  }
  return {
    format: "heroku",
    message,
    timestamp,
    service: dyno.split(".", 1)[0],
    attributes: { dyno },
    carrier: { stream: `${header[1]} ${dyno}`, verbatim: false },
  };
};
