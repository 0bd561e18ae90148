// A server on loopback that speaks Anthropic's Messages API, the only part that tests do not use for real.
import { once } from "node:events";
import { createServer, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { json } from "node:stream/consumers";
import { z } from "zod";

export const STAND_IN_KEY = "stand-in-key";

const requestSchema = z.looseObject({
  messages: z.array(z.object({ role: z.string(), content: z.array(z.looseObject({ type: z.string() })).min(1) })),
});
export type ModelRequest = z.infer<typeof requestSchema>;

/** Text arrives piece by piece, and a promise among the pieces holds back the rest until it settles. */
export type Reply =
  | { text: (string | Promise<unknown>)[]; thenFail?: string }
  | { tool: string; input: object }
  | { status: number; type: string; message: string };

function refuse(response: ServerResponse, status: number, type: string, message: string): void {
  const headers = { "content-type": "application/json", "retry-after": "0" };
  response.writeHead(status, headers).end(JSON.stringify({ type: "error", error: { type, message } }));
}

async function stream(response: ServerResponse, reply: Reply, id: number): Promise<void> {
  if ("status" in reply) return refuse(response, reply.status, reply.type, reply.message);
  const emit = (type: string, body: object = {}) =>
    response.write(`event: ${type}\ndata: ${JSON.stringify({ type, ...body })}\n\n`);
  const emitDelta = (delta: object) => emit("content_block_delta", { index: 0, delta });
  response.writeHead(200, { "content-type": "text/event-stream" });
  emit("message_start", { message: { id: `msg_${id}`, role: "assistant", content: [], usage: { input_tokens: 1 } } });
  if ("tool" in reply) {
    emit("content_block_start", {
      index: 0,
      content_block: { type: "tool_use", id: `toolu_${id}`, name: reply.tool, input: {} },
    });
    emitDelta({ type: "input_json_delta", partial_json: JSON.stringify(reply.input) });
  } else {
    emit("content_block_start", { index: 0, content_block: { type: "text", text: "" } });
    for (const piece of reply.text) {
      if (typeof piece === "string") emitDelta({ type: "text_delta", text: piece });
      else await piece;
    }
    if (reply.thenFail) {
      emit("error", { error: { type: "overloaded_error", message: reply.thenFail } });
      return void response.end();
    }
  }
  emit("content_block_stop", { index: 0 });
  emit("message_delta", {
    delta: { stop_reason: "tool" in reply ? "tool_use" : "end_turn" },
    usage: { output_tokens: 1 },
  });
  emit("message_stop");
  response.end();
}

/** The real API refuses a call that the next message does not answer. */
function hasUnansweredCall({ messages }: ModelRequest): boolean {
  return messages.some(({ content }, index) =>
    content.some(
      ({ type, id }) => type === "tool_use" && !messages[index + 1]?.content.some((block) => block.tool_use_id === id),
    ),
  );
}

export async function startAnthropicStandIn() {
  const state = {
    requests: [] as ModelRequest[],
    /** Answers that the client hung up on. */
    abandoned: 0,
    reply: (_: ModelRequest): Reply => ({ text: ["All quiet."] }),
  };
  let calls = 0;
  const server = createServer((request, response) => {
    // The `ai` SDK sends the key in the one header, and Anthropic's own in the other.
    const key = request.headers["x-api-key"] ?? request.headers.authorization?.replace("Bearer ", "");
    if (key !== STAND_IN_KEY) return refuse(response, 401, "authentication_error", "invalid x-api-key");
    if (request.url?.startsWith("/v1/models/"))
      return void response.writeHead(200, { "content-type": "application/json" }).end('{"type":"model"}');
    if (request.url !== "/v1/messages") return refuse(response, 404, "not_found_error", "Not found");
    response.on("close", () => (state.abandoned += response.writableFinished ? 0 : 1));
    void json(request).then((body) => {
      const asked = requestSchema.safeParse(body).data;
      if (!asked || hasUnansweredCall(asked))
        return refuse(response, 400, "invalid_request_error", "messages are malformed");
      state.requests.push(asked);
      return stream(response, state.reply(asked), ++calls);
    });
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  return Object.assign(state, {
    env: {
      ANTHROPIC_API_KEY: STAND_IN_KEY,
      ANTHROPIC_BASE_URL: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    },
    close: () => server.close().closeAllConnections(),
  });
}

/** The text of the tool results that end a request, or undefined when it ends with a question. */
export function lastToolResult({ messages }: ModelRequest): string | undefined {
  const block = messages.at(-1)?.content.at(-1);
  return block?.type === "tool_result" ? String(block.content) : undefined;
}
