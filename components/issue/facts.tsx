import Link from "next/link";
import type { ReactNode } from "react";
import { type SentryIssues, SentryLink } from "@/components/event/heading";
import { Time } from "@/components/ui/time";
import { links } from "@/lib/links";
import type { IssueDetail } from "@/lib/queries/issue-detail";
import { formatCount, plural } from "@/lib/text";
import { Aside } from "./aside";

export function IssueFacts({
  slug,
  issue,
  sentryIssues,
}: {
  slug: string;
  issue: IssueDetail;
  sentryIssues: SentryIssues;
}) {
  const { id, count, unstored, users, releases } = issue;
  const link = (href: string, text: string) => (
    <Link href={href} prefetch={false} className="link">
      {text}
    </Link>
  );
  const seen = (date: Date, version?: string) => (
    <>
      <Time date={date} /> {version && <>in {link(links.releases(slug, { version }), version)}</>}
    </>
  );
  const facts: [string, ReactNode][] = [
    [
      "Events",
      <>
        {link(links.browse(slug, { issue: id }), formatCount(count))}
        {unstored > 0 && `, ${formatCount(count - unstored)} of them stored`}
      </>,
    ],
    ["Users", users > 0 ? formatCount(users) : "None named"],
    ["First seen", seen(issue.firstSeen, releases?.first)],
    ["Last seen", seen(issue.lastSeen, releases?.last)],
    ["Assignee", issue.assignee?.name ?? "Nobody"],
    ["Grouping", link(links.issueGrouping(slug, id), plural(issue.fingerprints, "fingerprint"))],
    ...sentryIssues.map((each): [string, ReactNode] => ["Sentry", <SentryLink key={each.id} {...each} />]),
  ];
  return (
    <Aside title="Reach">
      <dl className="grid grid-cols-[5rem_minmax(0,1fr)] gap-x-3 gap-y-1.5 wrap-anywhere">
        {facts.map(([name, value], index) => (
          <div key={index} className="contents">
            <dt className="text-muted">{name}</dt>
            <dd>{value}</dd>
          </div>
        ))}
      </dl>
    </Aside>
  );
}
