import Link from "next/link";
import { IssueBadges } from "@/components/triage/issue-badges";
import { Pattern } from "@/components/ui/pattern";
import { Time } from "@/components/ui/time";
import { links } from "@/lib/links";
import type { Match } from "@/lib/queries/search-errors";
import { plural } from "@/lib/text";
import { Aside } from "./aside";

/** @param noted The issues whose fix the page shows already. */
export function SimilarIssues({ slug, similar, noted }: { slug: string; similar: Match[]; noted: number[] }) {
  return (
    <Aside title="Similar issues">
      {similar.length === 0 && <p className="text-muted">No other issue is known to be like this one.</p>}
      {similar.map(({ issueId, title, status, fixNote, score, count, timestamp }) => (
        <div key={issueId} className="grid grid-cols-1 gap-1">
          <Link
            href={links.issue(slug, issueId)}
            prefetch={false}
            title={title}
            className="truncate font-medium hover:underline"
          >
            <Pattern text={title} />
          </Link>
          <p className="flex flex-wrap items-center gap-x-2 text-xs text-muted">
            <IssueBadges status={status} isNew={false} spike={null} />
            <span>
              {Math.round(score * 100)}% alike · {plural(count, "event")} · <Time date={timestamp} />
            </span>
          </p>
          {fixNote && !noted.includes(issueId) && (
            <p className="line-clamp-4 border-l-2 border-accent pl-2 text-xs wrap-anywhere">{fixNote}</p>
          )}
        </div>
      ))}
    </Aside>
  );
}
