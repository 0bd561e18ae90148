import type { Answer, Protocol } from "./protocol";

function itemOf(answer: Answer, id: number) {
  if (!("tool" in answer)) return { type: "message", id: `msg_${id}` };
  const call = { call_id: `call_${id}`, name: answer.tool, arguments: JSON.stringify(answer.input) };
  return { type: "function_call", id: `fc_${id}`, ...call, status: "completed" };
}

/** OpenAI's Responses API. */
export const responses: Protocol = {
  begin(send, answer, _, id) {
    send({ type: "response.created", response: { id: `resp_${id}`, created_at: 1, model: "stand-in" } });
    send({ type: "response.output_item.added", output_index: 0, item: itemOf(answer, id) });
  },
  text: (send, delta, _, id) =>
    send({ type: "response.output_text.delta", item_id: `msg_${id}`, output_index: 0, delta }),
  end(send, answer, { input, cached, output }, id) {
    send({ type: "response.output_item.done", output_index: 0, item: itemOf(answer, id) });
    const usage = { input_tokens: input, input_tokens_details: { cached_tokens: cached }, output_tokens: output };
    send({ type: "response.completed", response: { usage } });
  },
  fail: (send) =>
    send({
      type: "error",
      sequence_number: 9,
      error: { type: "server_error", code: "server_error", message: "Overloaded" },
    }),
};
