import { Bot } from "lucide-react";
import type { ReactNode } from "react";
import { ButtonLink } from "@/components/ui/button";
import { EmptyState } from "@/components/ui/empty-state";
import { links } from "@/lib/links";

/** For a part of the board that nothing has reached yet. */
export function ConnectAgent({ slug, title, children }: { slug: string; title: string; children: ReactNode }) {
  return (
    <EmptyState icon={Bot} title={title} action={<ButtonLink href={links.mcp(slug)}>Connect an agent</ButtonLink>}>
      {children} An agent connects over MCP, with the <code>board</code> tools and a token that may write.
    </EmptyState>
  );
}
