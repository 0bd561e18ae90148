import { allowedProject, type Scope } from "@/lib/auth/scope";
import { db, type Sql, sql, type Transaction } from "@/lib/db/client";
import { allOf } from "@/lib/db/conditions";
import { AppError } from "@/lib/errors";
import { currentIssueId, idsOfIssue } from "@/lib/queries/selection";
import type { Task, TaskStatus } from "./task";

const needs = (which: Sql) =>
  sql`ARRAY(SELECT n.id FROM task_dependencies d JOIN tasks n ON n.id = d.needed_id WHERE d.task_id = t.id AND ${which} ORDER BY 1)`;

const COLUMNS = sql`t.id, t.title, t.description, t.type, t.priority, i.id AS "issueId", i.title AS "issueTitle", t.is_built_in AS "isBuiltIn",
  t.status::text, t.agent, t.lease_until AS "leaseUntil", t.attempts, t.max_attempts AS "maxAttempts", t.result,
  ${needs(sql`true`)} AS "dependsOn", ${needs(sql`n.status <> 'completed'`)} AS "waitsFor", ${needs(sql`n.status = 'failed'`)} AS "blockedBy",
  t.created_by AS "createdBy", t.created_at AS "createdAt", t.finished_at AS "finishedAt", t.is_archived AS "isArchived",
  (SELECT claimed_at FROM claims WHERE task_id = t.id AND attempt = t.attempts) AS "claimedAt"`;

/** Unfinished ones in the order in which they are claimed, then the latest finished. */
const ORDER = sql`ORDER BY t.finished_at DESC NULLS FIRST, t.priority DESC, t.id`;

function select(tx: Transaction, where: Sql, limit: number, offset = 0): Promise<Task[]> {
  return tx.$queryRaw`
    SELECT ${COLUMNS} FROM (SELECT * FROM tasks t WHERE ${where} ${ORDER} LIMIT ${limit} OFFSET ${offset}) t
    LEFT JOIN issues i ON i.id = ${currentIssueId(sql`t.issue_id`)} ${ORDER}`;
}

export async function findTask(tx: Transaction, projectId: number, id: number): Promise<Task> {
  const [task] = await select(tx, sql`t.project_id = ${projectId} AND t.id = ${id}`, 1);
  if (!task) throw new AppError("not_found", `This project has no task ${id}. List its tasks to see their ids.`);
  return task;
}

/** With each attempt at it, the first first. */
export async function getTask(scope: Scope, id: number) {
  const task = await findTask(db(), allowedProject(scope, "read"), id);
  return { ...task, claims: await db().claim.findMany({ where: { taskId: id }, orderBy: { attempt: "asc" } }) };
}

export interface TaskFilter {
  taskIds?: number[];
  status?: TaskStatus;
  type?: string;
  agent?: string;
  issueId?: number;
  /** Undefined is both. */
  isArchived?: boolean;
}

export async function listTasks(scope: Scope, filter: TaskFilter & { limit: number; offset?: number }) {
  const { taskIds, status, type, agent, issueId, isArchived } = filter;
  const conditions = [
    sql`t.project_id = ${allowedProject(scope, "read")}`,
    taskIds !== undefined && sql`t.id = ANY(${taskIds}::int[])`,
    status !== undefined && sql`t.status = ${status}::task_status`,
    type !== undefined && sql`t.type = ${type}`,
    agent !== undefined && sql`t.agent = ${agent}`,
    issueId !== undefined && sql`t.issue_id = ANY(${idsOfIssue(issueId)})`,
    isArchived !== undefined && sql`t.is_archived = ${isArchived}`,
  ];
  const where = allOf(conditions);
  const [{ total }] = await db().$queryRaw<
    [{ total: number }]
  >`SELECT count(*)::int AS total FROM tasks t WHERE ${where}`;
  return { tasks: await select(db(), where, filter.limit, filter.offset), total };
}
