import { z } from "zod";
import { textMessage } from "@/lib/agent/answer";
import { answerAsText } from "@/lib/agent/answer-as-text";
import { textArgument } from "@/lib/tools/arguments";
import { shorten } from "@/lib/text";
import { alignedTable, withoutMarkdown } from "../plain-text";
import { chooseProject } from "./choose-project";
import { defineOperation } from "./operation";

export const ask = defineOperation(
  {
    project: z.string().optional(),
    question: textArgument,
    earlier: z.array(z.object({ question: z.string(), response: z.string() })),
    /** The terminal's. Without it the answer is Markdown, and comes only at the end. */
    width: z.int().optional(),
  },
  async ({ project, question, earlier, width }, context) => {
    const { scope, slug } = await chooseProject(project, context);
    const history = earlier.flatMap((turn) => [
      textMessage("user", turn.question),
      textMessage("assistant", turn.response),
    ]);
    const response = await answerAsText(
      scope,
      { question, history, signal: context.signal },
      {
        style: width ? { table: (table) => alignedTable(table, width), text: withoutMarkdown } : undefined,
        onText: (text) => width && context.notify({ kind: "output", text }),
        onToolCall: (name, input) =>
          context.notify({ kind: "warning", text: `> ${name} ${shorten(JSON.stringify(input), 100)}` }),
      },
    );
    return { project: slug, response };
  },
);
