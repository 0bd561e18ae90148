import { Pager } from "@/components/ui/pager";
import { SEVERITY_STYLES, SeverityBadge } from "@/components/ui/severity";
import { Time } from "@/components/ui/time";
import type { Timeline } from "@/lib/queries/count-over-time";
import type { ClusterRow } from "@/lib/queries/list-clusters";
import type { ErrorSummary } from "@/lib/queries/list-events";
import type { IssueRow } from "@/lib/queries/list-issues";
import { NOISE_LABEL } from "@/lib/queries/noise";
import { plural } from "@/lib/text";
import { ClusterHeading, type Rename } from "./cluster-heading";
import { ErrorList } from "./error-list";
import { ErrorRow } from "./error-row";
import { IssueFilter } from "./issue-filter";
import { type LinkTo, PaneHeading } from "./pane";
import { TimelineChart } from "./timeline-chart";

interface Props {
  /** Undefined for noise. */
  cluster?: ClusterRow;
  issues: IssueRow[];
  issueId?: number;
  timeline: Timeline;
  errors: ErrorSummary[];
  total: number;
  unstored: number;
  page: number;
  pageSize: number;
  selected?: string;
  linkTo: LinkTo;
  rename: Rename;
}

export function ClusterErrors({
  cluster,
  issues,
  issueId,
  timeline,
  errors,
  total,
  unstored,
  page,
  pageSize,
  selected,
  linkTo,
  rename,
}: Props) {
  return (
    <>
      <header className="grid grid-cols-1 gap-2 border-b p-4 pb-2">
        {cluster ? (
          <ClusterHeading clusterId={cluster.clusterId} label={cluster.label} named={cluster.named} rename={rename} />
        ) : (
          <h2 className="text-base leading-snug font-semibold">{NOISE_LABEL}</h2>
        )}
        <p className="flex flex-wrap items-center gap-x-3 gap-y-1 text-xs text-muted">
          {cluster ? (
            <>
              <SeverityBadge severity={cluster.severity} />
              <span>Cluster {cluster.clusterId}</span>
              <span className="font-medium text-ink">{plural(cluster.size, "event")}</span>
              <span>
                last seen <Time date={cluster.lastSeen} />
              </span>
            </>
          ) : (
            "Events that happened once and are like no other."
          )}
        </p>
        {cluster?.summary && (
          <p className="text-[13px] wrap-anywhere">
            <span className="text-muted">A model&apos;s {cluster.named ? "summary" : "label and summary"}:</span>{" "}
            {cluster.summary}
          </p>
        )}
        {total > 0 && <TimelineChart timeline={timeline} colour={SEVERITY_STYLES[cluster?.severity ?? "info"].bar} />}
      </header>
      {cluster && cluster.issues > 1 && (
        <IssueFilter
          issues={issues}
          total={cluster.issues}
          exemplarId={cluster.exemplarIssueId}
          selected={issueId}
          linkTo={linkTo}
        />
      )}
      <PaneHeading title={issueId === undefined ? "Events" : `Events of issue ${issueId}`}>
        <Pager what="events" page={page} pageSize={pageSize} total={total} linkTo={(page) => linkTo({ page })} />
      </PaneHeading>
      {unstored > 0 && (
        <p className="border-b bg-sunken px-4 py-2 text-xs text-muted">
          This is a sample. {plural(unstored, "more event")} came in a flood or {unstored === 1 ? "has" : "have"} been
          removed, and {unstored === 1 ? "is" : "are"} only counted.
        </p>
      )}
      <ErrorList label="Events">
        {errors.map((error) => (
          <ErrorRow
            key={error.errorId}
            error={error}
            href={linkTo({ error: error.errorId })}
            current={error.errorId === selected}
          />
        ))}
      </ErrorList>
      {errors.length === 0 && <p className="p-4 text-muted">There are no events here.</p>}
    </>
  );
}
