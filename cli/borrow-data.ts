import { setTimeout as sleep } from "node:timers/promises";
import { type Perform, withData } from "./connect";
import type { CommonFlags } from "./options";

const IDLE_MS = 3000;

/**
 * For a command that runs for hours and works for moments. It lets go of the data when idle, so that the server can
 * start, stop and start again meanwhile.
 */
export function borrowData(command: string, flags: CommonFlags) {
  let loan: { perform: Promise<Perform>; giveBack: () => void } | undefined;
  let returned: Promise<unknown> = Promise.resolve();
  let [users, timer] = [0, undefined as NodeJS.Timeout | undefined];

  function borrow() {
    const [lent, done] = [Promise.withResolvers<Perform>(), Promise.withResolvers<null>()];
    const hold = (perform: Perform) => {
      lent.resolve(perform);
      return done.promise;
    };
    returned = returned.then(() => withData(command, flags, hold)).catch(lent.reject);
    return { perform: lent.promise, giveBack: () => done.resolve(null) };
  }

  function giveBack(): Promise<unknown> {
    loan?.giveBack();
    loan = undefined;
    return returned;
  }

  async function use<Result>(work: (perform: Perform) => Promise<Result>): Promise<Result> {
    clearTimeout(timer);
    users++;
    let idleMs = 0;
    try {
      const result = await work(await (loan ??= borrow()).perform);
      // After a failure the way to the data may have changed, and is looked for anew.
      idleMs = IDLE_MS;
      return result;
    } finally {
      if (--users === 0) timer = setTimeout(() => void giveBack(), idleMs);
    }
  }

  /** Lets the work that has been asked for end, and then the data go. */
  async function finish(): Promise<void> {
    do await sleep(20);
    while (users > 0);
    await giveBack();
  }

  return { use, finish };
}
