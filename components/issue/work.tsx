import { Bot } from "lucide-react";
import Link from "next/link";
import { KeepFresh } from "@/components/shell/keep-fresh";
import { Time } from "@/components/ui/time";
import type { Task } from "@/lib/board/task";
import { links } from "@/lib/links";

const SHOWN = 3;

/** The issue's unfinished tasks, so that nobody starts on what an agent is doing. */
export function IssueWork({ slug, issueId, tasks }: { slug: string; issueId: number; tasks: Task[] }) {
  if (tasks.length === 0) return null;
  return (
    <section aria-label="Work under way" className="grid grid-cols-1 gap-1 border-b bg-sunken px-5 py-2 text-[13px]">
      {/* Only for our own, which is soon done: a refresh can replace the event that someone is reading. */}
      {tasks.some(({ isBuiltIn, waitsFor }) => isBuiltIn && waitsFor.length === 0) && <KeepFresh seconds={2} />}
      {tasks.slice(0, SHOWN).map(({ id, title, agent, claimedAt, isBuiltIn, waitsFor }) => (
        <p key={id} className="flex gap-2">
          <Bot className="mt-0.75 size-3.5 shrink-0 text-muted" />
          <span className="wrap-anywhere">
            {agent ? (
              <>
                <span className="font-medium">{agent}</span> is working on
              </>
            ) : (
              `Waiting for ${waitsFor.length > 0 ? "other tasks" : isBuiltIn ? "Investigate" : "an agent"}:`
            )}{" "}
            <Link href={links.board(slug, { task: id })} prefetch={false} className="link">
              task {id}, {title}
            </Link>{" "}
            {agent && claimedAt && (
              <span className="ml-1 text-xs text-muted">
                claimed <Time date={claimedAt} />
              </span>
            )}
          </span>
        </p>
      ))}
      {tasks.length > SHOWN && (
        <Link href={links.board(slug, { issue: issueId })} prefetch={false} className="ml-5.5 w-fit text-xs link">
          More on the board
        </Link>
      )}
    </section>
  );
}
