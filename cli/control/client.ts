import { once } from "node:events";
import { type IncomingMessage, request } from "node:http";
import { createInterface } from "node:readline";
import type { Holder } from "@/lib/db/data-folder";
import { AppError, isAppError } from "@/lib/errors";
import { VERSION } from "@/lib/version";
import { showNotice } from "../notices";
import { stopping } from "../stopping";
import { controlReplySchema } from "./messages";

type Control = NonNullable<Holder["control"]>;

const PING_PATIENCE_MS = 30_000;

// node:http, because fetch gives up on an answer that is silent for five minutes.
async function send({ port, secret }: Control, signal: AbortSignal, body?: object): Promise<IncomingMessage> {
  const sent = request({
    host: "127.0.0.1",
    port,
    method: body ? "POST" : "GET",
    headers: { authorization: secret },
    agent: false,
    signal,
  });
  const [response] = (await once(sent.end(body && JSON.stringify(body)), "response")) as [IncomingMessage];
  // A failure from here on shows on the response.
  sent.on("error", () => {});
  return response;
}

/** A server that was killed leaves its address behind. */
export function isListening(control: Control): Promise<boolean> {
  return send(control, AbortSignal.any([stopping, AbortSignal.timeout(PING_PATIENCE_MS)])).then(
    (response) => response.resume().statusCode === 204,
    () => false,
  );
}

export async function performInServer(control: Control, name: string, input: unknown): Promise<unknown> {
  try {
    for await (const line of createInterface({
      input: await send(control, stopping, { version: VERSION, name, input }),
    })) {
      const reply = controlReplySchema.parse(JSON.parse(line));
      if ("failure" in reply) throw new AppError("internal", reply.failure);
      if ("result" in reply) return reply.result;
      showNotice(reply.notice);
    }
  } catch (error) {
    if (isAppError(error)) throw error;
  }
  throw new AppError(
    "unavailable",
    "The server stopped before the command was done. Run it again: nothing is stored twice.",
  );
}
