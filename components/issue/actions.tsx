"use client";

import { ChevronLeft, MessageSquare } from "lucide-react";
import { useRouter } from "next/navigation";
import { PageCommand } from "@/components/shell/commands";
import { useTriage } from "@/components/triage/triage";
import { TriageButtons } from "@/components/triage/triage-buttons";
import { Button, ButtonLink } from "@/components/ui/button";
import { CopyButton } from "@/components/ui/copy-button";
import { links } from "@/lib/links";
import type { Status } from "@/lib/workflow/state";

/** To the search and the row that the user came from. */
export function BackToInbox({ slug }: { slug: string }) {
  const router = useRouter();
  const { lastInboxRef } = useTriage();
  const back = () => router.push(lastInboxRef.current?.href ?? links.inbox(slug));
  return (
    <Button
      variant="quiet"
      aria-label="Back to the inbox"
      aria-keyshortcuts="Escape"
      onClick={back}
      className="-ml-2.5 gap-0.5! pl-1!"
    >
      <ChevronLeft /> Inbox
      <PageCommand name="Back to the inbox" shortcut="Escape" run={back} />
    </Button>
  );
}

export function IssueActions({
  slug,
  id,
  title,
  status,
  markdown,
}: {
  slug: string;
  id: number;
  title: string;
  status: Status;
  markdown: string;
}) {
  const router = useRouter();
  const ask = links.chat(slug, { ask: `What is behind issue ${id}, and how do I fix it?` });
  return (
    <>
      <CopyButton text={markdown} what="as Markdown" isNamed shortcut="y" />
      <ButtonLink variant="quiet" href={ask}>
        <MessageSquare /> Ask the agent
      </ButtonLink>
      <PageCommand name="Ask the agent about it" run={() => router.push(ask)} />
      <TriageButtons target={{ issueIds: [id], name: `“${title}”` }} statuses={[status]} />
    </>
  );
}
