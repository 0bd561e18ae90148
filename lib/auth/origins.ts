import { domainToASCII } from "node:url";

const PATTERN = /^(?:([a-z][\w+.-]*):\/\/)?(\*|(?:\*\.)?[^\s/:*?#@[\]]+|\[[\da-f:]+\])(?::(\d{1,5}|\*))?\/?$/;
const DEFAULT_PORTS: Record<string, string> = { "http:": "80", "https:": "443" };

export const isOriginPattern = (text: string) => PATTERN.test(text.toLowerCase());

function fits(pattern: string, { protocol, hostname, port }: URL): boolean {
  const [, scheme, host = "", wantedPort = "*"] = PATTERN.exec(pattern.toLowerCase()) ?? [];
  const domain = host.replace(/^\*\./, "");
  const name = domainToASCII(domain) || domain;
  return (
    (scheme === undefined || `${scheme}:` === protocol) &&
    (host === "*" || hostname === name || (domain !== host && hostname.endsWith(`.${name}`))) &&
    (wantedPort === "*" || wantedPort === (port || DEFAULT_PORTS[protocol]))
  );
}

/** A pattern is a host, with or without a scheme and a port. "*.shop.example" is that domain and all below it. */
export function isAllowedOrigin(patterns: string[], origin: string): boolean {
  if (patterns.length === 0 || patterns.includes("*")) return true;
  const url = URL.parse(origin);
  return url !== null && patterns.some((pattern) => fits(pattern, url));
}
