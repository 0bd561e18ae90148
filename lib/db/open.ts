import { PrismaPg } from "@prisma/adapter-pg";
import type pg from "pg";
import { PgBoss } from "pg-boss";
import { messageOf } from "@/lib/errors";
import type { Settings } from "@/lib/settings";
import { PrismaClient } from "./generated/client";
import { migrate } from "./migrate";
import { QUEUES } from "./queues";

/** Generous, because a transaction may queue behind a long one on the embedded database's single connection. */
const TRANSACTION_LIMITS = { maxWait: 120_000, timeout: 120_000 };

/**
 * A job that has not been heard of for `silence` seconds is given up, which frees its queue. The embedded database
 * has no other process that could die, and its heartbeats wait behind every long statement.
 */
const WATCH = { postgres: { silence: 20, every: 5 }, pglite: { silence: 300, every: 60 } };

export async function startQueues(pool: pg.Pool, embedded: boolean): Promise<PgBoss> {
  const backend = embedded ? "pglite" : "postgres";
  const { silence, every } = WATCH[backend];
  const boss = new PgBoss({
    backend,
    superviseIntervalSeconds: every,
    monitorIntervalSeconds: every,
    // By default finished jobs are removed once a day, and there are tens of thousands by then.
    maintenanceIntervalSeconds: 600,
    openTelemetry: { enabled: false },
    db: {
      async executeSql(text, values) {
        const client = await pool.connect();
        try {
          // A script of several statements answers with a list of results.
          const results = [await client.query<Record<string, unknown>>(text, values)].flat();
          return { rows: results.flatMap(({ rows }) => rows) };
        } catch (error) {
          // A script that failed after its BEGIN would leave the connection unusable for the next caller.
          await client.query("ROLLBACK").catch(() => {});
          throw error;
        } finally {
          client.release();
        }
      },
    },
  });
  boss.on("error", (error) => console.error(`Job queue: ${messageOf(error)}`));
  await boss.start();
  for (const queue of QUEUES) {
    // "stately" keeps at most one job waiting and one running per key.
    await boss.createQueue(queue, {
      policy: "stately",
      retryLimit: 0,
      heartbeatSeconds: silence,
      expireInSeconds: 12 * 3600,
      deleteAfterSeconds: 3600,
    });
  }
  return boss;
}

export async function openDatabase({ databaseUrl, dataDir }: Settings, holder: string) {
  const connection = databaseUrl
    ? await (await import("./postgres")).openPostgres(databaseUrl)
    : await (await import("./embedded")).openEmbedded(dataDir, holder);
  try {
    await migrate(connection.pool);
    // Two first starts of pg-boss at one moment collide while creating its schema.
    const boss = await connection.exclusively(() => startQueues(connection.pool, !databaseUrl));
    const db = new PrismaClient({ adapter: new PrismaPg(connection.pool), transactionOptions: TRANSACTION_LIMITS });
    async function close() {
      await connection.reader.close();
      await boss.stop({ timeout: 10_000 });
      await db.$disconnect();
      await connection.close();
    }
    return { db, pool: connection.pool, boss, reader: connection.reader, close };
  } catch (error) {
    await connection.close();
    throw error;
  }
}
