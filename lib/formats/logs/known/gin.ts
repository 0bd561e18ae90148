import type { LineFormat } from "../line";
import { QUOTED, setAttribute } from "./match";

const GIN_LINE = new RegExp(
  String.raw`^\[GIN\] (\d{4}/\d\d/\d\d) - (\d\d:\d\d:\d\d) \| {1,3}([1-5]\d\d) {1,3}\| {1,20}(\S{1,30}) {1,3}\|` +
    // Old versions leave the path unquoted.
    String.raw`([^|]{1,60})\| {1,3}([A-Z]{3,10}) {1,10}(?:"(${QUOTED})"|(/\S*))`,
);

/** Gin's request log, in the words of an access log, so that it groups and ranks alike. */
export const readGin: LineFormat = (line, clock) => {
  const match = line.startsWith("[GIN] ") ? GIN_LINE.exec(line) : null;
  if (!match) return undefined;
  const [whole, date, time, status, latency, client, method, quotedPath, barePath] = match;
  const attributes: Record<string, string> = {};
  setAttribute(attributes, "client", client?.trim());
  setAttribute(attributes, "status", status);
  setAttribute(attributes, "latency", latency);
  setAttribute(attributes, "extra", line.slice(whole.length).trim());
  const message = `${method} ${quotedPath ?? barePath} HTTP/1.1 ${status}`;
  return { format: "gin", message, timestamp: clock.read(`${date} ${time}`), attributes };
};
