import { existsSync } from "node:fs";
import { join } from "node:path";
import type pg from "pg";
import { AppError, isAppError, messageOf } from "@/lib/errors";
import type { WorkOptions } from "@/lib/progress";
import type { Connection } from "./connection";
import { type Copied, copyAll } from "./copy/copy-all";
import { whileCopying } from "./copy/rows";
import { listTables } from "./copy/tables";
import { openEmbedded } from "./embedded";
import { START_LOCK } from "./locks";
import { migrate } from "./migrate";
import { startQueues } from "./open";
import { APPLICATION_NAME, openPostgres } from "./postgres";

/** What a server writes before it has any account. */
const OF_AN_IDLE_START = /^pgboss\.|^public\.(?:installation_values|verifications|alias_states|attempts)$/;

async function refuseUnlessFree(client: pg.ClientBase): Promise<void> {
  for (const { name } of await listTables(client)) {
    if (!OF_AN_IDLE_START.test(name) && (await client.query(`SELECT FROM ${name} LIMIT 1`)).rowCount)
      throw new AppError(
        "conflict",
        `The target holds data already, in ${name}. Nothing was changed. Create an empty database, and move there.`,
      );
  }
  // It would go on with the secrets that it read at its start.
  const others = "SELECT FROM pg_stat_activity WHERE datname = current_database() AND application_name = $1";
  if ((await client.query(others, [APPLICATION_NAME])).rowCount)
    throw new AppError("conflict", "SentryLens is running on the target. Stop its servers and workers, and try again.");
}

async function historyOf(client: pg.ClientBase): Promise<string> {
  const { rows } = await client.query<{ checksum: string }>(
    "SELECT checksum FROM _prisma_migrations WHERE finished_at IS NOT NULL AND rolled_back_at IS NULL",
  );
  return String(rows.map(({ checksum }) => checksum).sort());
}

async function move(source: Connection, target: Connection, options: WorkOptions): Promise<Copied> {
  await whileCopying(target.pool, "reading", refuseUnlessFree);
  await migrate(target.pool);
  await (await target.exclusively(() => startQueues(target.pool, false))).stop();

  return whileCopying(source.pool, "reading", (from) =>
    whileCopying(target.pool, "writing", async (to) => {
      // A server that starts now, or another move, waits for our commit.
      await to.query(`SELECT pg_advisory_xact_lock(${START_LOCK}, 0)`);
      await refuseUnlessFree(to);
      if ((await historyOf(from)) !== (await historyOf(to)))
        throw new AppError(
          "conflict",
          "The data folder is of another version of SentryLens. Run `sentrylens doctor` on it, which updates it, and try again.",
        );
      return copyAll(from, to, options).catch((error: unknown) => {
        const message = `Nothing was moved: ${messageOf(error)}. The data folder is as it was, and the target is free for another try.`;
        throw new AppError(isAppError(error) ? error.code : "unavailable", message, { cause: error });
      });
    }),
  );
}

/** Copies an embedded installation to an empty PostgreSQL database, in one commit that follows its verification. */
export async function moveToPostgres(dataDir: string, url: string, options: WorkOptions = {}): Promise<Copied> {
  if (!existsSync(join(dataDir, "database")))
    throw new AppError("not_found", `There is no embedded database in ${dataDir}. Name its folder with --data-dir.`);
  const source = await openEmbedded(dataDir, "`sentrylens move`");
  try {
    const target = await openPostgres(url, {
      name: `${APPLICATION_NAME} move`,
      advise: (fault) => `Cannot use the target's PostgreSQL server: ${fault}. Mend that, or its address in --to.`,
    });
    return await move(source, target, options).finally(() => target.close());
  } finally {
    await source.close();
  }
}
