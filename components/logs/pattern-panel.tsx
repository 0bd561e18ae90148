import Link from "next/link";
import { FingerprintFacts } from "@/components/browse/fingerprint-facts";
import { PaneHeading } from "@/components/browse/pane";
import { Pager } from "@/components/ui/pager";
import { Pattern } from "@/components/ui/pattern";
import { SeverityBadge } from "@/components/ui/severity";
import { Time } from "@/components/ui/time";
import { links } from "@/lib/links";
import type { LogPattern } from "@/lib/queries/get-pattern";
import type { FingerprintRow } from "@/lib/queries/list-fingerprints";
import { NOISE } from "@/lib/queries/noise";
import type { PatternLine, SlotCounts } from "@/lib/queries/pattern-lines";
import { formatCount, plural } from "@/lib/text";
import { RawLine } from "./raw-line";
import { SlotValues } from "./slot-values";

export interface OpenPattern {
  pattern: LogPattern;
  /** Where its issue holds several fingerprints. */
  merged?: { total: number; largest: FingerprintRow[] };
  values: SlotCounts;
  lines: PatternLine[];
  total: number;
  page: number;
  pageSize: number;
}

type Props = OpenPattern & { slug: string; pageLink: (page: number) => string };

function MergedPatterns({ total, largest }: NonNullable<OpenPattern["merged"]>) {
  return (
    <section aria-label="Merged patterns" className="grid grid-cols-1 gap-1.5 border-b px-4 py-3">
      <h2 className="caption">Merged patterns</h2>
      <ul className="grid grid-cols-1 gap-1 text-[13px]">
        {largest.map(({ id, title, count }) => (
          <li key={id} className="flex justify-between gap-3">
            <span title={title} className="truncate">
              <Pattern text={title} />
            </span>
            <span className="text-xs text-muted tabular-nums">{formatCount(count)} in all</span>
          </li>
        ))}
      </ul>
      <p className="text-xs text-muted">
        {total > largest.length && `These are the largest of ${formatCount(total)}. `}
        The count and the raw lines cover them all. The fingerprint and the values are those of the heading.
      </p>
    </section>
  );
}

export function PatternPanel({ pattern, merged, values, lines, slug, pageLink, ...paging }: Props) {
  const { id, parts, severity, cluster, firstSeen, lastSeen } = pattern;
  return (
    <article>
      <header className="grid grid-cols-1 gap-2 border-b p-4">
        <h2 className="line-clamp-4 text-base leading-relaxed font-semibold wrap-anywhere">
          <Pattern text={parts.pattern || "(no message)"} numbered />
        </h2>
        <p className="flex flex-wrap items-center gap-x-3 gap-y-1 text-xs text-muted">
          <SeverityBadge severity={severity} />
          <span className="font-medium text-ink">{plural(paging.total, "record")}</span>
          <span>
            first seen <Time date={firstSeen} />, last <Time date={lastSeen} />
          </span>
          <Link href={links.browse(slug, { issue: id })} prefetch={false} title={cluster.label} className="link">
            {cluster.id === NOISE ? `Issue ${id}, like no other` : `Issue ${id} in cluster ${cluster.id}`}
          </Link>
          <Link href={links.issueGrouping(slug, id)} prefetch={false} className="link">
            Merge or split
          </Link>
        </p>
      </header>
      {merged && <MergedPatterns {...merged} />}
      <section aria-label="Fingerprint" className="grid grid-cols-1 gap-2 border-b px-4 py-3">
        <h2 className="caption">Fingerprint</h2>
        <FingerprintFacts parts={parts} />
      </section>
      {values.counted > 0 && values.slots.length > 0 && <SlotValues {...values} total={paging.total} />}
      <section aria-label="Raw lines">
        <PaneHeading title="Raw lines, newest first">
          <Pager what="lines" {...paging} linkTo={pageLink} />
        </PaneHeading>
        <ol className="divide-y border-b">
          {lines.map((line) => (
            <RawLine key={line.eventId} line={line} href={links.browse(slug, { error: line.eventId })} />
          ))}
        </ol>
        {lines.length === 0 && <p className="p-4 text-muted">There are no lines here.</p>}
      </section>
    </article>
  );
}
