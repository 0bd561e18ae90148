import { z } from "zod";
import { allowedProject, type Scope } from "@/lib/auth/scope";
import { rowIdSchema, type Transaction } from "@/lib/db/client";
import type { Issue } from "@/lib/db/generated/client";
import { withProjectLock } from "@/lib/db/locks";
import { parseInput } from "@/lib/errors";
import { LIMITS } from "@/lib/limits";
import { findIssues } from "@/lib/queries/get-issue";
import { findMember } from "@/lib/queries/members";
import { linesOfIssues, releasesOfIssues } from "@/lib/queries/releases";
import type { ActivityDetails, ActivityKind } from "@/lib/workflow/activity";
import { plainStatus, type Workflow, workflowSchema } from "@/lib/workflow/state";
import { type Change, changeSchema, readEnd } from "./change";

const issueIdsSchema = z.array(rowIdSchema).min(1, "must name an issue").max(LIMITS.issuesPerChange);

interface Step {
  kind: ActivityKind;
  details?: ActivityDetails;
  text?: string;
  set?: Partial<Workflow>;
}

export interface Updated {
  issueIds: number[];
  /** Give these to `undoUpdate`. */
  activityIds: number[];
  /** How many were to be resolved in the next release, but have never named one, and so are resolved now. */
  withoutRelease: number;
}

/** For each issue, the newest release of the program that it was last seen in. */
async function currentReleases(tx: Transaction, projectId: number, issues: Issue[]): Promise<Map<number, string>> {
  const seen = await releasesOfIssues(
    tx,
    issues.map(({ id }) => id),
  );
  const lasts = new Map([...seen].map(([id, { last }]) => [id, last]));
  const lines = await linesOfIssues(tx, projectId, lasts);
  return new Map([...lasts].map(([id, last]) => [id, lines.get(id)?.at(-1)?.version ?? last]));
}

function statusStep(issue: Issue, change: Change, release: string | undefined, now: Date): Step | undefined {
  const { status, note, more_events: events } = change;
  if (status === "resolved") {
    const inNextRelease = Boolean(change.in_next_release && release);
    if (issue.status === status && issue.inNextRelease === inNextRelease && !note) return undefined;
    const set = {
      ...plainStatus(status, now),
      resolvedRelease: release ?? null,
      inNextRelease,
      fixNote: note || issue.fixNote,
    };
    return { kind: status, text: note || undefined, details: { release, inNextRelease }, set };
  }
  if (status === "ignored") {
    const until = change.until === undefined ? undefined : readEnd(change.until);
    if (issue.status === status && !(until ?? events ?? issue.ignoredUntil ?? issue.ignoredUntilCount))
      return undefined;
    const set = {
      ...plainStatus(status, now),
      ignoredUntil: until ?? null,
      ignoredUntilCount: events ? issue.count + events : null,
    };
    return { kind: status, details: { until: until?.toISOString(), events }, set };
  }
  return status && status !== issue.status ? { kind: "reopened", set: plainStatus(status, now) } : undefined;
}

/**
 * Resolves, ignores, opens, assigns or comments on issues, all or none. A change that changes nothing leaves no history.
 * @param now Only the demo has a past to tell.
 */
export async function updateIssues(scope: Scope, issueIds: number[], input: unknown, now?: Date): Promise<Updated> {
  const projectId = allowedProject(scope, "write");
  const ids = parseInput(issueIdsSchema, issueIds);
  const change = parseInput(changeSchema, input);
  const { status, assignee, note } = change;
  const member = assignee && assignee.toLowerCase() !== "none" ? await findMember(scope, assignee) : null;

  return withProjectLock(projectId, async (tx) => {
    const createdAt = now ?? new Date();
    const issues = await findIssues(tx, projectId, ids);
    const releases = status === "resolved" ? await currentReleases(tx, projectId, issues) : undefined;
    const activityIds: number[] = [];
    for (const issue of issues) {
      const assigneeId = member?.id ?? null;
      const isReassigned = assignee !== undefined && assigneeId !== issue.assigneeId;
      const steps: (Step | undefined)[] = [
        statusStep(issue, change, releases?.get(issue.id), createdAt),
        isReassigned ? { kind: "assigned", details: { assignee: member?.name }, set: { assigneeId } } : undefined,
        note && status !== "resolved" ? { kind: "commented", text: note } : undefined,
      ];
      let before = workflowSchema.parse(issue);
      for (const { set, ...step } of steps.filter((each) => each !== undefined)) {
        const data = { ...step, projectId, issueId: issue.id, userId: scope.userId, createdAt, before };
        activityIds.push((await tx.activity.create({ data, select: { id: true } })).id);
        if (set) before = workflowSchema.parse(await tx.issue.update({ where: { id: issue.id }, data: set }));
      }
    }
    const withoutRelease = change.in_next_release ? issues.filter(({ id }) => !releases?.get(id)).length : 0;
    return { issueIds: issues.map(({ id }) => id), activityIds, withoutRelease };
  });
}
