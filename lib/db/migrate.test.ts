import { cpSync } from "node:fs";
import { join } from "node:path";
import { afterEach, beforeEach, expect, test } from "vitest";
import { packageRoot } from "@/lib/paths";
import { testDatabaseUrl } from "@/testing/database";
import { emptyDataFolder, scratchFolder } from "@/testing/scratch";
import { openEmbedded } from "./embedded";
import { migrate } from "./migrate";
import { openPostgres } from "./postgres";

let database;
beforeEach(async () => {
  const url = await testDatabaseUrl();
  database = url ? await openPostgres(url) : await openEmbedded(emptyDataFolder(), "a test");
});
afterEach(() => database.close());

function oursAnd(later) {
  const folder = scratchFolder(
    Object.fromEntries(later.map((script, index) => [`9${index}_later/migration.sql`, script])),
  );
  cpSync(join(packageRoot, "prisma", "migrations"), folder, { recursive: true });
  return folder;
}

test("processes that start together apply each migration once", async () => {
  const folder = oursAnd(["CREATE TABLE later AS SELECT 1 AS n", "UPDATE later SET n = n + 1"]);
  await Promise.all([1, 2, 3].map(() => migrate(database.pool, folder)));
  expect((await database.pool.query("SELECT n FROM later")).rows).toEqual([{ n: 2 }]);
});

test("a migration that fails undoes those before it, and leaves the connection usable", async () => {
  await expect(migrate(database.pool, oursAnd(["CREATE TABLE later ()", "SELECT 1 / 0"]))).rejects.toThrow(
    "left as it was: division by zero",
  );
  await expect(database.pool.query("SELECT FROM later")).rejects.toThrow("does not exist");
  expect((await database.pool.query("SELECT $1::int AS n", [1])).rows).toEqual([{ n: 1 }]);
});

test("a list that is left out is empty: Prisma would hide a null from all but raw SQL", async () => {
  await migrate(database.pool);
  const { rows } = await database.pool.query(`
    SELECT table_name, column_name FROM information_schema.columns
    WHERE table_schema = 'public' AND data_type = 'ARRAY' AND column_default IS NULL`);
  expect(rows).toEqual([]);
});

test("data from a newer version is refused", async () => {
  await migrate(database.pool, oursAnd(["CREATE TABLE later ()"]));
  await expect(migrate(database.pool)).rejects.toThrow("another version of SentryLens applied 90_later");
});
