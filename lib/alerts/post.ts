import { lookup } from "node:dns";
import { type IncomingMessage, request as httpRequest } from "node:http";
import { request as httpsRequest } from "node:https";
import type { LookupFunction } from "node:net";
import { VERSION } from "@/lib/version";
import { isAllowedAddress, privateAddress, refusePrivateHost } from "./addresses";

export const PATIENCE_MS = 10_000;
const ANSWER_CHARACTERS = 200;

/** The connection uses the very addresses that were judged, so a name cannot answer differently the second time. */
const guardedLookup =
  (networks: string[]): LookupFunction =>
  (host, options, done) =>
    lookup(host, { ...options, all: true }, (error, found) => {
      if (error) return done(error, []);
      const allowed = found.filter(({ address }) => isAllowedAddress(address, networks));
      if (!allowed[0]) return done(privateAddress(host), []);
      return options.all ? done(null, allowed) : done(null, allowed[0].address, allowed[0].family);
    });

/** Posts JSON to a public or allowed address. It follows no redirect, and reads only the start of the answer. */
export async function post(target: string, body: string, headers: Record<string, string>, networks: string[]) {
  const url = new URL(target);
  refusePrivateHost(url, networks);
  const response = await new Promise<IncomingMessage>((resolve, reject) => {
    const options = {
      method: "POST",
      headers: { "content-type": "application/json", "user-agent": `SentryLens/${VERSION}`, ...headers },
      agent: false,
      lookup: guardedLookup(networks),
      signal: AbortSignal.timeout(PATIENCE_MS),
    };
    (url.protocol === "https:" ? httpsRequest : httpRequest)(url, options, resolve).on("error", reject).end(body);
  });
  let text = "";
  try {
    for await (const chunk of response.setEncoding("utf8"))
      if ((text += String(chunk)).length > ANSWER_CHARACTERS) break;
  } catch {
    // The status has come, and says whether the message was taken.
  }
  return {
    status: response.statusCode ?? 0,
    text: text.slice(0, ANSWER_CHARACTERS),
    retryAfter: Number(response.headers["retry-after"]) || 0,
  };
}
