import type { LineFormat } from "../line";
import { namedLevel } from "./levels";
import { setAttribute } from "./match";

const HEADER = new RegExp(
  String.raw`^\[([A-Z][a-z]{2} [A-Z][a-z]{2} [ \d]\d [\d:.]{8,15} \d{4})\] ` +
    String.raw`\[(?:([\w-]{0,50}):)?(emerg|alert|crit|error|warn|notice|info|debug|trace\d)\](?: |$)` +
    String.raw`(?:\[pid (\d{1,10})(?::tid (\d{1,20}))?\] )?` +
    // In 2.4 the source file and the system's error come before the client.
    String.raw`(?:([\w.]{1,60}\(\d{1,6}\)): )?(?:(\(-?(?:OS )?\d{1,10}\)[^[]{1,200})??\[(?:client|remote) (\S{1,100})\] )?`,
);
const REFERRER = ", referer: ";

/** Apache 2.2 and 2.4. */
export const readApacheError: LineFormat = (line, clock) => {
  const header = HEADER.exec(line);
  if (!header) return undefined;
  const attributes: Record<string, string> = {};
  setAttribute(attributes, "module", header[2]);
  setAttribute(attributes, "pid", header[4]);
  setAttribute(attributes, "thread", header[5]);
  setAttribute(attributes, "source", header[6]);
  setAttribute(attributes, "client", header[8]);
  const referrer = line.indexOf(REFERRER, header[0].length);
  if (referrer !== -1) setAttribute(attributes, "referrer", line.slice(referrer + REFERRER.length));
  return {
    format: "apache-error",
    message: (header[7] ?? "") + line.slice(header[0].length, referrer === -1 ? line.length : referrer),
    timestamp: clock.read(header[1] ?? ""),
    level: namedLevel(header[3] ?? ""),
    attributes,
  };
};
