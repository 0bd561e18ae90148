import { Pattern } from "@/components/ui/pattern";
import { SeverityBadge } from "@/components/ui/severity";
import { Time } from "@/components/ui/time";
import type { MapIssue } from "@/lib/pipeline/map";
import { plural } from "@/lib/text";
import type { Circle, Size } from "./view";

const WIDTH = 300;
const GAP = 10;

interface Props {
  issue: MapIssue;
  /** How many issues of its cluster are on the map. */
  clusterSize: number;
  /** Its dot on the screen. */
  at: Circle;
  within: Size;
}

export function IssueCard({ issue, clusterSize, at, within }: Props) {
  const width = Math.min(WIDTH, within.width - 2 * GAP);
  const left = Math.max(GAP, Math.min(at.x - width / 2, within.width - width - GAP));
  const offset = at.radius + GAP;
  const side = at.y < within.height / 2 ? { top: at.y + offset } : { bottom: within.height - at.y + offset };
  return (
    <div
      role="tooltip"
      style={{ width, left, ...side }}
      className="pointer-events-none absolute z-20 grid grid-cols-1 gap-2 rounded-lg border bg-surface p-3 text-xs text-muted shadow-lg"
    >
      <p className="line-clamp-3 text-[13px] font-medium wrap-anywhere text-ink">
        <Pattern text={issue.title} />
      </p>
      <p className="flex flex-wrap items-center gap-x-2.5 gap-y-1">
        <SeverityBadge severity={issue.severity} />
        <span className="font-medium text-ink">{plural(issue.count, "event")}</span>
        <span>
          last seen <Time date={issue.lastSeen} />
        </span>
      </p>
      <dl className="grid grid-cols-[auto_minmax(0,1fr)] gap-x-3 gap-y-1 border-t pt-2 [&>dd]:truncate [&>dd]:text-ink">
        {issue.service && (
          <>
            <dt>Service</dt>
            <dd>{issue.service}</dd>
          </>
        )}
        <dt>Cluster</dt>
        <dd>{issue.clusterLabel}</dd>
        {clusterSize > 1 && (
          <>
            <dt>With</dt>
            <dd>{plural(clusterSize - 1, "other issue")} on the map</dd>
          </>
        )}
      </dl>
      <p className="hidden text-accent pointer-coarse:block">Tap the dot again to open it</p>
    </div>
  );
}
