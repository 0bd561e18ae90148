import { consumeStream, type UIMessage, type UIMessageChunk } from "ai";
import { appendMessage } from "@/lib/actions/conversations";
import type { Scope } from "@/lib/auth/scope";
import { listMessages } from "@/lib/queries/conversations";
import { answer, textMessage } from "./answer";

/** One turn of a stored conversation. Its history comes from the database, never from the client. */
export async function chat(
  scope: Scope,
  conversationId: string,
  question: string,
  signal: AbortSignal,
): Promise<ReadableStream<UIMessageChunk>> {
  const history = await listMessages(scope, conversationId);
  await appendMessage(scope, conversationId, textMessage("user", question));
  const onEnd = (message: UIMessage) => appendMessage(scope, conversationId, message);
  const [forClient, toTheEnd] = answer(scope, { question, history, signal, onEnd }).tee();
  // The client stops reading when the user stops the answer. This reads on, so that what was said is still stored.
  void consumeStream({ stream: toTheEnd, onError: (error) => console.error("An answer could not be stored:", error) });
  return forClient;
}
