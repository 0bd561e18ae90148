import { LoaderCircle } from "lucide-react";
import { Suspense } from "react";
import { z } from "zod";
import { ignoring } from "@/lib/workflow/selection";
import { type ProjectPageProps, requireProject } from "@/app/_lib/session";
import { GroupingProgress } from "@/components/browse/grouping-progress";
import { EmptyMap } from "@/components/map/empty-map";
import { IssueMap } from "@/components/map/issue-map";
import { MapFilters } from "@/components/map/map-filters";
import type { Scope } from "@/lib/auth/scope";
import { embeddingFault } from "@/lib/embeddings/availability";
import { readTime } from "@/lib/formats/time/moment";
import { LIMITS } from "@/lib/limits";
import { LOG_SPANS, type MapSelection } from "@/lib/links";
import { drawMap } from "@/lib/pipeline/map";
import { formatCount, plural } from "@/lib/text";

export const metadata = { title: "Map" };

const selectionSchema: z.ZodType<MapSelection> = z.object({
  severity: ignoring(z.enum(["warn", "error"])),
  span: ignoring(z.enum(LOG_SPANS)),
});

function omissionsOf(drawn: number, total: number, waiting: number): string {
  const sentences = [
    drawn < total - waiting &&
      `These are the ${formatCount(drawn)} issues of highest score, out of ${formatCount(total)}.`,
    waiting > 0 && `${plural(waiting, "issue")} will appear once embedded.`,
  ];
  return sentences.filter(Boolean).join(" ");
}

async function DrawnMap({ scope, slug, asked }: { scope: Scope; slug: string; asked: MapSelection }) {
  const { issues, bounds, total, waiting } = await drawMap(scope, {
    severityFloor: asked.severity,
    since: asked.span && readTime(asked.span),
    limit: LIMITS.mapIssues,
  });
  if (issues.length === 0)
    return <EmptyMap slug={slug} asked={asked} waiting={waiting} embeddingFault={await embeddingFault(scope)} />;
  return (
    <IssueMap slug={slug} issues={issues} bounds={bounds} omissions={omissionsOf(issues.length, total, waiting)} />
  );
}

export default async function MapPage({ params, searchParams }: ProjectPageProps) {
  const { project, scope } = await requireProject((await params).project);
  const asked = selectionSchema.parse(await searchParams);
  return (
    <div className="relative flex min-w-0 flex-1 flex-col">
      <header className="flex items-center gap-3 border-b bg-surface px-4 py-2">
        <h1 className="text-base font-semibold">Map</h1>
        <p className="truncate text-[13px] text-muted max-md:hidden">
          Each dot is an issue. Close ones are alike in meaning, and larger ones have more events.
        </p>
        <MapFilters slug={project.slug} asked={asked} />
      </header>
      {/* Over the map, which would otherwise be fitted anew each time this comes and goes. */}
      <div className="pointer-events-none absolute top-15 left-3 z-10 overflow-hidden rounded-md *:border-0">
        <GroupingProgress />
      </div>
      <Suspense
        fallback={
          <p role="status" className="m-auto flex items-center gap-2 text-muted">
            <LoaderCircle className="size-4 animate-spin" /> Laying out the issues
          </p>
        }
      >
        <DrawnMap scope={scope} slug={project.slug} asked={asked} />
      </Suspense>
    </div>
  );
}
