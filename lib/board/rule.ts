import { unasked } from "@/lib/auth/audited";
import { ago, DAY_MS } from "@/lib/clock";
import { db, type Transaction, sql } from "@/lib/db/client";
import type { Project } from "@/lib/db/generated/client";
import { LIMITS } from "@/lib/limits";
import { currentIssueId, idsOfIssue } from "@/lib/queries/selection";
import { insertTask } from "./create-task";
import { INVESTIGATE, PRIORITIES } from "./task";

/** As for alerts: nothing is missed while no worker runs, and an import of old events is history. */
const LOOK_BACK_MS = DAY_MS;
const AT_ONCE = 50;

type Ruled = Pick<Project, "id" | "taskRule" | "taskRuleSince">;

/** Issues of severity error that opened or regressed lately, and that no task has looked into since. */
function unattended(tx: Transaction, { id: projectId, taskRuleSince }: Ruled) {
  const since = new Date(Math.max(+taskRuleSince, +ago(LOOK_BACK_MS)));
  return tx.$queryRaw<{ id: number; isRegressed: boolean }[]>`
    SELECT i.id, bool_or(news.is_regression) AS "isRegressed" FROM (
      SELECT id AS issue_id, opened_at AS at, false AS is_regression FROM issues WHERE project_id = ${projectId} AND opened_at >= ${since}
      UNION ALL SELECT ${currentIssueId(sql`a.issue_id`)}, a.created_at, true FROM activities a
      WHERE a.project_id = ${projectId} AND a.kind = 'regressed' AND a.created_at >= ${since}
    ) news JOIN issues i ON i.id = news.issue_id
    WHERE i.severity = 'error' AND i.status IN ('open', 'regressed') AND i.last_seen >= ${ago(LOOK_BACK_MS)} AND NOT EXISTS (
      SELECT FROM tasks t WHERE t.issue_id = ANY(${idsOfIssue(sql`i.id`)}) AND t.type = ${INVESTIGATE} AND coalesce(t.finished_at >= news.at, true)
    ) GROUP BY i.id ORDER BY i.id LIMIT ${AT_ONCE}`;
}

/** Opens a task for each new or regressed error issue, while the board has room. */
export async function applyRule(project: Ruled): Promise<void> {
  if ((await unattended(db(), project)).length === 0) return;
  await unasked(project.id, "board", async (write) => {
    const open = await write.tx.task.count({ where: { projectId: project.id, finishedAt: null } });
    // Half is left to people and agents, whatever a flood of new issues asks for.
    const room = Math.max(0, LIMITS.openTasksPerProject / 2 - open);
    for (const { id, isRegressed } of (await unattended(write.tx, project)).slice(0, room)) {
      await insertTask(write, {
        title: `Investigate ${isRegressed ? "regressed" : "new"} issue ${id}`,
        type: INVESTIGATE,
        priority: isRegressed ? PRIORITIES.high : PRIORITIES.normal,
        issueId: id,
        isBuiltIn: project.taskRule === "built_in",
      });
    }
  });
}
