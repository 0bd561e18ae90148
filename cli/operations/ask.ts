import { z } from "zod";
import { answerAsText } from "@/lib/agent/answer-as-text";
import { questionMessage, textMessage } from "@/lib/agent/messages";
import { getBudgetWarning } from "@/lib/queries/model-status";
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
    let isTold = false;
    const answer = await answerAsText(scope, [...history, questionMessage(question)], {
      signal: context.signal,
      onWait(reason) {
        if (!isTold) context.notify({ kind: "warning", text: `${reason}. Waiting…` });
        isTold = true;
      },
      style: width ? { table: (table) => alignedTable(table, width), text: withoutMarkdown } : undefined,
      onText: (text) => width && context.notify({ kind: "output", text }),
      onToolCall: (name, input) =>
        context.notify({ kind: "warning", text: `> ${name} ${shorten(JSON.stringify(input), 100)}` }),
    });
    return { project: slug, answer, warning: await getBudgetWarning(scope) };
  },
);
