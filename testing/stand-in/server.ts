// A server on loopback that speaks the protocols of the model providers, the only part that tests do not use for real.
import { once } from "node:events";
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { text } from "node:stream/consumers";
import { setTimeout as sleep } from "node:timers/promises";
import { z } from "zod";
import { anthropic, isMalformed, refusal } from "./anthropic";
import { chatCompletions } from "./chat-completions";
import { google } from "./google";
import type { Answer, Protocol, Refusal, Reply, Usage } from "./protocol";
import { responses } from "./responses";

export const STAND_IN_KEY = "stand-in-key";

const PROTOCOLS: [RegExp, Protocol][] = [
  [/^\/v1\/messages$/, anthropic],
  [/^\/v1\/chat\/completions$/, chatCompletions],
  [/^\/v1\/responses$/, responses],
  [/^\/v1beta\/models\/[^:]+:streamGenerateContent\?alt=sse$/, google],
];

const bodySchema = z.record(z.string(), z.unknown());
type Body = z.infer<typeof bodySchema>;

const textsSchema = z.union([
  z.object({ input: z.array(z.string()) }).transform(({ input }) => input),
  z
    .object({
      requests: z.array(z.object({ content: z.object({ parts: z.tuple([z.object({ text: z.string() })]) }) })),
    })
    .transform(({ requests }) => requests.map(({ content }) => content.parts[0].text)),
]);

/** The stand-in's own tokenizer. */
export const tokensIn = (body: unknown) => Math.ceil(JSON.stringify(body).length / 4);

function answerJson(response: ServerResponse, { status, body, headers }: Refusal): void {
  response.writeHead(status, { "content-type": "application/json", ...headers }).end(JSON.stringify(body));
}

async function stream(response: ServerResponse, protocol: Protocol, answer: Answer, usage: Usage, id: number) {
  const send = (event: object | string) => {
    const name = typeof event === "object" && "type" in event ? `event: ${String(event.type)}\n` : "";
    response.write(`${name}data: ${typeof event === "string" ? event : JSON.stringify(event)}\n\n`);
  };
  response.writeHead(200, { "content-type": "text/event-stream" }).flushHeaders();
  protocol.begin(send, answer, usage, id);
  for (const piece of "text" in answer ? answer.text : []) {
    if (typeof piece === "string") protocol.text(send, piece, answer, id);
    else await piece;
  }
  // What was written must reach the client before the socket goes.
  if (answer.ending === "cut") return sleep(20).then(() => response.destroy());
  if (answer.ending === "error") protocol.fail(send);
  if (typeof answer.ending === "object") send(answer.ending);
  if (!answer.ending) protocol.end(send, answer, usage, id);
  response.end();
}

const fresh = () => ({
  /** The bodies of calls for text, of requests for a count, and of those for vectors. */
  requests: [] as Body[],
  counted: [] as Body[],
  embedded: [] as string[][],
  /** Answers that the client hung up on. */
  abandoned: 0,
  reply: (_: Body): Reply | Promise<Reply> => ({ text: ["All quiet."] }),
  usage: (body: Body): Usage => ({ input: tokensIn(body), cached: 0, output: 20 }),
  embed: (texts: string[]): Promise<number[][] | Refusal> => Promise.resolve(texts.map(({ length }) => [1, length])),
});

export async function startStandIn() {
  const state = fresh();
  let calls = 0;

  async function serve(request: IncomingMessage, response: ServerResponse): Promise<unknown> {
    const { headers, url: path = "", method } = request;
    const ok = (body: object) => answerJson(response, { status: 200, body });
    const key = headers["x-api-key"] ?? headers["x-goog-api-key"] ?? headers.authorization?.replace("Bearer ", "");
    if (key !== STAND_IN_KEY)
      return answerJson(response, refusal(401, "authentication_error", `invalid key ${String(key)}`));
    if (method === "GET" && /^\/v1(?:beta)?\/(?:models|key)/.test(path)) return ok({});
    const body = bodySchema.parse(JSON.parse((await text(request)) || "{}"));

    if (/\/count_tokens$|\/input_tokens$|:countTokens$/.test(path)) {
      state.counted.push(body);
      return ok({ [path.includes(":") ? "totalTokens" : "input_tokens"]: state.usage(body).input });
    }
    if (/\/embeddings$|:batchEmbedContents$/.test(path)) {
      const texts = textsSchema.parse(body);
      state.embedded.push(texts);
      const vectors = await state.embed(texts);
      if (!Array.isArray(vectors)) return answerJson(response, vectors);
      if (path.includes(":")) return ok({ embeddings: vectors.map((values) => ({ values })) });
      const data = vectors.map((embedding, index) => ({ object: "embedding", index, embedding }));
      return ok({
        object: "list",
        model: body.model,
        data,
        usage: { prompt_tokens: tokensIn(texts), total_tokens: tokensIn(texts) },
      });
    }

    const protocol = PROTOCOLS.find(([paths]) => paths.test(path))?.[1];
    if (!protocol) return answerJson(response, refusal(404, "not_found_error", "Not found"));
    if (protocol === anthropic && isMalformed(body))
      return answerJson(response, refusal(400, "invalid_request_error", "messages are malformed"));
    state.requests.push(body);
    response.on("close", () => (state.abandoned += response.writableFinished ? 0 : 1));
    const reply = await state.reply(body);
    if (reply === "hang up") return response.destroy();
    return "status" in reply
      ? answerJson(response, reply)
      : stream(response, protocol, reply, state.usage(body), ++calls);
  }

  const server = createServer((request, response) => void serve(request, response));
  await once(server.listen(0, "127.0.0.1"), "listening");
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  return Object.assign(state, {
    url,
    env: { ANTHROPIC_API_KEY: STAND_IN_KEY, ANTHROPIC_BASE_URL: url },
    reset: () => void Object.assign(state, fresh()),
    close: () => server.close().closeAllConnections(),
  });
}
