import { inTurn } from "@/lib/turns";
import { db, type Transaction } from "./client";

/** The first halves of our advisory lock keys. They are arbitrary, and only need to differ. */
export const GROUPING_LOCK = 7301;
const ACCOUNTS_LOCK = 7302;
export const START_LOCK = 7303;
const ALERTS_LOCK = 7304;
const MODELS_LOCK = 7305;
const AREA_LOCKS = { knowledge: 7306, memory: 7307, board: 7308, explore: 7309 };

async function lock(tx: Transaction, space: number, key: number): Promise<void> {
  await tx.$executeRaw`SELECT pg_advisory_xact_lock(${space}::int, ${key}::int)`;
}

/**
 * The turn comes before the connection. Otherwise those who wait for one lock could take the whole pool, and a process
 * that froze would be granted the lock once for each of them.
 */
function inLockedTransaction<T>(space: number, key: number, work: (tx: Transaction) => Promise<T>): Promise<T> {
  return inTurn(`lock ${space} ${key}`, () =>
    db().$transaction(async (tx) => {
      await lock(tx, space, key);
      return work(tx);
    }),
  );
}

/**
 * A transaction that alone may change a project's events, issues and clusters. Taking turns is why simultaneous
 * reports of a new error open one issue, and why hot issues cannot deadlock.
 */
export function withProjectLock<T>(projectId: number, work: (tx: Transaction) => Promise<T>): Promise<T> {
  return inLockedTransaction(GROUPING_LOCK, projectId, work);
}

/** The same lock, for a transaction that holds another already. */
export function lockProject(tx: Transaction, projectId: number): Promise<void> {
  return lock(tx, GROUPING_LOCK, projectId);
}

/** A transaction that alone may put a project's alerts into messages, or close a message to them. */
export function withAlertsLock<T>(projectId: number, work: (tx: Transaction) => Promise<T>): Promise<T> {
  return inLockedTransaction(ALERTS_LOCK, projectId, work);
}

/** Apart from the project's lock, so that agents and ingest never wait for each other. */
export function withAreaLock<T>(
  area: keyof typeof AREA_LOCKS,
  projectId: number,
  work: (tx: Transaction) => Promise<T>,
): Promise<T> {
  return inLockedTransaction(AREA_LOCKS[area], projectId, work);
}

/** A transaction that alone may let a request go to a model. */
export function withModelsLock<T>(work: (tx: Transaction) => Promise<T>): Promise<T> {
  return inLockedTransaction(MODELS_LOCK, 0, work);
}

/** A transaction that alone may add users, organizations and projects. */
export function withAccountsLock<T>(work: (tx: Transaction) => Promise<T>): Promise<T> {
  return inLockedTransaction(ACCOUNTS_LOCK, 0, work);
}
