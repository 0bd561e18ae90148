import type { Protocol } from "./protocol";

const chunk = (delta: object, finish_reason: string | null = null) => ({
  id: "chat_1",
  choices: [{ index: 0, delta, finish_reason }],
});

export const chatCompletions: Protocol = {
  begin(send, answer, _, id) {
    send(chunk({ role: "assistant", content: "" }));
    if (!("tool" in answer)) return;
    const call = { index: 0, id: `call_${id}`, type: "function", function: { name: answer.tool, arguments: "" } };
    send(chunk({ tool_calls: [call] }));
    send(chunk({ tool_calls: [{ index: 0, function: { arguments: JSON.stringify(answer.input) } }] }));
  },
  text: (send, content) => send(chunk({ content })),
  end(send, answer, { input, cached, output }) {
    send(chunk({}, "tool" in answer ? "tool_calls" : "stop"));
    const usage = { prompt_tokens: input, completion_tokens: output, total_tokens: input + output };
    // Only OpenRouter names a cost, and only its SDK reads one.
    send({
      id: "chat_1",
      choices: [],
      usage: { ...usage, prompt_tokens_details: { cached_tokens: cached }, cost: 0.0123 },
    });
    send("[DONE]");
  },
  fail: (send) => send({ error: { code: 502, type: "server_error", message: "Overloaded" } }),
};
