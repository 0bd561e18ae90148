import { CheckCheck } from "lucide-react";
import { type ProjectPageProps, requireProject } from "@/app/_lib/session";
import { History } from "@/components/grouping/history";
import { Lesson } from "@/components/grouping/lesson";
import { SuggestionDetail } from "@/components/grouping/suggestion-detail";
import { SuggestionQueue } from "@/components/grouping/suggestion-queue";
import { NoEvents } from "@/components/no-events";
import { ButtonLink } from "@/components/ui/button";
import { EmptyState } from "@/components/ui/empty-state";
import { Pager } from "@/components/ui/pager";
import { type GroupingSelection, links } from "@/lib/links";
import { getLesson } from "@/lib/queries/get-lesson";
import { listEvents } from "@/lib/queries/list-events";
import { loadHistory, loadSuggestions, selectionSchema } from "./load";

export const metadata = { title: "Grouping" };

function NoSuggestions({ slug, hasEvents }: { slug: string; hasEvents: boolean }) {
  return hasEvents ? (
    <EmptyState
      icon={CheckCheck}
      title="No suggestion is waiting"
      action={<ButtonLink href={links.browse(slug)}>Browse the issues</ButtonLink>}
    >
      When a new error is much like an earlier issue, but not enough to join it, you are asked here.
    </EmptyState>
  ) : (
    <NoEvents slug={slug}>
      Once errors arrive, issues that may be one problem are suggested here, to merge or to keep apart.
    </NoEvents>
  );
}

export default async function GroupingPage({ params, searchParams }: ProjectPageProps) {
  const { project, scope } = await requireProject((await params).project);
  const { slug } = project;
  const asked = selectionSchema.parse(await searchParams);
  const { suggestions, paging } = await loadSuggestions(scope, asked);
  const { corrections, more } = await loadHistory(scope, asked);
  const hasEvents = paging.total > 0 || (await listEvents(scope, { limit: 0 })).total > 0;
  const linkTo = (change: GroupingSelection) => links.grouping(slug, { ...asked, suggestion: undefined, ...change });

  return (
    <div className="relative min-w-0 flex-1 bg-surface max-lg:overflow-y-auto lg:grid lg:grid-cols-[minmax(14rem,2fr)_minmax(0,6fr)_minmax(18rem,2fr)] lg:grid-rows-1">
      <h1 className="sr-only">Grouping</h1>
      <SuggestionQueue
        items={suggestions.map((suggestion) => ({
          id: suggestion.id,
          title: suggestion.newer.title,
          pair: `Issues ${suggestion.older.id} and ${suggestion.newer.id}`,
          score: suggestion.verdict.score,
          detail: <SuggestionDetail {...suggestion} slug={slug} />,
        }))}
        total={paging.total}
        askedId={asked.suggestion}
        pager={
          <Pager what="suggestions" ends={["Stronger", "Weaker"]} {...paging} linkTo={(page) => linkTo({ page })} />
        }
        empty={<NoSuggestions slug={slug} hasEvents={hasEvents} />}
      />
      <div className="relative lg:overflow-y-auto">
        <Lesson {...await getLesson(scope)} />
        <History
          slug={slug}
          title="Recent corrections"
          corrections={corrections}
          moreLink={more ? linkTo({ history: more }) : undefined}
        />
      </div>
    </div>
  );
}
