import { type ProjectPageProps, requireProject } from "@/app/_lib/session";
import { BoardFrame } from "@/components/board/board-frame";
import { ConnectAgent } from "@/components/board/connect-agent";
import { BoardFilters } from "@/components/board/filters";
import { FollowFocus } from "@/components/board/follow-focus";
import { NewTask } from "@/components/board/new-task";
import { NoMatch } from "@/components/board/no-match";
import { TaskDetail } from "@/components/board/task-detail";
import { PagedTasks, TaskColumns } from "@/components/board/task-lists";
import { choiceOf } from "@/components/board/words";
import { Pane } from "@/components/browse/pane";
import { KeepFresh } from "@/components/shell/keep-fresh";
import { MoveFocus } from "@/components/shell/move-focus";
import { Tabs } from "@/components/ui/tabs";
import { listTaskNames } from "@/lib/board/names";
import { links } from "@/lib/links";
import { boardActions } from "./allowed";
import { LIST_NAMES, loadLists, loadTask, PER_PAGE, selectionSchema } from "./load";

export const metadata = { title: "Board" };

export default async function BoardPage({ params, searchParams }: ProjectPageProps) {
  const { project, scope } = await requireProject((await params).project);
  const { slug } = project;
  const asked = selectionSchema.parse(await searchParams);
  const { type, agent, issue, list } = asked;
  const filters = { type, agent, issue };
  const open = asked.task === undefined ? undefined : await loadTask(scope, asked.task);
  const lists = await loadLists(scope, asked);
  const { types, holders } = await listTaskNames(scope);
  const actions = boardActions(slug, scope);
  const isUnmatched = (type ?? agent ?? issue) !== undefined && lists.every(({ total }) => total === 0);
  const views = [[undefined, "All"], ...Object.entries(LIST_NAMES)] as const;
  return (
    <BoardFrame
      slug={slug}
      isAdmin={scope.rights.includes("admin")}
      current="Tasks"
      tools={
        <>
          {types.length > 0 && (
            <BoardFilters
              path={links.board(slug)}
              asked={{ ...filters, list }}
              choices={[choiceOf("Type", types), choiceOf("Agent", holders)]}
            />
          )}
          {actions && <NewTask create={actions.create} issue={issue} />}
        </>
      }
    >
      <KeepFresh seconds={2} />
      <MoveFocus />
      <FollowFocus />
      {types.length === 0 ? (
        <ConnectAgent slug={slug} title="No task is on the board yet">
          People and agents share their work here, so that nothing is investigated twice.
        </ConnectAgent>
      ) : (
        <div
          className={`grid min-h-0 flex-1 grid-cols-1 bg-surface ${open ? "lg:grid-cols-[minmax(0,1fr)_27rem]" : ""}`}
        >
          <Pane label="Tasks" onNarrow={!open}>
            <div className="shrink-0 overflow-x-auto border-b px-2 py-1 *:flex-nowrap">
              <Tabs
                label="View"
                tabs={views.map(([each, name]) => ({
                  name,
                  href: links.board(slug, { ...filters, list: each }),
                  current: each === list,
                }))}
              />
            </div>
            {isUnmatched ? (
              <NoMatch what="task" filters={filters} href={links.board(slug, { list })} />
            ) : list && lists[0] ? (
              <PagedTasks slug={slug} asked={asked} list={lists[0]} pageSize={PER_PAGE} />
            ) : (
              <TaskColumns slug={slug} asked={asked} lists={lists} />
            )}
          </Pane>
          {open && (
            <Pane
              key={open.task.id}
              label="Task"
              onNarrow
              back={{ name: "Tasks", href: links.board(slug, { ...asked, task: undefined }) }}
            >
              <TaskDetail slug={slug} asked={asked} actions={actions} {...open} />
            </Pane>
          )}
        </div>
      )}
    </BoardFrame>
  );
}
