"use client";

import { useChat } from "@ai-sdk/react";
import { DefaultChatTransport, lastAssistantMessageIsCompleteWithApprovalResponses, type UIMessage } from "ai";
import { LoaderCircle } from "lucide-react";
import { useRouter } from "next/navigation";
import { type ReactNode, useEffect, useRef, useState } from "react";
import { z } from "zod";
import { Notice } from "@/components/ui/notice";
import { metadataOf } from "@/lib/agent/metadata";
import { citableIds } from "./citations";
import { Composer } from "./composer";
import { Message } from "./message";

interface Props {
  id: string;
  slug: string;
  stored?: UIMessage[];
  draft?: string;
  /** What is shown before the first question. */
  opening: (ask: (question: string) => void) => ReactNode;
  onAsk: () => void;
}

/** A refused request arrives as an error whose message is the body. */
function explain({ message }: Error): string {
  try {
    return z.object({ error: z.object({ message: z.string() }) }).parse(JSON.parse(message)).error.message;
  } catch {
    return "The connection to the server was lost. Ask again.";
  }
}

/** The server has the tables already. */
const withoutResults = ({ role, parts }: UIMessage) => ({
  role,
  parts: parts.map((part) => (part.type === "dynamic-tool" ? { approval: part.approval } : part)),
});

export function Chat({ id, slug, stored, draft = "", opening, onAsk }: Props) {
  const router = useRouter();
  const [waitingFor, setWaitingFor] = useState<string | null>(null);
  const [transport] = useState(
    () =>
      new DefaultChatTransport({
        api: `/api/chat?project=${slug}`,
        prepareSendMessagesRequest: ({ messages }) => ({
          body: { id, messages: messages.slice(-1).map(withoutResults), page: location.pathname + location.search },
        }),
      }),
  );
  const { messages, sendMessage, setMessages, addToolApprovalResponse, status, stop, error } = useChat({
    id,
    transport,
    messages: stored,
    sendAutomaticallyWhen: lastAssistantMessageIsCompleteWithApprovalResponses,
    onData: ({ data }) => setWaitingFor(typeof data === "string" ? data : null),
    onFinish({ isDisconnect }) {
      setWaitingFor(null);
      // Brings a new conversation into the list, and an approved change into the page beside this.
      if (!isDisconnect) router.refresh();
    },
  });
  const busy = status === "submitted" || status === "streaming";
  const last = messages.at(-1);

  // The list grows from the bottom, so it follows the answer by itself until the user scrolls up.
  const scroller = useRef<HTMLDivElement>(null);
  useEffect(() => void scroller.current?.scrollTo({ top: 0 }), [messages.length]);

  // Each button here goes away once pressed. With the focus lost, the next words would be the page's own keys.
  const [box, setBox] = useState<HTMLTextAreaElement | null>(null);
  const keepFocus = () => box?.focus();

  function decide(id: string, approved: boolean) {
    keepFocus();
    void addToolApprovalResponse({ id, approved });
  }

  function ask(text: string) {
    keepFocus();
    onAsk();
    void sendMessage({ text });
  }

  async function stopAnswer() {
    keepFocus();
    await stop();
    setMessages((all) =>
      all.map((message) => (message === all.at(-1) ? { ...message, metadata: { stopped: true } } : message)),
    );
  }

  const citable = citableIds(messages);
  return (
    <div className="flex min-h-0 min-w-0 flex-1 flex-col bg-surface">
      <div ref={scroller} className="relative flex flex-1 flex-col-reverse overflow-y-auto">
        {messages.length === 0 ? (
          opening(ask)
        ) : (
          <div
            role="log"
            aria-label="Conversation"
            aria-busy={busy}
            className="mx-auto mb-auto grid w-full max-w-4xl grid-cols-1 gap-6 px-4 py-8"
          >
            {messages.map((message) => (
              <Message
                key={message.id}
                message={message}
                slug={slug}
                citable={citable}
                active={busy && message === last}
                decide={message === last ? decide : undefined}
              />
            ))}
            {busy && (
              <p className="flex items-center gap-2 text-[13px] text-muted">
                <LoaderCircle
                  role="img"
                  aria-label="Answering"
                  aria-hidden={false}
                  className="size-4 shrink-0 animate-spin"
                />
                {waitingFor && `${waitingFor}. Waiting…`}
              </p>
            )}
            {error && !metadataOf(last).failure && <Notice tone="error">{explain(error)}</Notice>}
          </div>
        )}
      </div>
      <Composer ref={setBox} draft={draft} busy={busy} onAsk={ask} onStop={() => void stopAnswer()} />
    </div>
  );
}
