import { MessagesSquare } from "lucide-react";
import { type ProjectPageProps, requireProject } from "@/app/_lib/session";
import { Pane, PaneHeading } from "@/components/browse/pane";
import { SearchNote } from "@/components/knowledge/search-note";
import { ConversationFilters } from "@/components/memory/conversation-filters";
import { ConversationHeader } from "@/components/memory/conversation-header";
import { MatchList, TopicList } from "@/components/memory/conversation-lists";
import { Turns } from "@/components/memory/turns";
import { MoveFocus } from "@/components/shell/move-focus";
import { ButtonLink } from "@/components/ui/button";
import { EmptyState } from "@/components/ui/empty-state";
import { NoMatch } from "@/components/ui/no-match";
import { type ConversationSelection, links } from "@/lib/links";
import { formatCount } from "@/lib/text";
import { deleteConversationAction, shareAction } from "../actions";
import { MemoryFrame } from "../frame";
import { loadConversations, loadTurns, selectionSchema } from "./load";

export const metadata = { title: "Conversations" };

export default async function ConversationsPage({ params, searchParams }: ProjectPageProps) {
  const { project, scope } = await requireProject((await params).project);
  const { slug } = project;
  const { id: askedId, after, ...filters } = selectionSchema.parse(await searchParams);
  const { conversations, total, query, matches } = await loadConversations(scope, filters);
  const id = askedId ?? conversations[0]?.id;
  const open = id === undefined ? undefined : await loadTurns(scope, id, after);
  const linkTo = (selection: ConversationSelection) => links.conversations(slug, { ...filters, ...selection });

  if (total === 0 && !Object.values(filters).some(Boolean))
    return (
      <MemoryFrame scope={scope} slug={slug} current="Conversations">
        <EmptyState
          icon={MessagesSquare}
          title="No conversations yet"
          action={<ButtonLink href={links.chat(slug)}>Open Chat</ButtonLink>}
        >
          Your chats are kept here, with those that others share and those that your agents store with{" "}
          <code>append_conversation</code>. Yours are private until you share them.
        </EmptyState>
      </MemoryFrame>
    );
  return (
    <MemoryFrame scope={scope} slug={slug} current="Conversations">
      <MoveFocus />
      <div className="grid min-h-0 flex-1 grid-cols-1 lg:grid-cols-[28rem_minmax(0,1fr)]">
        <Pane label="Conversations" onNarrow={askedId === undefined}>
          <ConversationFilters slug={slug} {...filters} />
          <PaneHeading title={matches ? "Closest turns" : "By topic"}>
            {!matches && conversations.length < total && `The latest ${formatCount(conversations.length)} of `}
            {formatCount(total)}
          </PaneHeading>
          <SearchNote note={query?.note} />
          {total === 0 ? (
            <NoMatch what="conversations" q={filters.q} all={links.conversations(slug)} />
          ) : matches ? (
            <MatchList matches={matches} open={open?.turns[0]?.id} linkTo={linkTo} />
          ) : (
            <TopicList conversations={conversations} open={id} linkTo={linkTo} />
          )}
        </Pane>
        <Pane
          key={`${id} ${after}`}
          label="Conversation"
          onNarrow={askedId !== undefined}
          back={{ name: "Conversations", href: linkTo({}) }}
        >
          {open ? (
            <div className="grid max-w-4xl grid-cols-1 gap-4 p-4 lg:p-6">
              <ConversationHeader
                slug={slug}
                conversation={open.conversation}
                share={shareAction.bind(null, slug)}
                remove={deleteConversationAction.bind(null, slug)}
              />
              <Turns {...open} linkTo={(after) => linkTo({ id, after })} />
            </div>
          ) : (
            total > 0 && <p className="m-auto text-muted">Choose a turn to read on from there.</p>
          )}
        </Pane>
      </div>
    </MemoryFrame>
  );
}
