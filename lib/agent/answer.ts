import { createUIMessageStream, generateId, type UIMessage, type UIMessageChunk } from "ai";
import type { Page } from "./page";
import { allowedProject, type Scope } from "@/lib/auth/scope";
import { toAppError } from "@/lib/errors";
import { languageModel } from "@/lib/models/language-model";
import type { AnswerMetadata } from "./metadata";
import { answerWithModel } from "./with-model";
import { answerWithoutModel } from "./without-model/answer";

export interface Turn {
  question: string;
  history?: UIMessage[];
  page?: Page;
  signal?: AbortSignal;
  /** Gets the answer as far as it came, also when it was stopped or failed. */
  onEnd?: (answer: UIMessage) => Promise<void>;
}

export function textMessage(role: "user" | "assistant", text: string): UIMessage {
  return { id: generateId(), role, parts: [{ type: "text", text }] };
}

/** The agent's answer as a stream. Chat, `POST /query` and `sentrylens ask` all read this. */
export function answer(
  scope: Scope,
  { question, history = [], page, signal, onEnd }: Turn,
): ReadableStream<UIMessageChunk> {
  allowedProject(scope, "read");
  const model = languageModel();
  const messages = [...history, textMessage("user", question)];
  return createUIMessageStream({
    originalMessages: messages,
    onEnd: ({ responseMessage }) => onEnd?.(responseMessage),
    async execute({ writer }) {
      const note = (messageMetadata: AnswerMetadata) => writer.write({ type: "message-metadata", messageMetadata });
      writer.write({ type: "start" });
      note({ withoutModel: model === null });
      try {
        await (model
          ? answerWithModel(model, scope, messages, writer, signal)
          : answerWithoutModel(scope, question, page, writer));
        if (signal?.aborted) note({ stopped: true });
        writer.write({ type: "finish" });
      } catch (error) {
        const { message } = toAppError(error);
        note({ failure: message });
        writer.write({ type: "error", errorText: message });
      }
    },
  });
}
