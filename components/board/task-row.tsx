import { RowLink } from "@/components/browse/row-link";
import { Badge } from "@/components/ui/badge";
import { Pattern } from "@/components/ui/pattern";
import { isFinished, PRIORITIES, type Task } from "@/lib/board/task";
import { shorten } from "@/lib/text";
import { TaskState } from "./task-state";
import { priorityName, STATUS_NAMES } from "./words";

export function TaskRow({ task, href, current }: { task: Task; href: string; current: boolean }) {
  const { id, title, type, priority, issueId, issueTitle, status, result, isArchived } = task;
  return (
    <li>
      <RowLink href={href} current={current} className="space-y-0.5 py-2 text-xs text-muted">
        <span className="flex items-baseline gap-2">
          <span className="tabular-nums">{id}</span>{" "}
          <span className="line-clamp-2 flex-1 text-[13px] font-medium wrap-anywhere text-ink">{title}</span>{" "}
          {isArchived && <Badge>{STATUS_NAMES[status]}</Badge>}{" "}
          <Badge isLoud={priority > PRIORITIES.normal && !isFinished(task)}>{priorityName(priority)}</Badge>
        </span>{" "}
        {issueTitle !== null && (
          <span className="block truncate">
            {type} · issue {issueId}: <Pattern text={issueTitle} />
          </span>
        )}{" "}
        <span className="flex flex-wrap gap-x-2.5 tabular-nums">
          {issueTitle === null && <span className="truncate">{type}</span>}
          <TaskState task={task} />
        </span>{" "}
        {status === "failed" && result && <span className="block truncate">{shorten(result, 200)}</span>}
      </RowLink>
    </li>
  );
}
