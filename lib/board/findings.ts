import { z } from "zod";
import { audited, type Write } from "@/lib/auth/audited";
import { allowedPerson, allowedProject, type Scope } from "@/lib/auth/scope";
import { db, rowIdSchema, sql } from "@/lib/db/client";
import { allOf } from "@/lib/db/conditions";
import { AppError, parseInput } from "@/lib/errors";
import { lineSchema, maskerFor, proseSchema } from "@/lib/passages/prose";
import type { Query } from "@/lib/passages/query";
import { searchPassages } from "@/lib/passages/search";
import { setPassages } from "@/lib/passages/store";
import { findIssue } from "@/lib/queries/get-issue";
import { currentIssueId, idsOfIssue } from "@/lib/queries/selection";
import { agentSchema } from "./agents";
import { findTask } from "./read-tasks";

export interface Finding {
  id: number;
  topic: string;
  content: string;
  confidence: number;
  agent: string;
  taskId: number | null;
  issueId: number | null;
  verifiedBy: string | null;
  createdAt: Date;
}

const CONFIDENCE_ADVICE = "must be a number from 0 to 1, such as 0.8";

export const newFindingShape = {
  topic: lineSchema,
  content: proseSchema,
  confidence: z.number({ error: CONFIDENCE_ADVICE }).min(0, CONFIDENCE_ADVICE).max(1, CONFIDENCE_ADVICE),
  agent: agentSchema.describe("Your name"),
  task_id: rowIdSchema.optional(),
  issue_id: rowIdSchema.optional().describe("By default its task's. The finding appears on that issue."),
};

export async function insertFinding(
  write: Write,
  data: Omit<Finding, "id" | "verifiedBy" | "createdAt">,
): Promise<Finding> {
  const { tx, projectId, record } = write;
  const finding = await tx.finding.create({ data: { ...data, projectId } });
  await setPassages(tx, projectId, ["findingId", finding.id], [{ context: data.topic, text: data.content }]);
  await record("added a finding", `finding ${finding.id}${data.taskId ? `, to task ${data.taskId}` : ""}`);
  return finding;
}

export async function addFinding(scope: Scope, input: unknown): Promise<Finding> {
  const { topic, content, confidence, agent, task_id, issue_id } = parseInput(z.object(newFindingShape), input);
  const mask = await maskerFor(scope);
  return audited(scope, { area: "board", agent }, async (write) => {
    const task = task_id === undefined ? undefined : await findTask(write.tx, write.projectId, task_id);
    const issue = issue_id === undefined ? undefined : await findIssue(write.tx, write.projectId, issue_id);
    const about = { taskId: task?.id ?? null, issueId: issue?.id ?? task?.issueId ?? null };
    return insertFinding(write, { topic: mask.text(topic), content: mask.text(content), confidence, agent, ...about });
  });
}

/** Marks a finding as checked by this person, or takes the mark off. */
export function verifyFinding(scope: Scope, id: number, isVerified: boolean): Promise<void> {
  allowedPerson(scope, "write");
  return audited(scope, { area: "board" }, async ({ tx, projectId, actor, record }) => {
    const { count } = await tx.finding.updateMany({
      where: { id, projectId },
      data: { verifiedBy: isVerified ? actor : null },
    });
    if (count === 0) throw noSuchFinding(id);
    await record(isVerified ? "verified a finding" : "took back a finding's mark", `finding ${id}`);
  });
}

/** For one that is wrong. No agent may remove another's word. */
export function removeFinding(scope: Scope, id: number): Promise<void> {
  allowedPerson(scope, "write");
  return audited(scope, { area: "board" }, async ({ tx, projectId, record }) => {
    if ((await tx.finding.deleteMany({ where: { id, projectId } })).count === 0) throw noSuchFinding(id);
    await record("removed a finding", `finding ${id}`);
  });
}

const noSuchFinding = (id: number) => new AppError("not_found", `This project has no finding ${id}. Reload the page.`);

export interface FindingFilter {
  query?: Query;
  /** The least score, with a query. */
  least?: number;
  topic?: string;
  agent?: string;
  taskId?: number;
  issueId?: number;
  isVerified?: boolean;
}

const COLUMNS = sql`x.id, x.topic, x.content, x.confidence, x.agent, x.task_id AS "taskId", ${currentIssueId(sql`x.issue_id`)} AS "issueId",
  x.verified_by AS "verifiedBy", x.created_at AS "createdAt"`;

/** The latest first or, with a query, the closest. */
export async function listFindings(
  scope: Scope,
  {
    query,
    least,
    topic,
    agent,
    taskId,
    issueId,
    isVerified,
    limit,
    offset = 0,
  }: FindingFilter & { limit: number; offset?: number },
): Promise<{ findings: (Finding & { passageId?: number; score?: number })[]; total: number }> {
  const conditions = [
    sql`x.project_id = ${allowedProject(scope, "read")}`,
    topic !== undefined && sql`lower(x.topic) = lower(${topic})`,
    agent !== undefined && sql`x.agent = ${agent}`,
    taskId !== undefined && sql`x.task_id = ${taskId}`,
    issueId !== undefined && sql`x.issue_id = ANY(${idsOfIssue(issueId)})`,
    isVerified !== undefined && sql`(x.verified_by IS NOT NULL) = ${isVerified}`,
  ];
  const from = sql`FROM findings x WHERE ${allOf(conditions)}`;
  if (query) {
    const search = { query, least, among: sql`p.finding_id IN (SELECT x.id ${from})`, limit, offset };
    const findings = await searchPassages<Finding>(scope, search, {
      columns: COLUMNS,
      joins: sql`JOIN findings x ON x.id = p.finding_id`,
    });
    return { findings, total: offset + findings.length };
  }
  const [{ total }] = await db().$queryRaw<[{ total: number }]>`SELECT count(*)::int AS total ${from}`;
  return {
    findings: await db().$queryRaw`SELECT ${COLUMNS} ${from} ORDER BY x.id DESC LIMIT ${limit} OFFSET ${offset}`,
    total,
  };
}
