const lastInLine = new Map<string, Promise<unknown>>();

/**
 * Runs work of one key one at a time, so that two do not both pay for it, nor each hold a connection to wait.
 * Between processes, a lock in the database is what keeps the result right.
 */
export function inTurn<Result>(key: string, work: () => Promise<Result>): Promise<Result> {
  const turn = (lastInLine.get(key) ?? Promise.resolve()).then(work, work);
  lastInLine.set(key, turn);
  return turn.finally(() => {
    if (lastInLine.get(key) === turn) lastInLine.delete(key);
  });
}
