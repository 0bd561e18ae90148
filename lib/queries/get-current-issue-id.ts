import { allowedProject, type Scope } from "@/lib/auth/scope";
import { db } from "@/lib/db/client";
import { isSelected } from "./selection";

/** The id of the issue that this one has joined, or else the same id. */
export async function getCurrentIssueId(scope: Scope, issueId: number): Promise<number> {
  const [issue] = await db().$queryRaw<{ id: number }[]>`
    SELECT i.id FROM issues i WHERE ${isSelected(allowedProject(scope, "read"), { issueId })}`;
  return issue?.id ?? issueId;
}
