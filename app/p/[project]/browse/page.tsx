import { SearchX } from "lucide-react";
import { redirect } from "next/navigation";
import { type ProjectPageProps, requireProject } from "@/app/_lib/session";
import { ClusterChart } from "@/components/browse/cluster-chart";
import { ClusterErrors } from "@/components/browse/cluster-errors";
import { ErrorPanel } from "@/components/event/error-panel";
import { Pane } from "@/components/browse/pane";
import { SearchResults } from "@/components/browse/search-results";
import { NoEvents } from "@/components/no-events";
import { ButtonLink } from "@/components/ui/button";
import { EmptyState } from "@/components/ui/empty-state";
import { type BrowseSelection, links } from "@/lib/links";
import { getCurrentIssueId } from "@/lib/queries/get-current-issue-id";
import { keyNamed } from "@/lib/search/filters";
import { tokensOf } from "@/lib/search/tokens";
import { renameClusterAction } from "../actions";
import { CLUSTERS_SHOWN, ERRORS_PER_PAGE, loadBrowse, namedBy, selectionSchema } from "./load";

export const metadata = { title: "Browse" };

export default async function BrowsePage({ params, searchParams }: ProjectPageProps) {
  const { project, scope } = await requireProject((await params).project);
  const { slug } = project;
  const asked = selectionSchema.parse(await searchParams);
  // Only the inbox knows filters.
  if (tokensOf(asked.q ?? "").some((token) => token.type === "term" && token.value && keyNamed(token.key ?? "")))
    redirect(links.inbox(slug, { q: asked.q }));
  const named = asked.q && (await namedBy(scope, asked.q));
  if (named) redirect(links.browse(slug, named));
  const issue = asked.issue && (await getCurrentIssueId(scope, asked.issue));
  if (asked.issue && !issue) {
    return (
      <EmptyState
        icon={SearchX}
        title={`There is no issue ${asked.issue}`}
        action={<ButtonLink href={links.browse(slug)}>Browse the issues</ButtonLink>}
      >
        It may belong to another project.
      </EmptyState>
    );
  }
  if (issue !== asked.issue) redirect(links.browse(slug, { ...asked, issue }));
  const { chart, search, clusterId, chosen, error, open } = await loadBrowse(scope, asked);

  if (!asked.since && chart.total + chart.noise === 0) {
    return (
      <NoEvents slug={slug}>Connect an SDK, upload logs or load the demo, and events appear here in clusters.</NoEvents>
    );
  }

  const linkTo = (change: BrowseSelection) =>
    links.browse(slug, { ...asked, cluster: clusterId, error: undefined, ...change });
  const freshLink = (selection: BrowseSelection) =>
    links.browse(slug, { top: asked.top, since: asked.since, ...selection });
  // A narrow screen has room for one pane: the deepest that the address names.
  const narrowPane = asked.error
    ? "detail"
    : (asked.q ?? asked.cluster ?? asked.issue) === undefined
      ? "clusters"
      : "errors";

  return (
    <div className="grid min-w-0 flex-1 grid-cols-1 bg-surface lg:grid-cols-[minmax(16rem,5fr)_minmax(0,7fr)_minmax(0,8fr)]">
      <h1 className="sr-only">Browse</h1>
      <Pane label="Clusters" onNarrow={narrowPane === "clusters"}>
        <ClusterChart
          {...chart}
          since={asked.since}
          selected={clusterId}
          linkTo={freshLink}
          moreLink={linkTo({ top: chart.clusters.length + CLUSTERS_SHOWN * 2 })}
        />
      </Pane>
      <Pane
        key={`${clusterId} ${asked.q} ${asked.page}`}
        label="Events"
        onNarrow={narrowPane === "errors"}
        back={{ name: "Clusters", href: freshLink({}) }}
      >
        {search && (
          <SearchResults
            {...search}
            query={asked.q ?? ""}
            selected={error?.errorId}
            linkTo={linkTo}
            clearLink={freshLink({})}
            knowledgeLink={links.knowledge(slug, { q: asked.q })}
          />
        )}
        {chosen && (
          <ClusterErrors
            {...chosen}
            rename={renameClusterAction.bind(null, slug)}
            issueId={asked.issue}
            page={asked.page ?? 1}
            pageSize={ERRORS_PER_PAGE}
            selected={error?.errorId}
            linkTo={linkTo}
          />
        )}
        {chosen === null && (
          <EmptyState icon={SearchX} title={`There is no cluster ${clusterId}`}>
            Choose one from the chart.
          </EmptyState>
        )}
      </Pane>
      <Pane
        key={error?.errorId ?? "none"}
        label="Event"
        onNarrow={narrowPane === "detail"}
        back={{ name: "Events", href: linkTo({}) }}
      >
        {open && <ErrorPanel {...open} slug={slug} linkTo={freshLink} />}
        {error === null && (
          <EmptyState icon={SearchX} title="There is no such event">
            This project has no event with the id in the address.
          </EmptyState>
        )}
      </Pane>
    </div>
  );
}
