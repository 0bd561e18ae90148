import { MessageSquare, ScrollText } from "lucide-react";
import Link from "next/link";
import type { ReactNode } from "react";
import { EventExplanation } from "@/components/grouping/event-explanation";
import { ButtonLink } from "@/components/ui/button";
import { CopyButton } from "@/components/ui/copy-button";
import { Facts } from "@/components/ui/facts";
import { RawText } from "@/components/ui/raw-text";
import { SeverityBadge } from "@/components/ui/severity";
import { Time } from "@/components/ui/time";
import { links } from "@/lib/links";
import type { Explanation } from "@/lib/queries/explain-event";
import type { ErrorDetail } from "@/lib/queries/get-error";
import type { Match } from "@/lib/queries/search-errors";
import { plural } from "@/lib/text";
import { MatchRow } from "./match-row";
import type { LinkTo } from "./pane";
import { StackTrace } from "./stack-trace";

function Part({ title, action, children }: { title: string; action?: ReactNode; children: ReactNode }) {
  return (
    <section aria-label={title} className="px-5 pt-3 pb-2">
      <div className="mb-1 flex h-7 items-center justify-between">
        <h3 className="caption">{title}</h3>
        {action}
      </div>
      {children}
    </section>
  );
}

export function ErrorPanel({
  error,
  explanation,
  similar,
  slug,
  linkTo,
}: {
  error: ErrorDetail;
  explanation: Explanation;
  similar: Match[];
  slug: string;
  linkTo: LinkTo;
}) {
  const { errorId, errorType, message, issue, stackTrace, raw, tags } = error;
  const isLog = error.kind === "log";
  return (
    <article className="pb-6">
      <header className="grid grid-cols-1 gap-2 border-b px-5 py-4">
        <div className="flex items-start justify-between gap-3">
          <h2 className="text-base leading-snug font-semibold wrap-anywhere">
            {errorType || (isLog ? "Log record" : "Message")}
          </h2>
          <ButtonLink href={links.chat(slug, { ask: `How do I fix error \`${errorId}\`?` })} className="-my-1">
            <MessageSquare /> Ask the agent
          </ButtonLink>
        </div>
        {message && (
          <p
            tabIndex={message.length > 300 ? 0 : undefined}
            className="max-h-40 overflow-y-auto font-mono text-[13px] leading-5 wrap-anywhere whitespace-pre-wrap [font-variant-ligatures:none]"
          >
            {message.trim()}
          </p>
        )}
        <p className="flex flex-wrap items-center gap-x-3 gap-y-1 text-xs text-muted">
          <SeverityBadge severity={error.severity} />
          <Time date={error.timestamp} exact />
          <span>
            <Link href={linkTo({ issue: issue.id })} prefetch={false} className="link">
              Issue {issue.id}
            </Link>
            : {plural(issue.count, "event")}, first seen <Time date={issue.firstSeen} />
          </span>
        </p>
      </header>
      {raw !== undefined && (
        <Part title="Raw lines" action={<CopyButton text={raw} what="raw lines" />}>
          <RawText className="rounded-md border bg-canvas p-3">{raw}</RawText>
          <ButtonLink href={links.logs(slug, { pattern: issue.id })} className="mt-2">
            <ScrollText /> Open the pattern in Logs
          </ButtonLink>
        </Part>
      )}
      {(!isLog || stackTrace) && (
        <Part title="Stack trace" action={stackTrace && <CopyButton text={stackTrace} what="stack trace" />}>
          <StackTrace error={error} />
        </Part>
      )}
      {isLog && Object.keys(tags).length > 0 && (
        <Part title="Attributes">
          <Facts facts={Object.entries(tags)} />
        </Part>
      )}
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
      <Part title="Details">
        <Facts
          facts={[
            [isLog ? "event id" : "error id", errorId],
            ["trace id", error.traceId],
            ["level", isLog && error.level],
            ["format", isLog && (error.format ?? "not parsed")],
            ["platform", error.platform],
            ["release", error.release],
            ["environment", error.environment],
            ...Object.entries({ ...(!isLog && tags), service: error.service }),
          ]}
        />
      </Part>
      <Part title="Why it is in this issue">
        <EventExplanation {...explanation} slug={slug} issue={issue} errorId={errorId} />
      </Part>
    </article>
  );
}
