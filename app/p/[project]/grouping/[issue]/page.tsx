import { notFound, redirect } from "next/navigation";
import { type ProjectPageProps, requireProject } from "@/app/_lib/session";
import { FingerprintList } from "@/components/grouping/fingerprint-list";
import { History } from "@/components/grouping/history";
import { IssueFacts } from "@/components/grouping/issue-facts";
import { IssueSuggestions } from "@/components/grouping/issue-suggestions";
import { IssueLookUp, SimilarIssues } from "@/components/grouping/merge-candidates";
import { Pager } from "@/components/ui/pager";
import { Pattern } from "@/components/ui/pattern";
import { type GroupingSelection, links } from "@/lib/links";
import { issueNamed, loadFingerprints, loadHistory, loadSimilar, loadSuggestions, selectionSchema } from "../load";

type Props = Pick<ProjectPageProps, "searchParams"> & { params: Promise<{ project: string; issue: string }> };

export const metadata = { title: "Grouping of an issue" };

export default async function IssueGroupingPage({ params, searchParams }: Props) {
  const named = await params;
  const { project, scope } = await requireProject(named.project);
  const { slug } = project;
  const issue = (await issueNamed(scope, named.issue)) ?? notFound();
  if (String(issue.id) !== named.issue) redirect(links.issueGrouping(slug, issue.id));

  const asked = selectionSchema.parse(await searchParams);
  const held = await loadFingerprints(scope, asked, issue);
  const { suggestions, paging } = await loadSuggestions(scope, asked, issue.id);
  const similar = await loadSimilar(
    scope,
    issue,
    suggestions.flatMap(({ older, newer }) => [older.id, newer.id]),
  );
  const { corrections, more } = await loadHistory(scope, asked, issue.id);
  const found = asked.with === undefined ? undefined : await issueNamed(scope, asked.with);
  const linkTo = (change: GroupingSelection) => links.issueGrouping(slug, issue.id, { ...asked, ...change });

  return (
    <div className="relative min-w-0 flex-1 bg-surface max-lg:overflow-y-auto lg:grid lg:grid-cols-[minmax(0,2fr)_minmax(22rem,1fr)] lg:grid-rows-1">
      <div className="relative lg:overflow-y-auto lg:border-r">
        <header className="grid grid-cols-1 gap-1.5 border-b p-4">
          <h1 className="text-base leading-snug font-semibold wrap-anywhere">
            <span className="mb-1 block caption">Grouping of issue {issue.id} </span>
            <Pattern text={issue.title} />
          </h1>
          <IssueFacts slug={slug} issue={issue} />
        </header>
        <FingerprintList
          slug={slug}
          issue={issue}
          fingerprints={held.fingerprints}
          pager={
            <Pager
              what="fingerprints"
              ends={["Larger", "Smaller"]}
              {...held.paging}
              linkTo={(fingerprints) => linkTo({ fingerprints })}
            />
          }
        />
        <IssueSuggestions
          slug={slug}
          issueId={issue.id}
          suggestions={suggestions}
          pager={
            <Pager what="suggestions" ends={["Stronger", "Weaker"]} {...paging} linkTo={(page) => linkTo({ page })} />
          }
        />
      </div>
      <div className="relative lg:overflow-y-auto">
        <SimilarIssues slug={slug} issueId={issue.id} similar={similar} />
        <IssueLookUp slug={slug} issue={issue} typed={asked.with} found={found} />
        <History
          slug={slug}
          title="History"
          corrections={corrections}
          moreLink={more ? linkTo({ history: more }) : undefined}
        />
      </div>
    </div>
  );
}
