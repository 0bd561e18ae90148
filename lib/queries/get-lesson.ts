import { allowedProject, type Scope } from "@/lib/auth/scope";
import { db } from "@/lib/db/client";
import { readWeights } from "./similarity-state";

/** What the project's corrections have taught similarity so far, and the weights that are in use. */
export async function getLesson(scope: Scope) {
  const projectId = allowedProject(scope, "read");
  const lesson = await db().lesson.findUnique({ where: { projectId } });
  return {
    pairs: lesson?.pairs ?? 0,
    before: lesson?.before ?? undefined,
    after: lesson?.after ?? undefined,
    adopted: Boolean(lesson?.weights),
    weights: await readWeights(db(), projectId),
  };
}
