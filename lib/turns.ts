const lastInLine = new Map<string, Promise<unknown>>();

/**
 * Runs work of one key one at a time, so that a job and a command do not both pay for it. It only saves effort:
 * between processes, the project's lock is what keeps the result right.
 */
export function inTurn<Result>(key: string, work: () => Promise<Result>): Promise<Result> {
  const turn = (lastInLine.get(key) ?? Promise.resolve()).then(work, work);
  lastInLine.set(key, turn);
  return turn.finally(() => {
    if (lastInLine.get(key) === turn) lastInLine.delete(key);
  });
}
