import type { ReactNode } from "react";
import { IssueBadges } from "@/components/triage/issue-badges";
import { Pattern } from "@/components/ui/pattern";
import { SeverityBadge } from "@/components/ui/severity";
import { Time } from "@/components/ui/time";
import type { IssueDetail } from "@/lib/queries/issue-detail";
import { plural } from "@/lib/text";
import { describeSpike, type IssueRow } from "@/lib/workflow/issue-row";
import { BackToInbox, IssueActions } from "./actions";

/** What the status means for the events still to come. */
function Terms({ issue }: { issue: IssueDetail }) {
  const { status, resolvedRelease, inNextRelease, ignoredUntil, ignoredUntilCount, statusSince, count } = issue;
  if (status === "regressed")
    return (
      statusSince && (
        <span>
          Came back <Time date={statusSince} />
        </span>
      )
    );
  if (status === "ignored" && ignoredUntil)
    return (
      <span>
        Until <Time date={ignoredUntil} exact />
      </span>
    );
  if (status === "ignored")
    return (
      <span>
        {ignoredUntilCount ? `Until ${plural(Math.max(1, ignoredUntilCount - count), "more event")}` : "For good"}
      </span>
    );
  if (status !== "resolved") return null;
  const from =
    resolvedRelease &&
    (inNextRelease ? ` from a release after ${resolvedRelease}` : ` from ${resolvedRelease} or later`);
  return <span className="wrap-anywhere">A new event{from} opens it again</span>;
}

export function IssueHeader({
  slug,
  issue,
  spike,
  markdown,
  children,
}: {
  slug: string;
  issue: IssueDetail;
  spike: IssueRow["spike"];
  markdown: string;
  /** Further actions. */
  children: ReactNode;
}) {
  const { id, title, status, severity, service, places, kind, fixNote, secondOpinion } = issue;
  return (
    <header className="grid grid-cols-1 gap-2 border-b px-5 pt-2 pb-3">
      <div className="flex flex-wrap items-center gap-1.5">
        <BackToInbox slug={slug} />
        <span className="mr-auto text-[13px] text-muted">Issue {id}</span>
        {children}
        <IssueActions slug={slug} id={id} title={title} status={status} markdown={markdown} />
      </div>
      <h1 className="text-lg leading-snug font-semibold tracking-tight wrap-anywhere">
        <Pattern text={title} />
      </h1>
      <p className="flex flex-wrap items-center gap-x-3 gap-y-1 text-xs text-muted">
        <SeverityBadge severity={severity} />
        <IssueBadges status={status} isNew={issue.isNew} spike={spike} />
        <Terms issue={issue} />
        {spike && <span>{describeSpike(spike)}</span>}
        {kind === "log" && <span>log</span>}
        {service && <span className="wrap-anywhere">{service}</span>}
        {places[0] && <code className="wrap-anywhere">{places[0]}</code>}
      </p>
      {secondOpinion && (
        <p className="text-[13px] wrap-anywhere text-muted">
          A model would rate this {secondOpinion.severity}: {secondOpinion.reason} A severity rule in Settings can
          change it.
        </p>
      )}
      {fixNote && (
        <p title={fixNote} className="line-clamp-3 border-l-2 border-accent pl-2.5 text-[13px] wrap-anywhere">
          <span className="text-muted">{status === "resolved" ? "The fix:" : "The last fix:"}</span> {fixNote}
        </p>
      )}
    </header>
  );
}
