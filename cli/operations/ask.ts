import { z } from "zod";
import { textMessage } from "@/lib/agent/answer";
import { answerAsText } from "@/lib/agent/answer-as-text";
import { textArgument } from "@/lib/tools/arguments";
import { shorten } from "@/lib/text";
import { chooseProject } from "./choose-project";
import { defineOperation } from "./operation";

export const ask = defineOperation(
  {
    project: z.string().optional(),
    question: textArgument,
    earlier: z.array(z.object({ question: z.string(), response: z.string() })),
    streamed: z.boolean(),
  },
  async ({ project, question, earlier, streamed }, context) => {
    const { scope, slug } = await chooseProject(project, context);
    const history = earlier.flatMap((turn) => [
      textMessage("user", turn.question),
      textMessage("assistant", turn.response),
    ]);
    const response = await answerAsText(
      scope,
      { question, history, signal: context.signal },
      {
        onText: (text) => streamed && context.notify({ kind: "output", text }),
        onToolCall: (name, input) =>
          context.notify({ kind: "warning", text: `> ${name} ${shorten(JSON.stringify(input), 100)}` }),
      },
    );
    return { project: slug, response };
  },
);
