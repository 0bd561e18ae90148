import { X } from "lucide-react";
import Link from "next/link";
import { Aside } from "@/components/issue/aside";
import { Badge } from "@/components/ui/badge";
import { ButtonLink } from "@/components/ui/button";
import type { FormAction } from "@/components/ui/form";
import { Pattern } from "@/components/ui/pattern";
import { Time } from "@/components/ui/time";
import type { Finding } from "@/lib/board/findings";
import type { getTask } from "@/lib/board/read-tasks";
import { isFinished, type Task } from "@/lib/board/task";
import { type BoardSelection, links } from "@/lib/links";
import { Attempts } from "./attempts";
import { type FindingActions, FindingRow } from "./finding-row";
import { LongText } from "./long-text";
import { TaskControls } from "./task-controls";
import { TaskState } from "./task-state";
import { priorityName, STATUS_NAMES } from "./words";

interface Props {
  slug: string;
  asked: BoardSelection;
  task: Awaited<ReturnType<typeof getTask>>;
  needed: Task[];
  findings: { findings: Finding[]; total: number };
  actions?: FindingActions & { edit: FormAction };
}

export function TaskDetail({ slug, asked, task, needed, findings: { findings, total }, actions }: Props) {
  const { id, title, status, priority, issueId, issueTitle, description, result, claims } = task;
  return (
    <div className="divide-y">
      <header className="grid grid-cols-1 gap-2 px-5 pt-2 pb-4 text-[13px]">
        <div className="flex min-h-7 flex-wrap items-center gap-2 text-muted">
          Task {id} <Badge isLoud>{STATUS_NAMES[status]}</Badge> <Badge>{priorityName(priority)}</Badge>
          {task.isArchived && <Badge>archived</Badge>}
          <ButtonLink
            variant="quiet"
            aria-label="Close the task"
            href={links.board(slug, { ...asked, task: undefined })}
            scroll={false}
            className="-mr-2 ml-auto max-lg:hidden"
          >
            <X />
          </ButtonLink>
        </div>
        <h2 className="text-base font-semibold wrap-anywhere">{title}</h2>
        {issueId !== null && (
          <Link href={links.issue(slug, issueId)} prefetch={false} className="line-clamp-2 wrap-anywhere link">
            Issue {issueId}: <Pattern text={issueTitle ?? ""} />
          </Link>
        )}
        <p className="flex flex-wrap gap-x-2.5 text-xs text-muted tabular-nums">
          <TaskState task={task} />
        </p>
        <p className="text-xs wrap-anywhere text-muted">
          Type {task.type} · created <Time date={task.createdAt} /> by {task.createdBy}
        </p>
        {actions && (
          <TaskControls id={id} status={status} priority={priority} dependsOn={task.dependsOn} edit={actions.edit} />
        )}
      </header>
      {result && (
        <Aside title={isFinished(task) ? "Result" : "From an earlier attempt"}>
          <LongText text={result} fits={3000} />
        </Aside>
      )}
      {description && (
        <Aside title="Description">
          <LongText text={description} fits={3000} />
        </Aside>
      )}
      {needed.length > 0 && (
        <Aside title="Depends on">
          {needed.map((each) => (
            <p key={each.id} className="flex items-center justify-between gap-2">
              <Link href={links.board(slug, { ...asked, task: each.id })} prefetch={false} className="truncate link">
                Task {each.id}: {each.title}
              </Link>{" "}
              <Badge isLoud={each.status === "failed"}>{STATUS_NAMES[each.status]}</Badge>
            </p>
          ))}
        </Aside>
      )}
      {claims.length > 0 && (
        <Aside title="Attempts">
          <Attempts claims={claims} />
        </Aside>
      )}
      {total > 0 && (
        <Aside title={total > findings.length ? `Findings: the latest ${findings.length} of ${total}` : "Findings"}>
          <ol className="grid grid-cols-1 gap-3">
            {findings.map((finding) => (
              <FindingRow key={finding.id} slug={slug} finding={finding} actions={actions} on="task" />
            ))}
          </ol>
        </Aside>
      )}
    </div>
  );
}
