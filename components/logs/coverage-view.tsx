import { Pane, PaneHeading } from "@/components/browse/pane";
import { RowLink } from "@/components/browse/row-link";
import { links, type LogsSelection } from "@/lib/links";
import type { DayCoverage } from "@/lib/queries/count-coverage";
import type { UnparsedSample } from "@/lib/queries/sample-unparsed";
import { formatCount, percent, plural } from "@/lib/text";
import { UnparsedSamples } from "./unparsed-samples";

interface Props {
  slug: string;
  asked: LogsSelection;
  days: DayCoverage[];
  open?: DayCoverage;
  samples: UnparsedSample[];
}

export function CoverageView({ slug, asked, days, open, samples }: Props) {
  const linkTo = (day?: string) => links.logs(slug, { ...asked, day });
  return (
    <div className="grid min-h-0 flex-1 grid-cols-1 lg:grid-cols-[minmax(0,2fr)_minmax(0,3fr)]">
      <Pane label="Coverage" onNarrow={!asked.day}>
        <PaneHeading title="Parsed per day">Days in UTC</PaneHeading>
        <ol aria-label="Coverage per day" className="divide-y border-b">
          {days.map(({ day, records, parsed, coverage }) => (
            <li key={day}>
              <RowLink href={linkTo(day)} current={day === open?.day} className="py-2">
                <div className="flex items-center gap-3 text-[13px] font-medium tabular-nums">
                  {day}
                  <div className="h-2 flex-1 overflow-hidden rounded-xs bg-ink/10">
                    <div className="h-full bg-accent/70" style={{ width: `${coverage * 100}%` }} />
                  </div>
                  <span className="w-11 text-right">{percent(coverage)}</span>
                </div>
                <p className="mt-0.5 text-xs text-muted">
                  {plural(records, "record")}
                  {parsed < records && `, ${formatCount(records - parsed)} not parsed`}
                </p>
              </RowLink>
            </li>
          ))}
        </ol>
      </Pane>
      <Pane key={open?.day} label="Not parsed" onNarrow={Boolean(asked.day)} back={{ name: "Days", href: linkTo() }}>
        <UnparsedSamples slug={slug} day={open} samples={samples} />
      </Pane>
    </div>
  );
}
