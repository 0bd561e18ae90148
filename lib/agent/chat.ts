import { consumeStream, type UIMessage, type UIMessageChunk } from "ai";
import { appendMessage, type Decision, recordDecisions, replaceMessage } from "@/lib/conversations/chat-turns";
import type { Scope } from "@/lib/auth/scope";
import { listMessages } from "@/lib/conversations/chats";
import { projectRules } from "@/lib/queries/project-rules";
import { answer } from "./answer";
import { questionMessage } from "./messages";

/** What the user sends: a question, or their word on the changes that the last answer asked for. */
export type Said = { question: string; page?: string } | { decisions: Decision[] };

/** One turn of a stored conversation. Its history comes from the database, never from the client. */
export async function chat(
  scope: Scope,
  id: string,
  said: Said,
  signal: AbortSignal,
): Promise<ReadableStream<UIMessageChunk>> {
  let store: (message: UIMessage) => Promise<void>;
  if ("question" in said) {
    store = (message) => appendMessage(scope, id, message);
    // A pasted log may hold a secret.
    await store(questionMessage((await projectRules(scope)).redact(said.question), said.page));
  } else {
    const rowId = await recordDecisions(scope, id, said.decisions);
    store = (message) => replaceMessage(scope, rowId, message);
  }
  const messages = await listMessages(scope, id);
  const [forClient, toTheEnd] = answer(scope, {
    messages,
    conversation: id,
    isWatched: true,
    signal,
    onEnd: store,
  }).tee();
  // The client stops reading when the user stops the answer. This reads on, so that what was said is still stored.
  void consumeStream({ stream: toTheEnd, onError: (error) => console.error("An answer could not be stored:", error) });
  return forClient;
}
