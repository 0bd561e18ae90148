import { z } from "zod";
import { allowedProject, type Scope } from "@/lib/auth/scope";
import { db } from "@/lib/db/client";
import { withProjectLock } from "@/lib/db/locks";
import { enqueue } from "@/lib/db/queues";
import { findIssue } from "@/lib/queries/get-issue";
import { reportSchema } from "./report";

export const investigationSchema = z.object({
  issue_id: z.int(),
  status: z.enum(["running", "done"]),
  started_at: z.iso.datetime(),
  report: reportSchema.nullable().describe("Null until the facts are gathered"),
});
export type Investigation = z.infer<typeof investigationSchema>;

function present(issueId: number, row: { createdAt: Date; finishedAt: Date | null; report: unknown }): Investigation {
  return {
    issue_id: issueId,
    status: row.finishedAt ? "done" : "running",
    started_at: row.createdAt.toISOString(),
    report: reportSchema.nullable().parse(row.report),
  };
}

/** Asks for a report on an issue, unless one is being made. */
export function startInvestigation(scope: Scope, issueId: number): Promise<Investigation> {
  const projectId = allowedProject(scope, "write");
  return withProjectLock(projectId, async (tx) => {
    const { id, leadFingerprintId: fingerprintId } = await findIssue(tx, projectId, issueId);
    const running = await tx.investigation.findFirst({ where: { fingerprint: { issueId: id }, finishedAt: null } });
    await enqueue(tx, "investigate", projectId);
    return present(id, running ?? (await tx.investigation.create({ data: { projectId, fingerprintId } })));
  });
}

/** The issue's latest, or null. */
export async function getInvestigation(scope: Scope, issueId: number): Promise<Investigation | null> {
  const { id } = await findIssue(db(), allowedProject(scope, "read"), issueId);
  const row = await db().investigation.findFirst({ where: { fingerprint: { issueId: id } }, orderBy: { id: "desc" } });
  return row && present(id, row);
}
