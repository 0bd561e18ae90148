import { levelOf } from "../../level";
import type { LineFormat } from "../line";

const REQUEST_ID = String.raw`(?:\[([\da-f-]{16,64})\](?: |$))?`;
const LOGGER_HEADER = new RegExp(
  String.raw`^[DIWEFA], \[(\d[\d:.T -]{17,30}?) ?#(\d{1,10})\] {1,3}(DEBUG|INFO|WARN|ERROR|FATAL|ANY) -- ` +
    String.raw`((?:[^:]|::){0,100}):(?: |$)${REQUEST_ID}`,
);
const REQUEST_STEP = new RegExp(
  String.raw`^${REQUEST_ID}(?=Started [A-Z]{3,7} "|Processing by [\w:]{1,200}#\w|Completed [1-5]\d\d [\w '-]{0,40}in \d)`,
);
const STARTED_AT = / at (\d{4}-\d\d-\d\d \d\d:\d\d:\d\d (?:[+-]\d{4}|UTC))$/;

/** Ruby's Logger, which Rails uses in production. */
export const readRubyLogger: LineFormat = (line, clock) => {
  const header = line[1] === "," ? LOGGER_HEADER.exec(line) : null;
  if (!header) return undefined;

  const message = line.slice(header[0].length);
  return {
    format: "ruby",
    message: message.startsWith("Started ") ? message.replace(STARTED_AT, "") : message,
    timestamp: clock.read(header[1] ?? ""),
    level: levelOf(header[3] ?? ""),
    service: header[4] || undefined,
    traceId: header[5],
    attributes: { pid: header[2] ?? "" },
  };
};

/** The lines that Rails writes for each request when its logger adds no header. */
export const readRailsRequest: LineFormat = (line, clock) => {
  const header = REQUEST_STEP.exec(line);
  if (!header) return undefined;
  const started = STARTED_AT.exec(line);
  return {
    format: "rails",
    message: line.slice(header[0].length, started?.index),
    timestamp: started ? clock.read(started[1] ?? "") : undefined,
    traceId: header[1],
  };
};
