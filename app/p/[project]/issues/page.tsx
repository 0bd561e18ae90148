import { randomUUID } from "node:crypto";
import { redirect } from "next/navigation";
import { type ProjectPageProps, requireProject } from "@/app/_lib/session";
import { EmptyInbox } from "@/components/inbox/empty-inbox";
import { InboxFilters } from "@/components/inbox/inbox-filters";
import { InboxList } from "@/components/inbox/inbox-list";
import { Views } from "@/components/inbox/views";
import { links } from "@/lib/links";
import { hasEvents } from "@/lib/queries/get-project-status";
import { findNamedEvent } from "@/lib/queries/events-around";
import { listInbox, listViews } from "@/lib/queries/inbox";
import { listKnownValues } from "@/lib/queries/tags";
import { rangeOf } from "@/lib/workflow/range";
import { inboxSelectionSchema } from "@/lib/workflow/selection";
import { deleteViewAction, saveViewAction } from "./actions";

export const metadata = { title: "Inbox" };

export default async function InboxPage({ params, searchParams }: ProjectPageProps) {
  const { project, scope } = await requireProject((await params).project);
  const { slug } = project;
  const asked = inboxSelectionSchema.parse(await searchParams);
  const pastedId = /(?:^| )([\w-]{16,})$/.exec(asked.q ?? "")?.[1];
  const named = pastedId && (await findNamedEvent(scope, pastedId));
  if (named) redirect(links.issue(slug, named.issueId, { event: named.errorId }));

  const [list, views, services, environments, isReceiving] = await Promise.all([
    listInbox(scope, asked),
    listViews(scope),
    listKnownValues(scope, "service"),
    listKnownValues(scope, "environment"),
    hasEvents(scope),
  ]);
  const here = { slug, asked };
  return (
    <div className="flex min-w-0 flex-1 flex-col">
      <Views
        {...here}
        views={views}
        save={saveViewAction.bind(null, slug, asked)}
        remove={deleteViewAction.bind(null, slug)}
      />
      <InboxFilters
        {...here}
        dragged={(asked.from ?? asked.to) === undefined ? undefined : rangeOf(asked)}
        services={services}
        environments={environments}
        mistake={list.mistake}
      />
      <InboxList
        key={links.inbox(slug, asked)}
        {...here}
        rendered={{ list, stamp: randomUUID() }}
        empty={!list.mistake && <EmptyInbox {...here} hasEvents={isReceiving} />}
      />
    </div>
  );
}
