import type { Transaction } from "@/lib/db/client";
import { withAreaLock } from "@/lib/db/locks";
import { actorOf, type AuditArea, auditIn, SENTRYLENS } from "./audit";
import { allowedProject, type Scope } from "./scope";

export interface Write {
  tx: Transaction;
  projectId: number;
  actor: string;
  /** Enters a change in the audit log, in the same commit. */
  record: (action: string, detail: string) => Promise<void>;
}

type Area = Exclude<AuditArea, "settings">;

const writeOf = (tx: Transaction, projectId: number, area: Area, actor: string): Write => ({
  tx,
  projectId,
  actor,
  record: (action, detail) => auditIn(tx, projectId, { area, actor, action, detail }),
});

/** A transaction that alone may change a project's documents, its memory, its board or its tables, in any process. */
export function audited<T>(
  scope: Scope,
  { area, agent }: { area: Area; agent?: string },
  work: (write: Write) => Promise<T>,
): Promise<T> {
  const projectId = allowedProject(scope, "write");
  return withAreaLock(area, projectId, async (tx) =>
    work(writeOf(tx, projectId, area, await actorOf(scope, tx, agent))),
  );
}

/** The same, for what SentryLens does by itself. */
export function unasked<T>(projectId: number, area: Area, work: (write: Write) => Promise<T>): Promise<T> {
  return withAreaLock(area, projectId, (tx) => work(writeOf(tx, projectId, area, SENTRYLENS)));
}
