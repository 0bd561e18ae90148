import { ArrowRight } from "lucide-react";
import { RowLink } from "@/components/browse/row-link";
import { printPlaces } from "@/components/grouping/places";
import { IssueBadges } from "@/components/triage/issue-badges";
import { ButtonLink } from "@/components/ui/button";
import { Pattern } from "@/components/ui/pattern";
import { SeverityIcon } from "@/components/ui/severity";
import { Time } from "@/components/ui/time";
import { links } from "@/lib/links";
import type { ReleaseChanges } from "@/lib/queries/release-changes";
import { withFilter } from "@/lib/search/complete";
import { formatCount, plural } from "@/lib/text";
import type { IssueRow } from "@/lib/workflow/issue-row";

const PARTS = [
  { part: "brought", title: "What it brought", none: "No issue began in this release." },
  { part: "cameBack", title: "What came back", none: "No resolved issue came back in it." },
  { part: "fixed", title: "What it fixed", none: "No issue is resolved in it." },
] as const;

interface Props {
  slug: string;
  release: ReleaseChanges;
  issues: Record<(typeof PARTS)[number]["part"], IssueRow[]>;
}

export function ReleaseDetail({ slug, release, issues }: Props) {
  const { version, at, commit, environments } = release;
  return (
    <>
      <header className="flex flex-wrap items-start justify-between gap-3 border-b px-4 py-4">
        <div className="min-w-0 wrap-anywhere">
          <h2 className="font-mono text-base font-semibold">{version}</h2>
          <p className="mt-1 text-xs text-muted">
            <Time date={at} exact />
            {commit && (
              <>
                {" "}
                · commit <code>{commit.slice(0, 12)}</code>
              </>
            )}
            {environments.length > 0 && ` · deployed to ${environments.join(", ")}`}
          </p>
        </div>
        <ButtonLink href={links.inbox(slug, { q: withFilter("", "release", version) })}>
          All issues seen in it <ArrowRight />
        </ButtonLink>
      </header>
      {PARTS.map(({ part, title, none }) => (
        <section key={part} aria-label={title} className="border-b py-3">
          <h3 className="px-4 pb-1 caption">{title}</h3>
          {issues[part].length === 0 && <p className="px-4 py-1 text-[13px] text-muted">{none}</p>}
          {issues[part].map((issue) => (
            <RowLink key={issue.id} href={links.issue(slug, issue.id)} className="py-1.5">
              <span className="flex items-center gap-2">
                <SeverityIcon severity={issue.severity} />
                <span className="truncate font-medium">
                  <Pattern text={issue.title} />
                </span>
                <IssueBadges {...issue} isNew={false} />
                <span className="ml-auto shrink-0 pl-2 text-[13px] text-muted tabular-nums">
                  {plural(issue.count, "event")}
                </span>
              </span>
              <span className="block truncate pl-5.5 text-xs text-muted">
                {part !== "brought" && issue.fixNote ? issue.fixNote : <code>{printPlaces(issue.places)}</code>}
              </span>
            </RowLink>
          ))}
          {release[part].length > issues[part].length && (
            <p className="px-4 py-1 text-xs text-muted">
              These have the most events, of {formatCount(release[part].length)}.
            </p>
          )}
        </section>
      ))}
    </>
  );
}
