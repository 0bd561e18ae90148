import { type ProjectPageProps, requireProject } from "@/app/_lib/session";
import { CoverageView } from "@/components/logs/coverage-view";
import { LogFilters } from "@/components/logs/log-filters";
import { LogTabs } from "@/components/logs/log-tabs";
import { NoLogs } from "@/components/logs/no-logs";
import { PatternsView } from "@/components/logs/patterns-view";
import { UploadArea } from "@/components/logs/upload-area";
import { countCoverage } from "@/lib/queries/count-coverage";
import { listLogServices } from "@/lib/queries/list-log-services";
import { runtime } from "@/lib/runtime/current";
import { loadPatterns, loadSamples, PATTERNS_SHOWN, selectionSchema } from "./load";

export const metadata = { title: "Logs" };

export default async function LogsPage({ params, searchParams }: ProjectPageProps) {
  const { project, scope } = await requireProject((await params).project);
  const { slug } = project;
  const asked = selectionSchema.parse(await searchParams);
  const days = await countCoverage(scope);
  const here = { slug, asked };

  if (days.length === 0) {
    return (
      <UploadArea slug={slug}>
        <NoLogs slug={slug} publicUrl={runtime().settings.publicUrl} />
      </UploadArea>
    );
  }
  return (
    <UploadArea
      slug={slug}
      tabs={<LogTabs {...here} days={days} />}
      filters={!asked.view && <LogFilters {...here} services={await listLogServices(scope)} />}
    >
      {asked.view === "coverage" ? (
        <CoverageView {...here} days={days} {...await loadSamples(scope, days, asked)} />
      ) : (
        <PatternsView {...here} step={PATTERNS_SHOWN * 2} {...await loadPatterns(scope, asked)} />
      )}
    </UploadArea>
  );
}
