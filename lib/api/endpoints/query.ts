import { z } from "zod";
import { answerAsText, textAnswerSchema } from "@/lib/agent/answer-as-text";
import { questionMessage } from "@/lib/agent/messages";
import { textArgument } from "@/lib/tools/arguments";
import { defineEndpoint } from "../endpoint";

export const queryEndpoint = defineEndpoint(
  {
    method: "POST",
    path: "/query",
    summary: "Ask the agent",
    description: "It changes nothing. Without a language model, common questions are answered straight from the tools.",
    access: "read",
    input: z.object({ query: textArgument.describe("The question") }),
    output: textAnswerSchema,
    failures: {
      402: "The organization's budget is spent",
      413: "The question is too long for the model",
      429: "The model had no room for it in time",
      502: "The language model failed",
    },
  },
  (scope, { query }, { signal }) => answerAsText(scope, [questionMessage(query)], { signal }),
);
