import { once } from "node:events";
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { json } from "node:stream/consumers";
import { randomSecret, secretsMatch } from "@/lib/auth/secrets";
import { AppError, toAppError } from "@/lib/errors";
import { VERSION } from "@/lib/version";
import { runOperation } from "../operations";
import { stopping } from "../stopping";
import { type ControlReply, controlRequestSchema } from "./messages";

async function perform(request: IncomingMessage, response: ServerResponse): Promise<void> {
  const send = (reply: ControlReply) => void response.write(`${JSON.stringify(reply)}\n`);
  const abandoned = new AbortController();
  response.on("close", () => abandoned.abort());
  const signal = AbortSignal.any([abandoned.signal, stopping]);
  try {
    const { version, name, input } = controlRequestSchema.parse(await json(request));
    if (version !== VERSION)
      throw new AppError(
        "conflict",
        `The server runs version ${VERSION} and this command is ${version}. Restart the server.`,
      );
    send({ result: await runOperation(name, input, (notice) => send({ notice }), signal) });
  } catch (error) {
    if (!signal.aborted) send({ failure: toAppError(error).message });
  }
  response.end();
}

/**
 * Lets commands use the embedded database while the server holds it. It has a loopback port of its own, so no proxy
 * leads here, and its secret is known only to whoever can read the data folder.
 */
export async function startControlServer(): Promise<{ port: number; secret: string }> {
  const secret = randomSecret();
  const server = createServer((request, response) => {
    if (!secretsMatch(request.headers.authorization ?? "", secret)) response.writeHead(401).end();
    else if (request.method === "GET") response.writeHead(204).end();
    else void perform(request, response);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  stopping.addEventListener("abort", () => server.close());
  return { port: (server.address() as AddressInfo).port, secret };
}
