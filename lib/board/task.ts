// Apart from the queries, because the browser reads it too.

export const TASK_STATUSES = ["pending", "in_progress", "completed", "failed"] as const;
export type TaskStatus = (typeof TASK_STATUSES)[number];

/** Words for priorities, which run from 0 to 100. */
export const PRIORITIES = { low: 25, normal: 50, high: 75, urgent: 100 } as const;

export const TASK_RULES = ["off", "any_agent", "built_in"] as const;

/** The type of the tasks that Investigate and the rule open. */
export const INVESTIGATE = "investigate";

export interface Task {
  id: number;
  title: string;
  description: string;
  type: string;
  priority: number;
  /** Through any merge. */
  issueId: number | null;
  issueTitle: string | null;
  isBuiltIn: boolean;
  status: TaskStatus;
  agent: string | null;
  leaseUntil: Date | null;
  attempts: number;
  maxAttempts: number;
  result: string | null;
  dependsOn: number[];
  /** Those of them that are not completed, and of those the ones that have failed. */
  waitsFor: number[];
  blockedBy: number[];
  createdBy: string;
  createdAt: Date;
  /** Of its latest attempt. */
  claimedAt: Date | null;
  finishedAt: Date | null;
  isArchived: boolean;
}

export const isFinished = ({ status }: { status: TaskStatus }) => status === "completed" || status === "failed";
