import { Braces, CircleCheck } from "lucide-react";
import Link from "next/link";
import { IfAllowed } from "@/components/shell/rights";
import { PaneHeading } from "@/components/browse/pane";
import { ButtonLink } from "@/components/ui/button";
import { EmptyState } from "@/components/ui/empty-state";
import { RawText } from "@/components/ui/raw-text";
import { links } from "@/lib/links";
import type { DayCoverage } from "@/lib/queries/count-coverage";
import type { UnparsedSample } from "@/lib/queries/sample-unparsed";
import { plural } from "@/lib/text";

export function UnparsedSamples({
  slug,
  day,
  samples,
}: {
  slug: string;
  day?: DayCoverage;
  samples: UnparsedSample[];
}) {
  if (!day || samples.length === 0) {
    return (
      <EmptyState
        icon={CircleCheck}
        title={day ? `Everything was parsed on ${day.day}` : "Everything was parsed"}
        action={
          <ButtonLink href={links.logs(slug, { span: day?.day })}>See {day ? "that day's" : "the"} patterns</ButtonLink>
        }
      >
        A format, a learned header or one of your templates understood every record.
      </EmptyState>
    );
  }
  return (
    <>
      <PaneHeading title={`Not parsed on ${day.day}`}>
        <Link href={links.logs(slug, { span: day.day })} prefetch={false} className="link">
          The day’s patterns
        </Link>
      </PaneHeading>
      <p className="border-b px-4 py-3 text-[13px] leading-relaxed text-muted">
        No format understood {plural(day.records - day.parsed, "record")}. Such records are kept and grouped, but have
        no time, level or service of their own. A template gives those to the lines that arrive after it. Here is one
        sample of each pattern.
      </p>
      <ol aria-label="Samples" className="divide-y border-b">
        {samples.map(({ eventId, raw, count }) => (
          <li key={eventId} className="flex gap-x-3 px-4 py-1 max-sm:flex-col sm:items-start">
            <RawText className="py-1 sm:flex-1">{raw}</RawText>
            <div className="flex items-center justify-between gap-2 text-xs text-muted tabular-nums">
              {plural(count, "record")}
              <IfAllowed to="admin">
                <ButtonLink variant="quiet" href={links.rules(slug, { sample: eventId })} className="-mr-2">
                  <Braces /> Write a template
                </ButtonLink>
              </IfAllowed>
            </div>
          </li>
        ))}
      </ol>
    </>
  );
}
