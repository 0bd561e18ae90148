import { z } from "zod";
import type { Answer, Protocol, Refusal } from "./protocol";

export const refusal = (status: number, type: string, message: string, headers?: Record<string, string>): Refusal => ({
  status,
  headers,
  body: { type: "error", error: { type, message } },
});

const indexOf = ({ thinking }: Answer) => (thinking ? 1 : 0);

export const anthropic: Protocol = {
  begin(send, answer, { input, cached }, id) {
    const usage = { input_tokens: input - cached, cache_read_input_tokens: cached, output_tokens: 1 };
    send({ type: "message_start", message: { id: `msg_${id}`, role: "assistant", content: [], usage } });
    send({ type: "ping" });
    if (answer.thinking) {
      send({ type: "content_block_start", index: 0, content_block: { type: "thinking", thinking: "" } });
      send({ type: "content_block_delta", index: 0, delta: { type: "thinking_delta", thinking: answer.thinking } });
      send({ type: "content_block_delta", index: 0, delta: { type: "signature_delta", signature: `signed_${id}` } });
      send({ type: "content_block_stop", index: 0 });
    }
    const index = indexOf(answer);
    const block =
      "tool" in answer
        ? { type: "tool_use", id: `toolu_${id}`, name: answer.tool, input: {} }
        : { type: "text", text: "" };
    send({ type: "content_block_start", index, content_block: block });
    if ("tool" in answer)
      send({
        type: "content_block_delta",
        index,
        delta: { type: "input_json_delta", partial_json: JSON.stringify(answer.input) },
      });
  },
  text: (send, text, answer) =>
    send({ type: "content_block_delta", index: indexOf(answer), delta: { type: "text_delta", text } }),
  end(send, answer, { output }) {
    send({ type: "content_block_stop", index: indexOf(answer) });
    send({
      type: "message_delta",
      delta: { stop_reason: "tool" in answer ? "tool_use" : "end_turn" },
      usage: { output_tokens: output },
    });
    send({ type: "message_stop" });
  },
  fail: (send) => send({ type: "error", error: { type: "overloaded_error", message: "Overloaded" } }),
};

/** A string is short for one block of text. */
const blocksSchema = z.preprocess(
  (content) => (typeof content === "string" ? [{ type: "text", text: content }] : content),
  z.array(z.looseObject({ type: z.string() })).min(1),
);
const requestSchema = z.object({ messages: z.array(z.object({ role: z.string(), content: blocksSchema })) });

/** The real API refuses an empty message or text, and a call that the next message does not answer. */
export function isMalformed(body: unknown): boolean {
  const messages = requestSchema.safeParse(body).data?.messages;
  const isAnswered = (id: unknown, index: number) =>
    messages?.[index + 1]?.content.some((block) => block.tool_use_id === id);
  return !messages?.every(({ content }, index) =>
    content.every(({ type, id, text }) =>
      type === "text" ? String(text).trim() !== "" : type !== "tool_use" || isAnswered(id, index),
    ),
  );
}

/** The text of the tool result that ends a request, without its fence. Undefined when it ends with a question. */
export function lastToolResult(body: unknown): string | undefined {
  const block = requestSchema.parse(body).messages.at(-1)?.content.at(-1);
  return block?.type === "tool_result" ? String(block.content).replace(/^<data>\n|\n<\/data>$/g, "") : undefined;
}
