"use client";

import { generateId } from "ai";
import { Maximize2, MessageSquare, Plus, X } from "lucide-react";
import { usePathname } from "next/navigation";
import { useState } from "react";
import { Button, ButtonLink } from "@/components/ui/button";
import { EmptyState } from "@/components/ui/empty-state";
import { links } from "@/lib/links";
import { Chat } from "./chat";
import { QuestionButtons } from "./question-buttons";

const ABOUT_AN_ISSUE = ["Why is this happening?", "Who is affected?", "Is it getting worse?"];
const ABOUT_THE_PROJECT = ["What broke in the last 24 hours?", "What regressed?", "Show the trend of errors"];

/** A conversation beside whatever page is open. Each question carries that page's address. */
export default function SideChat({ slug, close }: { slug: string; close: () => void }) {
  const [{ id, isBegun }, setConversation] = useState(() => ({ id: generateId(), isBegun: false }));
  const questions = /\/issues\/\d+$/.test(usePathname()) ? ABOUT_AN_ISSUE : ABOUT_THE_PROJECT;
  const opening = (ask: (question: string) => void) => (
    <EmptyState
      icon={MessageSquare}
      title="Ask about this page"
      action={<QuestionButtons questions={questions} onPick={ask} />}
    >
      The agent knows what you have open, and stays here as you move on.
    </EmptyState>
  );
  return (
    <>
      <header className="flex items-center gap-0.5 border-b bg-surface py-1.5 pr-2 pl-4">
        <h2 className="mr-auto text-[13px] font-semibold">Agent</h2>
        {isBegun && (
          <>
            <Button variant="quiet" onClick={() => setConversation({ id: generateId(), isBegun: false })}>
              <Plus /> New
            </Button>
            <ButtonLink variant="quiet" href={links.chat(slug, { c: id })}>
              <Maximize2 /> Open in Chat
            </ButtonLink>
          </>
        )}
        <Button variant="quiet" aria-label="Close the agent" onClick={close}>
          <X />
        </Button>
      </header>
      <Chat key={id} id={id} slug={slug} opening={opening} onAsk={() => setConversation({ id, isBegun: true })} />
    </>
  );
}
