"use client";

import { MessageSquare } from "lucide-react";
import dynamic from "next/dynamic";
import { usePathname } from "next/navigation";
import { createContext, type ReactNode, use, useEffect, useRef, useState } from "react";
import { Button } from "@/components/ui/button";
import { links } from "@/lib/links";
import { PageCommand } from "./commands";

// No page pays for chat's code until it is opened.
const SideChat = dynamic(() => import("@/components/chat/side-chat"));

const KEY = "q";

/** "Closed" keeps its conversation. */
type State = "unused" | "open" | "closed";

const PanelContext = createContext<{ state: State; set: (state: State) => void }>({ state: "unused", set() {} });

export function AgentPanelProvider({ slug, children }: { slug: string; children: ReactNode }) {
  const [state, set] = useState<State>("unused");
  // The Chat page may take the conversation further, and the panel's copy would be behind.
  if (usePathname() === links.chat(slug) && state !== "unused") set("unused");
  return <PanelContext value={{ state, set }}>{children}</PanelContext>;
}

export function AgentButton({ slug }: { slug: string }) {
  const { state, set } = use(PanelContext);
  const isOnChat = usePathname() === links.chat(slug);
  const toggle = () => set(state === "open" ? "closed" : "open");
  return (
    <Button
      id="agent-button"
      variant="quiet"
      aria-label="Ask about this page"
      title={`Ask about this page (${KEY})`}
      aria-keyshortcuts={KEY}
      aria-expanded={state === "open"}
      disabled={isOnChat}
      onClick={toggle}
    >
      <MessageSquare />
      {!isOnChat && <PageCommand name="Ask about this page" shortcut={KEY} run={toggle} />}
    </Button>
  );
}

export function AgentPanel({ slug }: { slug: string }) {
  const { state, set } = use(PanelContext);
  const panel = useRef<HTMLElement>(null);
  useEffect(() => void (state === "open" && panel.current?.querySelector("textarea")?.focus()), [state]);
  if (state === "unused") return null;
  function close() {
    set("closed");
    document.getElementById("agent-button")?.focus();
  }
  return (
    <aside
      ref={panel}
      aria-label="Agent"
      hidden={state === "closed"}
      onClick={({ target, currentTarget }) => {
        // Where it covers the whole page, a link would seem to lead nowhere.
        const coversPage = currentTarget.offsetWidth >= innerWidth;
        if (coversPage && target instanceof Element && target.closest("a:not([target])")) set("closed");
      }}
      onKeyDown={(event) => {
        if (event.key === "Escape" && !event.defaultPrevented) close();
        // The page's own keys resolve and ignore issues.
        if (!event.metaKey && !event.ctrlKey) event.stopPropagation();
      }}
      className="z-30 flex w-[30rem] max-w-full shrink-0 flex-col border-l bg-surface max-[1400px]:absolute max-[1400px]:inset-y-0 max-[1400px]:right-0 max-[1400px]:shadow-lg"
    >
      <SideChat slug={slug} close={close} />
    </aside>
  );
}
