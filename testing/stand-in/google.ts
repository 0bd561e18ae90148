import type { Protocol } from "./protocol";

const candidate = (parts: object[], finishReason?: string) => ({
  candidates: [{ content: { role: "model", parts }, finishReason }],
});

export const google: Protocol = {
  begin(send, answer) {
    if ("tool" in answer)
      send(candidate([{ functionCall: { name: answer.tool, args: answer.input }, thoughtSignature: "signed" }]));
  },
  text: (send, text) => send(candidate([{ text }])),
  end: (send, _, { input, cached, output }) =>
    send({
      ...candidate([{ text: "" }], "STOP"),
      usageMetadata: { promptTokenCount: input, cachedContentTokenCount: cached, candidatesTokenCount: output },
    }),
  fail: (send) => send({ error: { code: 503, status: "UNAVAILABLE", message: "Overloaded" } }),
};
