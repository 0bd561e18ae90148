import { type ProjectPageProps, requireProject } from "@/app/_lib/session";
import { RangeTabs } from "@/components/chart/range-tabs";
import { VolumeChart } from "@/components/chart/volume-chart";
import { NoEvents } from "@/components/no-events";
import { Figures } from "@/components/overview/figures";
import { LookFirst } from "@/components/overview/look-first";
import { Services } from "@/components/overview/services";
import { SeverityLegend } from "@/components/overview/severity-legend";
import { KeepFresh } from "@/components/shell/keep-fresh";
import { links } from "@/lib/links";
import { hasEvents } from "@/lib/queries/get-project-status";
import { getOverview } from "@/lib/queries/overview";
import { isLive, rangeOf } from "@/lib/workflow/range";
import { hasRange, rangeSelectionSchema } from "@/lib/workflow/selection";

export const metadata = { title: "Overview" };

export default async function OverviewPage({ params, searchParams }: ProjectPageProps) {
  const { project, scope } = await requireProject((await params).project);
  const { slug } = project;
  if (!(await hasEvents(scope))) {
    return (
      <>
        <KeepFresh />
        <NoEvents slug={slug}>This page will say what broke, how widely, and where to look first.</NoEvents>
      </>
    );
  }
  const given = rangeSelectionSchema.parse(await searchParams);
  const asked = hasRange(given) ? given : ({ span: "24h" } as const);
  const range = rangeOf(asked, 125);
  const overview = await getOverview(scope, range);
  const here = { slug, asked, overview };
  const path = links.overview(slug);
  return (
    <div className="relative min-w-0 flex-1 overflow-y-auto bg-surface">
      {isLive(range) && <KeepFresh seconds={15} />}
      <div className="flex flex-wrap items-center justify-between gap-x-3 border-b px-4 py-2">
        <h1 className="text-base font-semibold tracking-tight">Overview</h1>
        <RangeTabs path={path} asked={asked} range={range} />
      </div>
      <Figures {...here} />
      <div className="grid grid-cols-1 lg:grid-cols-[minmax(0,1fr)_20rem]">
        <section aria-label="Volume" className="border-b px-4 pt-3 pb-1">
          <div className="mb-1 flex flex-wrap items-center justify-between gap-x-4">
            <h2 className="caption">Volume</h2>
            <SeverityLegend volume={overview.volume} />
          </div>
          <VolumeChart volume={overview.volume} slug={slug} path={path} className="h-28" />
        </section>
        <Services {...here} />
        <LookFirst {...here} />
      </div>
    </div>
  );
}
