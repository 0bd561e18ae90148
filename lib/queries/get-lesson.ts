import { allowedProject, type Scope } from "@/lib/auth/scope";
import { db } from "@/lib/db/client";
import { readWeights } from "./similarity-state";

export type ProjectLesson = Awaited<ReturnType<typeof getLesson>>;

/** What the project's corrections have taught similarity so far, and the weights that are in use. */
export async function getLesson(scope: Scope) {
  const projectId = allowedProject(scope, "read");
  const lesson = await db().lesson.findUnique({ where: { projectId } });
  const since = { gt: lesson?.learnedAt ?? new Date(0) };
  const unlearned = await db().correction.findFirst({
    where: { projectId, OR: [{ createdAt: since }, { undoneAt: since }] },
    select: { id: true },
  });
  return {
    /** Whether a job has yet to take in the latest corrections. */
    isBehind: unlearned !== null,
    pairs: lesson?.pairs ?? 0,
    before: lesson?.before ?? undefined,
    after: lesson?.after ?? undefined,
    adopted: Boolean(lesson?.weights),
    weights: await readWeights(db(), projectId),
    /** The one that clustering uses, if one has been adopted. */
    adapter: await db().adapter.findUnique({
      where: { projectId },
      select: { pairs: true, before: true, after: true },
    }),
  };
}
