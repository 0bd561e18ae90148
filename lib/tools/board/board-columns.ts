import type { Finding } from "@/lib/board/findings";
import type { Task } from "@/lib/board/task";
import type { AgentMessage } from "@/lib/db/generated/client";
import type { Row } from "../define-tool";

export const TASK_COLUMNS = {
  task_id: "integer",
  title: "string",
  status: "string",
  agent: "string",
  type: "string",
  priority: "integer",
  description: "string",
  issue_id: "integer",
  issue_title: "string",
  depends_on: "string",
  waits_for: "string",
  attempt: "integer",
  max_attempts: "integer",
  lease_until: "timestamp",
  result: "string",
  created_at: "timestamp",
  finished_at: "timestamp",
} as const;

export const taskRow = (task: Task): Row<typeof TASK_COLUMNS> => ({
  ...task,
  task_id: task.id,
  issue_id: task.issueId,
  issue_title: task.issueTitle,
  depends_on: task.dependsOn.join(","),
  waits_for: task.waitsFor.join(","),
  attempt: task.attempts,
  max_attempts: task.maxAttempts,
  lease_until: task.leaseUntil,
  created_at: task.createdAt,
  finished_at: task.finishedAt,
});

export const FINDING_COLUMNS = {
  finding_id: "integer",
  topic: "string",
  content: "string",
  confidence: "float",
  agent: "string",
  task_id: "integer",
  issue_id: "integer",
  verified: "boolean",
  verified_by: "string",
  created_at: "timestamp",
} as const;

export const findingRow = (finding: Finding): Row<typeof FINDING_COLUMNS> => ({
  ...finding,
  finding_id: finding.id,
  task_id: finding.taskId,
  issue_id: finding.issueId,
  verified: finding.verifiedBy !== null,
  verified_by: finding.verifiedBy,
  created_at: finding.createdAt,
});

export const MESSAGE_COLUMNS = {
  message_id: "integer",
  from: "string",
  to: "string",
  content: "string",
  sent_at: "timestamp",
} as const;

export function messageRow({ id, sender, recipient, content, createdAt }: AgentMessage): Row<typeof MESSAGE_COLUMNS> {
  return { message_id: id, from: sender, to: recipient, content, sent_at: createdAt };
}
