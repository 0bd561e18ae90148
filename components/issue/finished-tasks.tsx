import Link from "next/link";
import { LongText } from "@/components/board/long-text";
import { Time } from "@/components/ui/time";
import type { Task } from "@/lib/board/task";
import { links } from "@/lib/links";
import { Aside } from "./aside";

const SHOWN = 3;

/** What came of other agents' work on the issue. Many give a result and add no finding. */
export function FinishedTasks({ slug, issueId, tasks }: { slug: string; issueId: number; tasks: Task[] }) {
  if (tasks.length === 0) return null;
  return (
    <Aside title="Finished tasks">
      {tasks.slice(0, SHOWN).map(({ id, title, status, agent, result, finishedAt }) => (
        <div key={id} className="grid grid-cols-1 gap-1">
          <Link
            href={links.board(slug, { task: id })}
            prefetch={false}
            className="truncate font-medium hover:underline"
          >
            {title}
          </Link>
          {result && <LongText text={result} fits={300} />}
          <p className="text-xs wrap-anywhere text-muted">
            {agent && `${agent} · `}
            {status} {finishedAt && <Time date={finishedAt} />}
          </p>
        </div>
      ))}
      {tasks.length > SHOWN && (
        <Link href={links.board(slug, { issue: issueId })} prefetch={false} className="w-fit text-xs link">
          More on the board
        </Link>
      )}
    </Aside>
  );
}
