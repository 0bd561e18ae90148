import { z } from "zod";
import { answerAsText } from "@/lib/agent/answer-as-text";
import { textArgument } from "@/lib/tools/arguments";
import { defineEndpoint } from "../endpoint";

export const queryEndpoint = defineEndpoint(
  {
    method: "POST",
    path: "/query",
    summary: "Ask the agent",
    description: "Without a language model, common questions are answered straight from the tools.",
    access: "read",
    input: z.object({ query: textArgument.describe("The question") }),
    output: z.object({ response: z.string().describe("The whole answer, as Markdown") }),
    failures: { 502: "The language model failed" },
  },
  async (scope, { query }, { signal }) => ({ response: await answerAsText(scope, { question: query, signal }) }),
);
