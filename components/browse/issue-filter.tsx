import { MergeTicked, Tick, Ticks } from "@/components/grouping/ticks";
import { Pattern } from "@/components/ui/pattern";
import type { IssueRow } from "@/lib/queries/list-issues";
import { formatCount } from "@/lib/text";
import { type LinkTo, PaneHeading } from "./pane";
import { RowLink } from "./row-link";

interface Props {
  issues: IssueRow[];
  total: number;
  exemplarId: number;
  selected?: number;
  linkTo: LinkTo;
}

/** A cluster's issues. Choosing one narrows the chart and the errors to it; choosing it again widens them. Ticked ones can be merged. */
export function IssueFilter({ issues, total, exemplarId, selected, linkTo }: Props) {
  return (
    <Ticks
      key={issues
        .map(({ issueId }) => issueId)
        .sort()
        .join()}
    >
      <div className="shrink-0">
        <PaneHeading title="Issues">
          <MergeTicked />
          {total > issues.length ? `the largest ${issues.length} of ${formatCount(total)}` : total}
        </PaneHeading>
        <ul aria-label="Issues" className="max-h-44 divide-y overflow-y-auto border-b">
          {issues.map(({ issueId, name, count }) => (
            <li key={issueId} className="relative">
              <Tick value={String(issueId)} label={`Issue ${issueId}`} className="absolute inset-y-0 left-0" />
              <RowLink
                href={linkTo({ issue: issueId === selected ? undefined : issueId, page: undefined })}
                current={issueId === selected}
              >
                <div className="flex h-8 items-center gap-2 pl-6 text-[13px]">
                  <span className="min-w-7 text-xs text-muted tabular-nums">#{issueId}</span>
                  <span title={name} className="truncate">
                    <Pattern text={name} />
                  </span>
                  {issueId === exemplarId && (
                    <span
                      title="The issue nearest the cluster's centre"
                      className="rounded border px-1 text-[11px] text-muted"
                    >
                      exemplar
                    </span>
                  )}
                  <span className="ml-auto text-xs font-medium tabular-nums">{formatCount(count)}</span>
                </div>
              </RowLink>
            </li>
          ))}
        </ul>
      </div>
    </Ticks>
  );
}
