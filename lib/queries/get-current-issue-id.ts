import { allowedProject, type Scope } from "@/lib/auth/scope";
import { db } from "@/lib/db/client";
import { isSelected } from "./selection";

/** The id of the issue that this one has joined, or else the same id. Undefined if there is no such issue. */
export async function getCurrentIssueId(scope: Scope, issueId: number): Promise<number | undefined> {
  const [issue] = await db().$queryRaw<{ id: number }[]>`
    SELECT i.id FROM issues i WHERE ${isSelected(allowedProject(scope, "read"), { issueId })}`;
  return issue?.id;
}
