import { SearchX } from "lucide-react";
import { redirect } from "next/navigation";
import { orNull } from "@/app/_lib/address";
import { type ProjectPageProps, requireProject } from "@/app/_lib/session";
import { RangeTabs } from "@/components/chart/range-tabs";
import { VolumeChart } from "@/components/chart/volume-chart";
import { IssueActivity } from "@/components/issue/activity";
import { IssueEvent } from "@/components/issue/event";
import { IssueFacts } from "@/components/issue/facts";
import { IssueFindings } from "@/components/issue/findings";
import { FinishedTasks } from "@/components/issue/finished-tasks";
import { IssueHeader } from "@/components/issue/header";
import { InvestigateButton } from "@/components/issue/investigate-button";
import { IssueInvestigation } from "@/components/issue/investigation";
import { issueAsMarkdown } from "@/components/issue/markdown";
import { IssueSeenBefore } from "@/components/issue/seen-before";
import { SimilarIssues } from "@/components/issue/similar";
import { IssueTags } from "@/components/issue/tags";
import { IssueWork } from "@/components/issue/work";
import { ButtonLink } from "@/components/ui/button";
import { EmptyState } from "@/components/ui/empty-state";
import { rowIdTextSchema } from "@/lib/db/client";
import { links } from "@/lib/links";
import { getIssueDetail } from "@/lib/queries/issue-detail";
import { runtime } from "@/lib/runtime/current";
import { boardActions } from "../../board/allowed";
import { commentAction, deleteCommentAction, investigateAction } from "../actions";
import { loadIssue, selectionSchema } from "./load";

type Props = Pick<ProjectPageProps, "searchParams"> & { params: Promise<{ project: string; issue: string }> };

export async function generateMetadata({ params }: Props) {
  return { title: `Issue ${rowIdTextSchema.safeParse((await params).issue).data ?? ""}` };
}

export default async function IssuePage({ params, searchParams }: Props) {
  const { project, scope } = await requireProject((await params).project);
  const { slug } = project;
  const id = rowIdTextSchema.safeParse((await params).issue).data;
  const issue = id === undefined ? null : await getIssueDetail(scope, id).catch(orNull);
  if (!issue) {
    return (
      <EmptyState
        icon={SearchX}
        title="There is no such issue"
        action={<ButtonLink href={links.inbox(slug)}>Go to the inbox</ButtonLink>}
      >
        The address is wrong, or the issue belongs to another project.
      </EmptyState>
    );
  }
  const asked = selectionSchema.parse(await searchParams);
  const { shown, spike, volume, sentryIssues, open, investigation, canPatch, seen, work, finished, found } =
    await loadIssue(scope, issue, asked);
  // It has been merged, or its event has been split off.
  const currentId = open?.error.issueId ?? issue.id;
  if (currentId !== id) redirect(links.issue(slug, currentId, asked));

  const mayWrite = scope.rights.includes("write");
  const path = links.issue(slug, id);
  return (
    <div className="flex min-w-0 flex-1 flex-col max-lg:overflow-y-auto">
      <IssueHeader
        slug={slug}
        issue={issue}
        spike={spike}
        markdown={issueAsMarkdown(issue, open?.error, runtime().settings.publicUrl + path)}
      >
        {mayWrite && investigation?.status !== "running" && (
          <InvestigateButton start={investigateAction.bind(null, slug, id)} isAgain={investigation !== null} />
        )}
      </IssueHeader>
      <div className="grid flex-1 grid-cols-1 lg:min-h-0 lg:grid-cols-[minmax(0,1fr)_24rem]">
        <div className="relative pb-6 lg:overflow-y-auto">
          <IssueWork slug={slug} issueId={id} tasks={work} />
          <section aria-label="Events over time" className="border-b px-5 pt-2 pb-1">
            <div className="flex flex-wrap items-center justify-between">
              <h2 className="caption">Events over time</h2>
              <RangeTabs path={path} asked={shown} range={volume.range} />
            </div>
            <VolumeChart volume={volume} slug={slug} path={path} className="h-16" />
          </section>
          <IssueSeenBefore slug={slug} seen={seen} />
          {investigation && <IssueInvestigation slug={slug} investigation={investigation} canPatch={canPatch} />}
          <IssueEvent slug={slug} issueId={id} asked={asked} open={open} />
        </div>
        <aside
          aria-label="About the issue"
          className="relative divide-y bg-canvas max-lg:border-t lg:overflow-y-auto lg:border-l"
        >
          <IssueFacts slug={slug} issue={issue} sentryIssues={sentryIssues} />
          <IssueFindings
            slug={slug}
            issueId={id}
            {...found}
            reportedTask={investigation?.task_id}
            actions={boardActions(slug, scope)}
          />
          <FinishedTasks slug={slug} issueId={id} tasks={finished} />
          <IssueTags slug={slug} issue={issue} />
          <SimilarIssues slug={slug} similar={issue.similar} noted={seen.fixes.map(({ issueId }) => issueId)} />
          <IssueActivity
            slug={slug}
            issue={issue}
            comment={mayWrite ? commentAction.bind(null, slug) : undefined}
            remove={deleteCommentAction.bind(null, slug)}
          />
        </aside>
      </div>
    </div>
  );
}
