"use client";

import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { Command as CommandIcon } from "lucide-react";
import { useRouter } from "next/navigation";
import { useDeferredValue, useEffect, useEffectEvent, useState } from "react";
import { fetchInbox } from "@/components/inbox/fetch";
import { Button } from "@/components/ui/button";
import { type Choice, Chooser } from "@/components/ui/chooser";
import type { ProjectLink } from "@/lib/auth/membership";
import { links } from "@/lib/links";
import { type Command, useCommands } from "./commands";
import { mainPages, settingsPages } from "./pages";
import { useRight } from "./rights";
import { useKey } from "./use-key";

const ISSUES_OFFERED = 6;

interface Props {
  slug: string;
  projects: ProjectLink[];
}

function OpenPalette({ slug, projects, commands, close }: Props & { commands: Command[]; close: () => void }) {
  const router = useRouter();
  const [text, setText] = useState("");
  const q = useDeferredValue(text.trim()).replace(/^(?:issue )?(\d{1,9})$/i, "issue:$1");
  const { data } = useQuery({
    queryKey: ["palette", slug, q],
    queryFn: ({ signal }) => fetchInbox(slug, { q }, signal),
    enabled: q.length > 1,
    placeholderData: keepPreviousData,
  });
  const goTo = (group: string, name: string, href: string): Choice => ({ group, name, run: () => router.push(href) });
  const pages = {
    ...mainPages(slug, useRight("ingest")),
    ...settingsPages(slug, useRight("admin")),
    Findings: links.findings(slug),
    Agents: links.agents(slug),
    Conversations: links.conversations(slug),
    "Delivery log": links.deliveries(slug),
    Account: links.account(slug),
  };
  const found = q.length > 1 ? (data?.issues.slice(0, ISSUES_OFFERED) ?? []) : [];
  const searches = [
    ...found.map(({ id, title }) => goTo("Issues", `${title} (${id})`, links.issue(slug, id))),
    goTo("Search", `Search issues for “${text}”`, links.inbox(slug, { q })),
    goTo("Search", `Ask the agent “${text}”`, links.chat(slug, { ask: text })),
  ];
  const choices = [
    ...commands.map((command) => ({ ...command, group: "On this page" })),
    ...Object.entries(pages).map(([name, href]) => goTo("Go to", name, href)),
    ...projects.flatMap((project) =>
      project.slug === slug ? [] : goTo("Switch to", `${project.name} (${project.slug})`, links.project(project.slug)),
    ),
  ];
  return (
    <Chooser
      title="Commands"
      placeholder="A command, a page or an issue"
      choices={choices}
      fromText={() => searches}
      onType={setText}
      close={close}
    />
  );
}

export function Palette(props: Props) {
  const registered = useCommands();
  const [commands, setCommands] = useState<Command[] | null>(null);
  const open = () => setCommands([...registered].sort((a, b) => Number(!a.isMain) - Number(!b.isMain)));
  useKey("?", open);
  const onKey = useEffectEvent((event: KeyboardEvent) => {
    if (event.key !== "k" || !(event.metaKey || event.ctrlKey)) return;
    event.preventDefault();
    if (commands) setCommands(null);
    else if (!document.querySelector("dialog[open]")) open();
  });
  useEffect(() => {
    const listener = (event: KeyboardEvent) => onKey(event);
    addEventListener("keydown", listener);
    return () => removeEventListener("keydown", listener);
  }, []);
  return (
    <>
      <Button
        variant="quiet"
        aria-label="Commands"
        title="Commands (Ctrl K)"
        aria-keyshortcuts="Control+K Meta+K"
        onClick={open}
        className="gap-0.5!"
      >
        <CommandIcon /> <span className="max-sm:hidden">K</span>
      </Button>
      {commands && <OpenPalette {...props} commands={commands} close={() => setCommands(null)} />}
    </>
  );
}
