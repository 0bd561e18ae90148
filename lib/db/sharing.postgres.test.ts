import pg from "pg";
import { describe, expect, test } from "vitest";
import { ago } from "@/lib/clock";
import { prune } from "@/lib/retention/prune";
import { runtime } from "@/lib/runtime/current";
import { newTenant, send, testDatabaseUrl, withDatabase } from "@/testing/database";
import { declined, times } from "@/testing/events";
import { queryOnce } from "@/testing/postgres";
import { until } from "@/testing/product";
import { db } from "./client";
import { withProjectLock } from "./locks";
import { openPostgres } from "./postgres";
import { enqueue } from "./queues";

withDatabase();

/** Begins a transaction, and stands still in it after `first`. Answers with the way to let it go on. */
async function standStill(transact, first = async (_) => {}) {
  const [begun, released] = [Promise.withResolvers(), Promise.withResolvers()];
  const ended = transact(async (tx) => {
    begun.resolve(await first(tx));
    await released.promise;
  });
  await Promise.race([begun.promise, ended]);
  return () => {
    released.resolve();
    return ended;
  };
}

test("those who wait for one project's lock leave the pool to the others", async () => {
  const [busy, other] = [await newTenant(), await newTenant()];
  const goOn = await standStill((work) => withProjectLock(busy.scope.projectId, work));
  const waiting = times(30, () => withProjectLock(busy.scope.projectId, async () => {}));
  expect((await send(other.scope, declined())).stored).toHaveLength(1);
  await Promise.all([goOn(), ...waiting]);
});

test("a waiting job does not begin before the commit that counts on it", async () => {
  const { projectId } = (await newTenant()).scope;
  const fetch = () => runtime().boss.fetch("learn", { ignoreStartAfter: true });
  await Promise.all(times(5, () => enqueue(db(), "learn", projectId)));
  const commit = await standStill(
    (work) => db().$transaction(work),
    (tx) => enqueue(tx, "learn", projectId),
  );
  expect(await fetch()).toEqual([]);
  await commit();
  expect(await fetch()).toMatchObject([{ data: { projectId } }]);
});

test("pruning waits for no row that is in use", async () => {
  await db().attempt.createMany({ data: ["free", "held"].map((key) => ({ key, count: 1, resetAt: ago(1000) })) });
  const commit = await standStill(
    (work) => db().$transaction(work),
    (tx) => tx.attempt.update({ where: { key: "held" }, data: { count: 2 } }),
  );
  await prune();
  await commit();
  expect(await db().attempt.findMany()).toMatchObject([{ key: "held" }]);
});

test("a server's own defaults change neither what a transaction sees nor how times are read", async () => {
  const url = await testDatabaseUrl();
  const alter = `ALTER DATABASE ${new URL(url).pathname.slice(1)} SET`;
  await queryOnce(url, `${alter} default_transaction_isolation = serializable; ${alter} DateStyle = German`);
  const { pool, close } = await openPostgres(url);
  const { rows } = await pool.query("SELECT current_setting('transaction_isolation') AS level, to_timestamp(0) AS at");
  await close();
  expect(rows).toEqual([{ level: "read committed", at: new Date(0) }]);
});

// Side by side, since both mostly wait.
describe.concurrent("a process that stands still", { timeout: 55_000 }, () => {
  test("loses a project's lock to the others", async ({ onTestFinished }) => {
    const { projectId } = (await newTenant()).scope;
    const goOn = await standStill((work) => withProjectLock(projectId, work));
    const other = new pg.Client(runtime().settings.databaseUrl);
    await other.connect();
    onTestFinished(() => other.end());
    const { rows } = await other.query(
      "SELECT pg_advisory_xact_lock(classid::int, objid::int) FROM pg_locks l JOIN pg_database d ON d.oid = l.database WHERE locktype = 'advisory' AND objsubid = 2 AND objid = $1 AND datname = current_database()",
      [projectId],
    );
    expect(rows).toHaveLength(1);
    await expect(goOn()).rejects.toThrow();
  });

  test("loses its job, so that the queue's next can run", async () => {
    const { boss } = runtime();
    await boss.send("alert");
    expect(await boss.fetch("alert")).toHaveLength(1);
    await boss.send("alert");
    expect(await boss.fetch("alert")).toEqual([]);
    await until("the next job", async () => (await boss.fetch("alert")).length > 0, 50);
  });
});
