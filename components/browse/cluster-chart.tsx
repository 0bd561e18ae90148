import { CircleDashed } from "lucide-react";
import { ButtonLink } from "@/components/ui/button";
import { Pattern } from "@/components/ui/pattern";
import { SEVERITY_STYLES, SeverityIcon } from "@/components/ui/severity";
import { Time } from "@/components/ui/time";
import { BROWSE_SPANS, type BrowseSelection } from "@/lib/links";
import type { ClusterRow } from "@/lib/queries/list-clusters";
import { NOISE, NOISE_LABEL } from "@/lib/queries/noise";
import { formatCount, plural } from "@/lib/text";
import { GroupingProgress } from "./grouping-progress";
import { type LinkTo, PaneHeading } from "./pane";
import { RowLink } from "./row-link";

interface Props {
  clusters: ClusterRow[];
  total: number;
  noise: number;
  since: BrowseSelection["since"];
  selected?: number;
  linkTo: LinkTo;
  moreLink: string;
}

/** A bar chart made of links, so that it is rendered on the server, holds long labels, and works from the keyboard. */
export function ClusterChart({ clusters, total, noise, since, selected, linkTo, moreLink }: Props) {
  const largest = Math.max(1, ...clusters.map(({ size }) => size));
  return (
    <>
      <PaneHeading title={plural(total, "cluster")}>
        <nav aria-label="Span" className="-mr-2 flex">
          {[...BROWSE_SPANS, undefined].map((span) => (
            <ButtonLink
              key={span ?? "all"}
              variant="quiet"
              href={linkTo({ since: span })}
              aria-current={span === since || undefined}
              className="aria-[current]:bg-sunken aria-[current]:text-ink"
            >
              {span ?? "All"}
            </ButtonLink>
          ))}
        </nav>
      </PaneHeading>
      <GroupingProgress />
      {since && total === 0 && <p className="p-4 text-muted">There are no events in the last {since}.</p>}
      <ol aria-label="Clusters by size" className="divide-y">
        {clusters.map(({ clusterId, label, named, severity, size, lastSeen }) => (
          <li key={clusterId}>
            <RowLink href={linkTo({ cluster: clusterId })} current={clusterId === selected} className="py-2.5">
              <div className="flex gap-2 [&>svg]:mt-0.5">
                <SeverityIcon severity={severity} />
                <span title={label} className="line-clamp-2 flex-1 text-[13px] font-medium wrap-anywhere">
                  {named ? label : <Pattern text={label} />}
                </span>
              </div>
              <div className="mt-1.5 flex items-center gap-3 pl-5.5 text-xs text-muted tabular-nums">
                <div className="flex min-w-0 flex-1 items-center gap-2">
                  <div
                    className="h-2 min-w-0.5 rounded-xs"
                    style={{
                      width: `calc((100% - ${formatCount(largest).length + 1}ch) * ${size / largest})`,
                      background: SEVERITY_STYLES[severity].bar,
                    }}
                  />
                  <span className="font-medium text-ink">
                    {formatCount(size)}
                    <span className="sr-only"> events, last</span>
                  </span>
                </div>
                <span className="min-w-13 text-right">
                  <Time date={lastSeen} />
                </span>
              </div>
            </RowLink>
          </li>
        ))}
      </ol>
      {total > clusters.length && (
        <ButtonLink href={moreLink} scroll={false} className="m-3">
          Show more of the other {formatCount(total - clusters.length)}
        </ButtonLink>
      )}
      {!since && noise > 0 && (
        <div className="sticky bottom-0 border-y bg-surface">
          <RowLink href={linkTo({ cluster: NOISE })} current={selected === NOISE} className="py-2.5">
            <div className="flex items-center gap-2 text-[13px]">
              <CircleDashed className="size-3.5 text-muted" />
              <span className="flex-1 font-medium">{NOISE_LABEL}</span>
              <span className="text-xs text-muted tabular-nums">{plural(noise, "event")} like no other</span>
            </div>
          </RowLink>
        </div>
      )}
    </>
  );
}
