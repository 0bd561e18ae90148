import { z } from "zod";
import type { Write } from "@/lib/auth/audited";
import { rowIdSchema } from "@/lib/db/client";
import { AppError } from "@/lib/errors";
import { LIMITS } from "@/lib/limits";

export const dependenciesSchema = z
  .array(rowIdSchema)
  .max(LIMITS.dependenciesPerTask)
  .describe("The ids of tasks that must be completed first");

/** Replaces what a task waits for. The board's lock keeps two changes from closing a cycle between them. */
export async function setDependencies({ tx, projectId }: Write, taskId: number, given: number[]): Promise<void> {
  const ids = [...new Set(given)];
  const known = await tx.task.findMany({ where: { projectId, id: { in: ids } }, select: { id: true } });
  const unknown = ids.find((id) => !known.some((task) => task.id === id));
  if (unknown !== undefined)
    throw new AppError("not_found", `depends_on: this project has no task ${unknown}. Create that task first.`);

  const [circular] = await tx.$queryRaw<{ id: number }[]>`
    WITH RECURSIVE waiting (id) AS (
      SELECT ${taskId}::int UNION SELECT d.task_id FROM task_dependencies d JOIN waiting w ON d.needed_id = w.id
    ) SELECT id FROM waiting WHERE id = ANY(${ids}::int[]) LIMIT 1`;
  if (circular) {
    const why = circular.id === taskId ? "itself" : `task ${circular.id}, which waits for it`;
    throw new AppError(
      "invalid_input",
      `That would be a cycle: task ${taskId} cannot wait for ${why}. Leave that one out.`,
    );
  }
  await tx.taskDependency.deleteMany({ where: { taskId } });
  await tx.taskDependency.createMany({ data: ids.map((neededId) => ({ taskId, neededId })) });
}
