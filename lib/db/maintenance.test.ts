import { expect, test } from "vitest";
import { withDatabase } from "@/testing/database";
import { db } from "./client";
import { vacuumWhatIsDue } from "./maintenance";

// A server's own autovacuum would get there first.
withDatabase({ DATABASE_URL: "" });

const run = (statement) => db().$executeRawUnsafe(statement);
const tidy = async () => (await vacuumWhatIsDue()).filter((statement) => / (?:keen|lax)$/.test(statement)).sort();

test("a table is vacuumed when its own settings say so, and its room is then used again", async () => {
  await run("CREATE TABLE keen (n int) WITH (autovacuum_vacuum_scale_factor = 0.01, vacuum_truncate = false)");
  await run("CREATE TABLE lax (n int)");
  for (const table of ["keen", "lax"]) await run(`INSERT INTO ${table} SELECT generate_series(1, 40000)`);
  expect(await tidy()).toEqual(["ANALYZE keen", "ANALYZE lax", "VACUUM keen", "VACUUM lax"]);
  expect(await tidy()).toEqual([]);

  const size = () => db().$queryRaw`SELECT pg_relation_size('keen') AS bytes`;
  const before = await size();
  for (const table of ["keen", "lax"]) await run(`DELETE FROM ${table} WHERE n <= 2000`);
  expect(await tidy()).toEqual(["VACUUM keen"]);
  await run("INSERT INTO keen SELECT generate_series(1, 1900)");
  expect(await size()).toEqual(before);

  // As after a restart.
  await tidy();
  await run("SELECT pg_stat_reset()");
  expect(await tidy()).toEqual(["ANALYZE keen", "ANALYZE lax", "VACUUM keen", "VACUUM lax"]);
});
