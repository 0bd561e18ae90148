import { Braces, ScrollText } from "lucide-react";
import { MatchRow } from "@/components/browse/match-row";
import type { LinkTo } from "@/components/browse/pane";
import { EventExplanation } from "@/components/grouping/event-explanation";
import { ButtonLink } from "@/components/ui/button";
import { CopyButton } from "@/components/ui/copy-button";
import { Facts } from "@/components/ui/facts";
import { Notice } from "@/components/ui/notice";
import { RawText } from "@/components/ui/raw-text";
import { links } from "@/lib/links";
import type { Explanation } from "@/lib/queries/explain-event";
import type { ErrorDetail } from "@/lib/queries/get-error";
import type { Trace } from "@/lib/queries/list-trace";
import type { Match } from "@/lib/queries/search-errors";
import { Breadcrumbs } from "./breadcrumbs";
import { EventHeading, type SentryIssues } from "./heading";
import { Part } from "./part";
import { StackTrace } from "./stack-trace";
import { ContextsPart, RequestPart, ThreadsPart } from "./surroundings";
import { TraceEvents } from "./trace";
import { UnresolvedNotice } from "./unresolved";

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
  const { errorId, issue, stackTrace, raw, tags, user = {}, notes, surroundings } = error;
  const { breadcrumbs = [], sdk, logged } = surroundings ?? {};
  const isLog = error.kind === "log";
  return (
    <article className="pb-6">
      <EventHeading error={error} sentryIssues={sentryIssues} slug={slug} linkTo={linkTo} />
      {notes.length > 0 && (
        <section aria-label="Notes" className="px-5 pt-4">
          <Notice tone="info">
            {notes.map((note) => (
              <p key={note}>{note}</p>
            ))}
          </Notice>
        </section>
      )}
      {raw !== undefined && (
        <Part title="Raw lines" action={<CopyButton text={raw} what="raw lines" />}>
          <RawText className="rounded-md border bg-canvas p-3">{raw}</RawText>
          <ButtonLink href={links.logs(slug, { pattern: issue.id })} className="justify-self-start">
            <ScrollText /> Open the pattern in Logs
          </ButtonLink>
        </Part>
      )}
      {logged && logged !== error.message && (
        <Part title="Logged with it">
          <RawText>{logged}</RawText>
        </Part>
      )}
      {(!isLog || stackTrace) && (
        <Part title="Stack trace" action={stackTrace && <CopyButton text={stackTrace} what="stack trace" />}>
          <UnresolvedNotice unresolved={error.unresolved} slug={slug} />
          <StackTrace error={error} />
        </Part>
      )}
      {trace && trace.events.length > 1 && <TraceEvents trace={trace} open={error} linkTo={linkTo} />}
      {breadcrumbs.length > 0 && <Breadcrumbs crumbs={breadcrumbs} moment={error.timestamp} />}
      <RequestPart request={surroundings?.request} />
      {Object.keys(user).length > 0 && (
        <Part title="User">
          <Facts facts={Object.entries(user)} />
        </Part>
      )}
      {isLog && Object.keys(tags).length > 0 && (
        <Part title="Attributes">
          <Facts facts={Object.entries(tags)} />
        </Part>
      )}
      <Part
        title="Details"
        action={
          !isLog && (
            <ButtonLink variant="quiet" href={links.original(slug, errorId)} target="_blank">
              <Braces /> Original
            </ButtonLink>
          )
        }
      >
        <Facts
          facts={[
            [isLog ? "event id" : "error id", errorId],
            ["trace id", error.traceId],
            ["level", isLog && error.level],
            ["format", isLog && (error.format ?? "not parsed")],
            ["platform", error.platform],
            ["release", error.release],
            ["dist", error.dist],
            ["environment", error.environment],
            ...Object.entries({ ...(!isLog && tags), service: error.service }),
            ["sent by", [sdk?.name, sdk?.version].filter(Boolean).join(" ")],
          ]}
        />
      </Part>
      {surroundings && <ContextsPart {...surroundings} />}
      <ThreadsPart threads={surroundings?.threads} platform={error.platform} />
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
