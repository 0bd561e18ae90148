import { RowLink } from "@/components/browse/row-link";
import { Time } from "@/components/ui/time";
import type { ConversationSummary } from "@/lib/conversations/read";
import type { FoundTurn } from "@/lib/conversations/search";
import type { ConversationSelection } from "@/lib/links";
import { plural, shorten } from "@/lib/text";
import { SharingMark } from "./sharing-mark";
import { ROLE_NAMES } from "./turns";

interface Listing {
  /** The id of the one that is open. */
  open?: number;
  linkTo: (selection: ConversationSelection) => string;
}

function Title({ title, date }: { title: string; date: Date }) {
  return (
    <span className="flex items-baseline justify-between gap-3">
      <span className="truncate text-[13px] font-medium">{title}</span>
      <span className="text-xs text-muted">
        <Time date={date} />
      </span>
    </span>
  );
}

export function TopicList({
  conversations,
  open,
  linkTo,
}: Listing & { conversations: (ConversationSummary & { topic: string })[] }) {
  const byTopic = Map.groupBy(conversations, ({ topic }) => topic);
  // A heading above one conversation of the same name would only repeat it.
  const groups = Map.groupBy(conversations, ({ topic, title }) =>
    topic === title && byTopic.get(topic)?.length === 1 ? "" : topic,
  );
  return [...groups].map(([topic, members]) => (
    <div key={topic}>
      <h3 className="truncate border-b bg-canvas px-4 py-1.5 text-xs font-medium text-muted">
        {topic || "On topics of their own"}
      </h3>
      <ol className="divide-y border-b">
        {members.map(({ id, title, updatedAt, isShared, turns, owner }) => (
          <li key={id}>
            <RowLink href={linkTo({ id })} current={id === open} className="py-2">
              <Title title={title} date={updatedAt} />
              <span className="mt-0.5 flex items-center gap-2 text-xs text-muted">
                <SharingMark isShared={isShared} />
                <span className="truncate">{owner}</span>
                <span className="ml-auto whitespace-nowrap tabular-nums">{plural(turns, "turn")}</span>
              </span>
            </RowLink>
          </li>
        ))}
      </ol>
    </div>
  ));
}

export function MatchList({ matches, open, linkTo }: Listing & { matches: FoundTurn[] }) {
  return (
    <ol className="divide-y border-b">
      {matches.map(({ turnId, conversationId, title, role, text, createdAt }) => (
        <li key={turnId}>
          <RowLink href={linkTo({ id: conversationId, after: turnId - 1 })} current={turnId === open} className="py-2">
            <Title title={title} date={createdAt} />
            <span className="mt-0.5 line-clamp-3 text-[13px] wrap-anywhere text-muted">
              {ROLE_NAMES[role]}: {shorten(text, 300)}
            </span>
          </RowLink>
        </li>
      ))}
    </ol>
  );
}
