import { ArrowUpRight, MessageSquare } from "lucide-react";
import Link from "next/link";
import { Badge } from "@/components/ui/badge";
import { ButtonLink } from "@/components/ui/button";
import { SeverityBadge } from "@/components/ui/severity";
import { Time } from "@/components/ui/time";
import { links } from "@/lib/links";
import type { ErrorDetail } from "@/lib/queries/get-error";
import type { listSentryIssues } from "@/lib/queries/list-sentry-issues";
import { formatCount, plural } from "@/lib/text";

export type SentryIssues = Awaited<ReturnType<typeof listSentryIssues>>;

interface Props {
  error: ErrorDetail;
  sentryIssues: SentryIssues;
  slug: string;
}

export function SentryLink({ id, shortId, url, status }: SentryIssues[number]) {
  const name = `${shortId ?? `Issue ${id}`} in Sentry${status === "open" ? "" : `, ${status}`}`;
  if (!url) return <span>{name}</span>;
  return (
    <a href={url} target="_blank" rel="noreferrer" title={url} className="inline-flex items-center gap-0.5 link">
      {name} <ArrowUpRight className="size-3" />
    </a>
  );
}

export function EventMessage({ message }: { message: string }) {
  if (!message) return null;
  return (
    <p
      tabIndex={message.length > 300 ? 0 : undefined}
      className="max-h-40 overflow-y-auto font-mono text-[13px] leading-5 wrap-anywhere whitespace-pre-wrap [font-variant-ligatures:none]"
    >
      {message.trim()}
    </p>
  );
}

export function EventHeading({ error, sentryIssues, slug }: Props) {
  const { errorId, errorType, message, issue, exceptions } = error;
  const kindName = error.kind === "log" ? "Log record" : message.trim() ? "Message" : "Error without a message";
  return (
    <header className="grid grid-cols-1 gap-2 border-b px-5 py-4">
      <div className="flex items-start justify-between gap-3">
        <h2 className="text-base leading-snug font-semibold wrap-anywhere">{errorType || kindName}</h2>
        <ButtonLink href={links.chat(slug, { ask: `How do I fix error \`${errorId}\`?` })} className="-my-1">
          <MessageSquare /> Ask the agent
        </ButtonLink>
      </div>
      <EventMessage message={message} />
      <p className="flex flex-wrap items-center gap-x-3 gap-y-1 text-xs text-muted">
        <SeverityBadge severity={error.severity} />
        {exceptions.some(({ isUnhandled }) => isUnhandled) && <Badge isLoud>unhandled</Badge>}
        <Time date={error.timestamp} exact />
        <span>
          <Link href={links.issue(slug, issue.id, { event: errorId })} prefetch={false} className="link">
            Issue {issue.id}
          </Link>
          : {plural(issue.count, "event")}
          {issue.unstored > 0 && `, ${formatCount(issue.count - issue.unstored)} of them stored`}, first seen{" "}
          <Time date={issue.firstSeen} />
        </span>
        {issue.status !== "open" && <Badge isLoud>{issue.status}</Badge>}
        {sentryIssues.map((each) => (
          <SentryLink key={each.id} {...each} />
        ))}
      </p>
    </header>
  );
}
