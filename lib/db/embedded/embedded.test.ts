import pg from "pg";
import { expect, onTestFinished, test, vi } from "vitest";
import { emptyDataFolder } from "@/testing/scratch";
import { join } from "node:path";
import { openEmbedded } from ".";
import { DatabaseThread } from "./database-thread";
import { socketTo } from "./socket";

test("the main thread goes on while a statement runs, and an error leaves no transaction open", async () => {
  const { pool, close } = await openEmbedded(emptyDataFolder(), "a test");
  onTestFinished(close);
  let turns = 0;
  const timer = setInterval(() => turns++, 1);
  await pool.query("SELECT count(*) FROM generate_series(1, 2000000)").finally(() => clearInterval(timer));
  expect(turns).toBeGreaterThan(5);

  await expect(pool.query("BEGIN; CREATE TABLE half (); SELECT 1 / 0")).rejects.toThrow("division by zero");
  expect((await pool.query("SELECT to_regclass('half') AS found")).rows).toEqual([{ found: null }]);
});

test("when the thread is lost, its transaction fails and is gone, and what was committed stays", async () => {
  const log = vi.spyOn(console, "error").mockImplementation(() => {});
  const thread = new DatabaseThread(join(emptyDataFolder(), "database"));
  onTestFinished(() => thread.close());
  async function connect() {
    const client = new pg.Client({ stream: () => socketTo(thread), ssl: false }).on("error", () => {});
    await client.connect();
    return client;
  }

  const first = await connect();
  await first.query("CREATE TABLE kept AS SELECT 1 AS n");
  await first.query("BEGIN; INSERT INTO kept VALUES (2)");
  thread.abandon(new Error("out of luck"));
  await expect(first.query("INSERT INTO kept VALUES (3)")).rejects.toThrow();
  expect((await (await connect()).query("TABLE kept")).rows).toEqual([{ n: 1 }]);
  expect(log).toHaveBeenCalledWith(expect.stringContaining("out of luck"));
});
