import { generateId } from "ai";
import type { Page } from "../page";
import type { Scope } from "@/lib/auth/scope";
import { isAppError, toAppError } from "@/lib/errors";
import { markdownText } from "@/lib/markdown";
import { type Writer, writeText } from "../writer";
import type { Call } from "./calls";
import { reply } from "./reply";

/** An unknown id, an unknown assignee or "me" without a user: the failure's own message is the answer. */
const ANSWERS = ["not_found", "invalid_input", "forbidden"];

/** Answers a common question by calling the tools that a model would, and writes the same stream. */
export async function answerWithoutModel(
  scope: Scope,
  question: string,
  page: Page | undefined,
  writer: Writer,
  notice: string,
): Promise<void> {
  const call: Call = async (tool, input) => {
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

  writer.write({ type: "start-step" });
  const answer = await reply(call, scope, question, page).catch((error: unknown) => {
    if (isAppError(error) && ANSWERS.includes(error.code)) return markdownText(error.message);
    throw error;
  });
  // A step of its own, so that a model which is set up later reads the calls, their results, then the answer.
  writer.write({ type: "finish-step" });
  writer.write({ type: "start-step" });
  writeText(writer, `${answer}\n\n*${notice}*`);
  writer.write({ type: "finish-step" });
}
