import type { LineFormat } from "../line";
import { QUOTED, setAttribute } from "./match";

const ACCESS_LINE = new RegExp(
  // The virtual host, the client and any proxies after it, the identity, the user.
  String.raw`^(?:([^\s,]{1,255}) )??([^\s,]{1,255}(?:, [^\s,]{1,50}){0,10}) \S{1,100} (\S{1,255}) ` +
    String.raw`\[(\d[^\]]{18,34})\] "(${QUOTED})" ([1-5]\d\d|000) (\d{1,20}|-)(?: "(${QUOTED})" "(${QUOTED})")?(?= |$)`,
);

/** The common and combined formats of nginx and Apache. */
export const readAccessLine: LineFormat = (line, clock) => {
  const match = line.includes('] "') ? ACCESS_LINE.exec(line) : null;
  const timestamp = match && clock.read(match[4] ?? "");
  if (!timestamp) return undefined;
  const attributes: Record<string, string> = {};
  setAttribute(attributes, "vhost", match[1]);
  setAttribute(attributes, "client", match[2]);
  setAttribute(attributes, "user", match[3]);
  setAttribute(attributes, "status", match[6]);
  setAttribute(attributes, "bytes", match[7]);
  setAttribute(attributes, "referrer", match[8]);
  setAttribute(attributes, "user_agent", match[9]);
  setAttribute(attributes, "extra", line.slice(match[0].length + 1));
  return { format: "access", message: `${match[5] || "-"} ${match[6]}`, timestamp, attributes };
};
