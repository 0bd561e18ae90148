import type { ReactNode } from "react";
import { Tabs } from "@/components/ui/tabs";
import type { Scope } from "@/lib/auth/scope";
import { links } from "@/lib/links";
import { countProposals } from "@/lib/memory/proposals";
import { formatCount } from "@/lib/text";

interface Props {
  scope: Scope;
  slug: string;
  current: "Entries" | "Conversations" | "Proposals" | "Settings";
  /** From a page that lists the proposals, so that one which comes meanwhile is not counted without being shown. */
  listed?: number;
  children: ReactNode;
}

/** Not a layout, which would keep its count while the user moves between the tabs. */
export async function MemoryFrame({ scope, slug, current, listed, children }: Props) {
  const proposals = listed ?? (await countProposals(scope));
  const pages = {
    Entries: links.memory(slug),
    Conversations: links.conversations(slug),
    Proposals: links.proposals(slug),
    ...(scope.rights.includes("admin") && { Settings: links.memorySettings(slug) }),
  };
  const tabs = Object.entries(pages).map(([name, href]) => ({
    name: name === "Proposals" && proposals > 0 ? `${name} (${formatCount(proposals)})` : name,
    href,
    current: name === current,
  }));
  return (
    <div className="flex min-w-0 flex-1 flex-col bg-surface">
      <div className="flex min-h-12.25 flex-wrap items-center gap-x-4 gap-y-2 border-b px-2 py-2 sm:px-4">
        <h1 className="font-semibold max-sm:sr-only">Memory</h1>
        <Tabs label="Memory" tabs={tabs} />
      </div>
      {children}
    </div>
  );
}
