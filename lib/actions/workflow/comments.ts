import { actingUser, allowedProject, type Scope } from "@/lib/auth/scope";
import { db } from "@/lib/db/client";
import { AppError } from "@/lib/errors";

/** One's own, or anyone's for an admin. */
export async function deleteComment(scope: Scope, id: number): Promise<void> {
  const projectId = allowedProject(scope, "write");
  const userId = scope.rights.includes("admin") ? undefined : actingUser(scope);
  const { count } = await db().activity.deleteMany({ where: { id, projectId, kind: "commented", userId } });
  if (count === 0) throw new AppError("not_found", "This comment is gone already, or is not yours. Reload the page.");
}
