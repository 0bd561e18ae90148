import { Inbox } from "lucide-react";
import type { ReactNode } from "react";
import { IfAllowed } from "@/components/shell/rights";
import { ButtonLink } from "@/components/ui/button";
import { EmptyState } from "@/components/ui/empty-state";
import { links } from "@/lib/links";

/** What a page shows in a new project. Its children say what will appear there. */
export function NoEvents({ slug, children }: { slug: string; children: ReactNode }) {
  return (
    <EmptyState
      icon={Inbox}
      title="No events have arrived yet"
      action={
        <IfAllowed to="ingest">
          <ButtonLink variant="primary" href={links.start(slug)}>
            Send events
          </ButtonLink>
        </IfAllowed>
      }
    >
      {children}
    </EmptyState>
  );
}
