import { MatchRow } from "@/components/browse/match-row";
import type { LinkTo } from "@/components/browse/pane";
import { EventExplanation } from "@/components/grouping/event-explanation";
import type { Explanation } from "@/lib/queries/explain-event";
import type { ErrorDetail } from "@/lib/queries/get-error";
import type { Trace } from "@/lib/queries/list-trace";
import type { Match } from "@/lib/queries/search-errors";
import { EventParts } from "./event-parts";
import { EventHeading, type SentryIssues } from "./heading";
import { Part } from "./part";

/** An event, and what else its page shows. */
export interface OpenEvent {
  error: ErrorDetail;
  explanation: Explanation;
  similar: Match[];
  trace?: Trace;
  sentryIssues: SentryIssues;
}

export function ErrorPanel({
  error,
  explanation,
  similar,
  trace,
  sentryIssues,
  slug,
  linkTo,
}: OpenEvent & { slug: string; linkTo: LinkTo }) {
  const { errorId, issue } = error;
  return (
    <article className="pb-6">
      <EventHeading error={error} sentryIssues={sentryIssues} slug={slug} />
      <EventParts error={error} trace={trace} slug={slug} linkTo={(event) => linkTo({ error: event.errorId })} />
      <Part title="Similar issues">
        {similar.length === 0 ? (
          <p className="text-[13px] text-muted">
            {error.embedded ? "No other issue is like this one." : "These appear once this event has been embedded."}
          </p>
        ) : (
          <ol className="divide-y overflow-hidden rounded-md border">
            {similar.map((match) => (
              <MatchRow key={match.errorId} match={match} href={linkTo({ error: match.errorId })} />
            ))}
          </ol>
        )}
      </Part>
      <Part title="Why it is in this issue">
        <EventExplanation {...explanation} slug={slug} issue={issue} errorId={errorId} />
      </Part>
    </article>
  );
}
