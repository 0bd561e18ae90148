import { generateId, type UIMessage } from "ai";
import type { Scope } from "@/lib/auth/scope";
import { isAppError, toAppError } from "@/lib/errors";
import { markdownText } from "@/lib/markdown";
import { wordsOf } from "../messages";
import { metadataOf } from "../metadata";
import { pageAt } from "../page";
import { recallFor, type Recollection } from "../recall";
import { type Writer, writeRecalled, writeText } from "../writer";
import type { Call } from "./calls";
import { answersOutright, asksOfKnowledge, besideAnswer, LEAST_ASKED_FOR, quoted, toQuote } from "./known";
import { paragraphs } from "./phrases";
import { queried } from "./queries";
import { askToRemember, factIn, ONLY_IN_CHAT } from "./remembering";
import { reply } from "./reply";
import { sharedWork } from "./shared-work";
import { isNoAnswer } from "./wording";

/** An unknown id, an unknown assignee or "me" without a user: the failure's own message is the answer. */
const ANSWERS = ["not_found", "invalid_input", "forbidden"];

function callIn(scope: Scope, writer: Writer): Call {
  return async (tool, input) => {
    const toolCallId = generateId();
    writer.write({ type: "tool-input-available", toolCallId, toolName: tool.name, input, dynamic: true });
    try {
      const output = await tool.run(scope, input);
      writer.write({ type: "tool-output-available", toolCallId, output, dynamic: true });
      return output;
    } catch (cause) {
      const error = toAppError(cause);
      writer.write({ type: "tool-output-error", toolCallId, errorText: error.message, dynamic: true });
      throw error;
    }
  };
}

/** What the events say and what the team knows, or whichever of them answers. */
async function answerOf(scope: Scope, question: UIMessage, conversation: string | undefined, writer: Writer) {
  const recall = async (least?: number) => toQuote(await recallFor(scope, question, { conversation, least }));
  const quote = (recalled: Recollection[]) => {
    writeRecalled(writer, recalled);
    return quoted(recalled);
  };
  const [words, call] = [wordsOf(question), callIn(scope, writer)];
  const listed = (await queried(call, scope, words)) ?? (await sharedWork(call, words));
  if (listed) return listed;
  const known = await recall(asksOfKnowledge(words) ? LEAST_ASKED_FOR : undefined);
  if (known.length > 0 && (asksOfKnowledge(words) || answersOutright(words, known))) return quote(known);

  const said = await reply(call, scope, words, pageAt(metadataOf(question).page)).catch((error: unknown) =>
    isAppError(error) && ANSWERS.includes(error.code) ? markdownText(error.message) : Promise.reject(error),
  );
  return isNoAnswer(said) ? quote(known) || said : paragraphs(said, quote(besideAnswer(said, known)));
}

/** Answers a common question by calling the tools that a model would, and writes the same stream. */
export async function answerWithoutModel(
  scope: Scope,
  { question, conversation, notice }: { question: UIMessage; conversation?: string; notice: string },
  writer: Writer,
): Promise<void> {
  const fact = factIn(wordsOf(question));
  if (fact && scope.rights.includes("write")) return askToRemember(scope, fact, writer);

  writer.write({ type: "start-step" });
  const answer = fact ? ONLY_IN_CHAT : await answerOf(scope, question, conversation, writer);
  // A step of its own, so that a model which is set up later reads the calls, their results, then the answer.
  writer.write({ type: "finish-step" });
  writer.write({ type: "start-step" });
  writeText(writer, `${answer}\n\n*${notice}*`);
  writer.write({ type: "finish-step" });
}
