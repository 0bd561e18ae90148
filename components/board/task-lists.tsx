import Link from "next/link";
import { PaneHeading } from "@/components/browse/pane";
import { Pager } from "@/components/ui/pager";
import type { Task } from "@/lib/board/task";
import { type BoardSelection, links } from "@/lib/links";
import { formatCount } from "@/lib/text";
import { TaskRow } from "./task-row";

export interface TaskList {
  /** Its name in the address. */
  list: string;
  name: string;
  tasks: Task[];
  total: number;
}

interface Props {
  slug: string;
  asked: BoardSelection;
}

function Rows({ slug, asked, tasks }: Props & { tasks: Task[] }) {
  if (tasks.length === 0) return <p className="px-4 py-3 text-xs text-muted">None</p>;
  return (
    <ol className="divide-y border-b">
      {tasks.map((task) => (
        <TaskRow
          key={task.id}
          task={task}
          href={links.board(slug, { ...asked, task: task.id })}
          current={task.id === asked.task}
        />
      ))}
    </ol>
  );
}

/** Side by side where there is room. */
export function TaskColumns({ slug, asked, lists }: Props & { lists: TaskList[] }) {
  return (
    <div className="@container flex-1">
      <div className="grid grid-cols-1 gap-x-px bg-line @xl:min-h-full @xl:grid-cols-2 @3xl:grid-cols-4">
        {lists.map(({ list, name, tasks, total }) => (
          <section key={list} aria-label={name} className="bg-surface pb-3">
            <PaneHeading title={name}>{formatCount(total)}</PaneHeading>
            <Rows slug={slug} asked={asked} tasks={tasks} />
            {total > tasks.length && (
              <Link
                href={links.board(slug, { ...asked, list, page: undefined })}
                prefetch={false}
                className="mx-4 mt-2 inline-block text-xs link"
              >
                All {formatCount(total)} {name.toLowerCase()}
              </Link>
            )}
          </section>
        ))}
      </div>
    </div>
  );
}

export function PagedTasks({ slug, asked, list, pageSize }: Props & { list: TaskList; pageSize: number }) {
  return (
    <section aria-label={list.name}>
      <PaneHeading title={list.name}>
        <Pager
          what="tasks"
          ends={["Previous", "Next"]}
          page={asked.page ?? 1}
          pageSize={pageSize}
          total={list.total}
          linkTo={(page) => links.board(slug, { ...asked, page })}
        />
      </PaneHeading>
      <Rows slug={slug} asked={asked} tasks={list.tasks} />
    </section>
  );
}
