import { Time } from "@/components/ui/time";
import type { Task } from "@/lib/board/task";
import { leaseLeft, timeBetween } from "./words";

function Waiting({ task: { blockedBy, waitsFor, isBuiltIn, createdAt } }: { task: Task }) {
  if (blockedBy.length > 0)
    return <span className="font-medium text-ink">blocked by failed task {blockedBy.join(", ")}</span>;
  if (waitsFor.length > 0) return <span>waits for task {waitsFor.join(", ")}</span>;
  return (
    <span>
      {isBuiltIn ? "for Investigate" : "ready"}, added <Time date={createdAt} />
    </span>
  );
}

/** Who has a task and for how long, or what keeps it waiting: a few short phrases for a row that wraps. */
export function TaskState({ task }: { task: Task }) {
  const { status, agent, leaseUntil, attempts, maxAttempts, claimedAt, finishedAt } = task;
  return (
    <>
      {agent && <span className="max-w-full truncate font-medium text-ink">{agent}</span>}
      {status === "pending" && <Waiting task={task} />}
      {leaseUntil && <Time date={leaseUntil}>{leaseLeft(leaseUntil)}</Time>}
      {agent && claimedAt && finishedAt && <span>took {timeBetween(claimedAt, finishedAt)}</span>}
      {attempts > (finishedAt ? 1 : 0) && (
        <span>
          attempt {attempts} of {maxAttempts}
          {status === "pending" && " used"}
        </span>
      )}
      {finishedAt && <Time date={finishedAt} />}
    </>
  );
}
