import { unasked } from "@/lib/auth/audited";
import { ago, DAY_MS } from "@/lib/clock";
import { db } from "@/lib/db/client";
import { despiteFailures } from "@/lib/errors";
import { plural } from "@/lib/text";
import { returnLapsed } from "./leases";
import { applyRule } from "./rule";

/** In every project: takes back lapsed tasks, so that the board is true even while no agent asks, and runs the rule. */
export async function tendBoards(): Promise<void> {
  const lapsed = await db().task.groupBy({ by: ["projectId"], where: { leaseUntil: { lte: new Date() } } });
  const ruled = await db().project.findMany({
    where: { isDeleted: false, taskRule: { not: "off" } },
    select: { id: true, taskRule: true, taskRuleSince: true },
  });
  await despiteFailures([
    ...lapsed.map(
      ({ projectId }) =>
        () =>
          unasked(projectId, "board", returnLapsed),
    ),
    ...ruled.map((project) => () => applyRule(project)),
  ]);
}

/** Takes finished tasks off the board. They can still be read, and their findings stay. */
export function archiveTasks({ id, archiveDays }: { id: number; archiveDays: number }): Promise<void> {
  return unasked(id, "board", async ({ tx, record }) => {
    const { count } = await tx.task.updateMany({
      where: { projectId: id, isArchived: false, finishedAt: { lt: ago(archiveDays * DAY_MS) } },
      data: { isArchived: true },
    });
    if (count > 0) await record("archived old tasks", plural(count, "task"));
  });
}
