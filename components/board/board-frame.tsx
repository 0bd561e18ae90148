import type { ReactNode } from "react";
import { PageTabs } from "@/components/ui/tabs";
import { links } from "@/lib/links";

interface Props {
  slug: string;
  isAdmin: boolean;
  current: "Tasks" | "Findings" | "Agents" | "Settings";
  /** Filters and buttons. */
  tools?: ReactNode;
  children: ReactNode;
}

/** The heading and tabs, which stay in one place on all of the board's pages. */
export function BoardFrame({ slug, isAdmin, current, tools, children }: Props) {
  const pages = {
    Tasks: links.board(slug),
    Findings: links.findings(slug),
    Agents: links.agents(slug),
    ...(isAdmin && { Settings: links.boardSettings(slug) }),
  };
  return (
    <div className="flex min-w-0 flex-1 flex-col">
      <header className="flex flex-wrap items-center gap-x-4 gap-y-2 border-b bg-surface px-4 py-2">
        <h1 className="leading-8 font-semibold">Board</h1>
        <PageTabs label="Board" pages={pages} current={current} />
        {tools && <div className="flex flex-wrap items-center gap-2 max-md:w-full md:ml-auto">{tools}</div>}
      </header>
      {children}
    </div>
  );
}

/** A body that is read from top to bottom. */
export function BoardColumn({ children }: { children: ReactNode }) {
  return (
    <div className="relative flex-1 overflow-y-auto">
      <div className="mx-auto grid max-w-4xl grid-cols-1 gap-5 px-4 py-6">{children}</div>
    </div>
  );
}
