import clsx from "clsx";
import Link from "next/link";
import type { ReactNode } from "react";
import { FingerprintFacts } from "@/components/browse/fingerprint-facts";
import { PaneHeading } from "@/components/browse/pane";
import { Pattern } from "@/components/ui/pattern";
import { Time } from "@/components/ui/time";
import { links } from "@/lib/links";
import type { IssueSummary } from "@/lib/queries/get-issue";
import type { FingerprintRow } from "@/lib/queries/list-fingerprints";
import { plural } from "@/lib/text";
import { Fold } from "@/components/ui/fold";
import { Places, printPlaces } from "./places";
import { type Join, SimilarityJoin } from "./similarity-join";
import { SplitTicked, Tick, Ticks } from "./ticks";

type Row = FingerprintRow & { similarity?: Join };

function Fingerprint({ slug, row, tickable }: { slug: string; row: Row; tickable: boolean }) {
  const { hash, title, places, count, firstSeen, lastSeen, firstEventId, reason, parts, version, similarity } = row;
  return (
    <li className="flex items-start py-3 pr-4">
      {tickable && <Tick value={hash} label={`${title} ${printPlaces(places)}`} className="-my-1.5 h-8" />}
      <div className={clsx("grid flex-1 grid-cols-1 gap-1", !tickable && "pl-4")}>
        <div className="flex items-baseline justify-between gap-3 text-[13px] font-medium">
          <h3 className="wrap-anywhere">
            <Pattern text={title} />
          </h3>
          <span className="shrink-0 tabular-nums">{plural(count, "event")}</span>
        </div>
        <Places places={places} />
        <p className="text-[13px] wrap-anywhere">{reason}</p>
        <p className="text-xs text-muted">
          <Link href={links.browse(slug, { error: firstEventId })} prefetch={false} className="link">
            First event
          </Link>{" "}
          <Time date={firstSeen} />, last <Time date={lastSeen} />
        </p>
        <Fold summary={similarity ? "Compare with the one that it joined" : "Its parts"}>
          {similarity && <SimilarityJoin {...similarity} slug={slug} />}
          <FingerprintFacts parts={parts} version={version} />
        </Fold>
      </div>
    </li>
  );
}

interface Props {
  slug: string;
  issue: IssueSummary;
  fingerprints: Row[];
  pager: ReactNode;
}

/** An issue's fingerprints, each with why it is there. Ticks last from one page to the next. */
export function FingerprintList({ slug, issue: { id, fingerprints: total }, fingerprints, pager }: Props) {
  return (
    <Ticks key={`${id} ${total}`}>
      <section aria-label="Fingerprints" className="border-b">
        <PaneHeading title="Fingerprints">
          {total > 1 && <SplitTicked issueId={id} total={total} />}
          {pager}
        </PaneHeading>
        <ol aria-label="Most events first" className="divide-y">
          {fingerprints.map((row) => (
            <Fingerprint key={row.id} slug={slug} row={row} tickable={total > 1} />
          ))}
        </ol>
      </section>
    </Ticks>
  );
}
