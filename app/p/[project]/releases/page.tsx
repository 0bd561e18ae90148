import { Tag } from "lucide-react";
import { z } from "zod";
import { type ProjectPageProps, requireProject } from "@/app/_lib/session";
import { Pane, PaneHeading } from "@/components/browse/pane";
import { MoveFocus } from "@/components/shell/move-focus";
import { IfAllowed } from "@/components/shell/rights";
import { ReleaseDetail } from "@/components/releases/release-detail";
import { ReleaseRow } from "@/components/releases/release-row";
import { ButtonLink } from "@/components/ui/button";
import { EmptyState } from "@/components/ui/empty-state";
import { Pager } from "@/components/ui/pager";
import { links } from "@/lib/links";
import { listReleaseChanges } from "@/lib/queries/release-changes";
import { searchIssues } from "@/lib/queries/search/search-issues";
import { findSpikes } from "@/lib/queries/spikes";
import { rangeOf } from "@/lib/workflow/range";
import { countSchema, ignoring } from "@/lib/workflow/selection";

export const metadata = { title: "Releases" };

const PER_PAGE = 50;
const ISSUES_SHOWN = 50;
const selectionSchema = z.object({ version: ignoring(z.string().min(1)), page: ignoring(countSchema) });

export default async function ReleasesPage({ params, searchParams }: ProjectPageProps) {
  const { project, scope } = await requireProject((await params).project);
  const { slug } = project;
  const { version, page } = selectionSchema.parse(await searchParams);
  const { releases, total } = await listReleaseChanges(scope, {
    limit: PER_PAGE,
    offset: ((page ?? 1) - 1) * PER_PAGE,
  });
  if (total === 0 && !page) {
    return (
      <EmptyState
        icon={Tag}
        title="No release is known yet"
        action={
          <IfAllowed to="ingest">
            <ButtonLink href={links.start(slug)}>Set up an SDK</ButtonLink>
          </IfAllowed>
        }
      >
        Set <code>release</code> in your SDK or <code>service.version</code> in OpenTelemetry, or run{" "}
        <code>sentry-cli releases new</code>. Each release then shows what it brought, what it fixed and what came back.
      </EmptyState>
    );
  }
  const open = version
    ? (releases.find((each) => each.version === version) ??
      (await listReleaseChanges(scope, { limit: 1, version })).releases[0])
    : releases[0];
  const spikes = await findSpikes(scope, rangeOf({}));
  const issuesOf = async (issueIds: number[]) =>
    (await searchIssues(scope, { query: "", issueIds, spikes, sort: "count", limit: ISSUES_SHOWN })).issues;
  return (
    <div className="grid min-w-0 flex-1 grid-cols-1 bg-surface lg:grid-cols-[28rem_minmax(0,1fr)]">
      <h1 className="sr-only">Releases</h1>
      <MoveFocus />
      <Pane label="Releases" onNarrow={!version}>
        <PaneHeading title="Releases">
          <Pager
            what="releases"
            page={page ?? 1}
            pageSize={PER_PAGE}
            total={total}
            linkTo={(page) => links.releases(slug, { page })}
          />
        </PaneHeading>
        <ol className="divide-y border-b">
          {releases.map((release) => (
            <ReleaseRow
              key={release.version}
              release={release}
              href={links.releases(slug, { version: release.version, page })}
              current={release === open}
            />
          ))}
        </ol>
      </Pane>
      <Pane
        key={open?.version}
        label="Release"
        onNarrow={Boolean(version)}
        back={{ name: "Releases", href: links.releases(slug, { page }) }}
      >
        {open ? (
          <ReleaseDetail
            slug={slug}
            release={open}
            issues={{
              cameBack: await issuesOf(open.cameBack),
              brought: await issuesOf(open.brought),
              fixed: await issuesOf(open.fixed),
            }}
          />
        ) : (
          <EmptyState icon={Tag} title="There is no such release">
            Choose one from the list.
          </EmptyState>
        )}
      </Pane>
    </div>
  );
}
