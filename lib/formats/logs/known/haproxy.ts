import type { LineFormat } from "../line";
import { setAttribute } from "./match";

const HTTP_LOG = new RegExp(
  // The client, the time, the frontend, the backend with its server, five timers, the status and the size.
  String.raw`^(\S{1,60}):\d{1,5} \[(\d[^\]]{18,30})\] (\S{1,200}) (\S{1,200}) ((?:[+-]?\d{1,10}/){4}[+-]?\d{1,10}) (-1|\d{3}) \+?(\d{1,20}) ` +
    // Two cookies, how the session ended, counts of connections, captured headers, and the request.
    String.raw`\S{1,100} \S{1,100} (\S{4}) [\d/+]{9,60} [\d/]{3,30} (?:\{[^}]{0,2000}\} ){0,2}"([^"]*)"?$`,
);

/** HAProxy's `option httplog`, with the message of an access log. */
export const readHaproxy: LineFormat = (line, clock) => {
  const match = line.includes('"') ? HTTP_LOG.exec(line) : null;
  if (!match) return undefined;
  const attributes: Record<string, string> = {};
  setAttribute(attributes, "client", match[1]);
  setAttribute(attributes, "frontend", match[3]);
  setAttribute(attributes, "backend", match[4]);
  setAttribute(attributes, "timers", match[5]);
  setAttribute(attributes, "status", match[6]);
  setAttribute(attributes, "bytes", match[7]);
  setAttribute(attributes, "termination", match[8]);
  return { format: "haproxy", message: `${match[9]} ${match[6]}`, timestamp: clock.read(match[2] ?? ""), attributes };
};
