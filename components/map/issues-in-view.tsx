import { memo } from "react";
import { PaneHeading } from "@/components/browse/pane";
import { RowLink } from "@/components/browse/row-link";
import { Pattern } from "@/components/ui/pattern";
import { SeverityIcon } from "@/components/ui/severity";
import { Time } from "@/components/ui/time";
import { links } from "@/lib/links";
import type { MapIssue } from "@/lib/pipeline/map";
import { formatCount, plural } from "@/lib/text";

const LISTED = 50;

interface Props {
  slug: string;
  issues: MapIssue[];
  onPoint: (issueId?: number) => void;
}

/** What the map shows, as links: the way in for a keyboard or a screen reader. */
export const IssuesInView = memo(function IssuesInView({ slug, issues, onPoint }: Props) {
  return (
    <section
      aria-label="Issues in view"
      className="relative min-h-0 overflow-y-auto bg-surface max-lg:border-t lg:col-start-2 lg:row-span-2 lg:row-start-1 lg:border-l"
    >
      <PaneHeading title="In view">
        <span role="status">{plural(issues.length, "issue")}</span>
      </PaneHeading>
      <ol className="divide-y" onPointerLeave={() => onPoint()} onBlur={() => onPoint()}>
        {issues.slice(0, LISTED).map(({ id, title, severity, service, count, lastSeen, clusterLabel }) => (
          <li
            key={id}
            onPointerMove={({ pointerType }) => pointerType !== "touch" && onPoint(id)}
            onFocus={() => onPoint(id)}
          >
            <RowLink href={links.browse(slug, { issue: id })} className="py-2">
              <div className="flex items-center gap-2 text-[13px] font-medium">
                <SeverityIcon severity={severity} />
                <span className="flex-1 truncate">
                  <Pattern text={title} />
                </span>
                <span className="text-xs tabular-nums">
                  {formatCount(count)}
                  <span className="sr-only"> events</span>
                </span>
              </div>
              <div className="mt-0.5 flex justify-between gap-3 pl-5.5 text-xs text-muted">
                <span className="truncate">{service}</span>
                <Time date={lastSeen} />
              </div>
              {clusterLabel !== title && <span className="sr-only">in the cluster {clusterLabel}</span>}
            </RowLink>
          </li>
        ))}
      </ol>
      {issues.length === 0 && (
        <p className="p-4 text-muted">No issue is in this part of the map. Zoom out to find them.</p>
      )}
      {issues.length > LISTED && (
        <p className="border-t p-4 text-xs text-muted">
          These are the {LISTED} of highest score. Zoom in for the others.
        </p>
      )}
    </section>
  );
});
