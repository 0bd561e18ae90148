import { createUIMessageStream, type UIMessage, type UIMessageChunk } from "ai";
import { allowedProject, type Scope } from "@/lib/auth/scope";
import { AppError, toAppError } from "@/lib/errors";
import { aliasFor } from "@/lib/models/current";
import { wordsOf } from "./messages";
import { metadataOf } from "./metadata";
import { pageAt } from "./page";
import { answerWithModel } from "./with-model";
import { answerWithoutModel } from "./without-model/answer";
import { type Writer, writeMetadata } from "./writer";

export interface Turn {
  /** The last is a question, or an answer that goes on now that the user has decided on its changes. */
  messages: UIMessage[];
  /** Whether there is someone to approve a change. Otherwise the agent only reads, whatever the scope allows. */
  canApprove?: boolean;
  signal?: AbortSignal;
  /** Gets the answer as far as it came, also when it was stopped or failed. */
  onEnd?: (answer: UIMessage) => Promise<void>;
}

function respond(given: Scope, { messages, canApprove, signal }: Turn, writer: Writer): Promise<void> {
  const scope: Scope = canApprove ? given : { ...given, rights: ["read"] };
  const hasModel = aliasFor("chat") !== undefined;
  const last = messages.at(-1);
  writeMetadata(writer, { withoutModel: !hasModel });
  if (hasModel) return answerWithModel(scope, messages, writer, signal);
  if (last?.role !== "user")
    throw new AppError("unavailable", "No language model is set up any more, so nothing was changed.");
  return answerWithoutModel(scope, wordsOf(last), pageAt(metadataOf(last).page), writer);
}

/** The agent's answer as a stream. Chat, `POST /query` and `sentrylens ask` all read this. */
export function answer(scope: Scope, turn: Turn): ReadableStream<UIMessageChunk> {
  allowedProject(scope, "read");
  return createUIMessageStream({
    originalMessages: turn.messages,
    onEnd: ({ responseMessage }) => turn.onEnd?.(responseMessage),
    async execute({ writer }) {
      writer.write({ type: "start" });
      try {
        await respond(scope, turn, writer);
      } catch (error) {
        if (!turn.signal?.aborted) {
          const { message, code } = toAppError(error);
          writeMetadata(writer, { failure: message, failureCode: code });
          return writer.write({ type: "error", errorText: message });
        }
      }
      if (turn.signal?.aborted) writeMetadata(writer, { stopped: true });
      writer.write({ type: "finish" });
    },
  });
}
