import { once } from "node:events";
import { spawnSync } from "node:child_process";
import pg from "pg";
import { expect, onTestFinished, test } from "vitest";
import { testDatabaseUrl } from "@/testing/database";
import { declined, diskFull } from "@/testing/events";
import { logLine } from "@/testing/logs";
import { cliJson, init, launch, serve, stopProcess, until } from "@/testing/product";
import { scratchFolder } from "@/testing/scratch";

const prisma = (DATABASE_URL, ...args) =>
  spawnSync(process.execPath, ["node_modules/prisma/build/index.js", ...args], {
    env: { ...process.env, DATABASE_URL },
    encoding: "utf8",
  });

test("two servers and a worker share one PostgreSQL, and outlive the loss of their connections", async () => {
  const env = { DATABASE_URL: await testDatabaseUrl() };
  const unused = scratchFolder();
  const starting = [1, 2].map(() => serve(unused, { env, flags: ["--no-jobs"] }));
  onTestFinished(() => Promise.allSettled(starting.map(async (server) => (await server).stop())));
  const servers = await Promise.all(starting);
  const { token } = await init(unused, { env });

  const posts = Array.from({ length: 40 }, async (_, index) =>
    (await servers[index % 2].call("/webhooks/sentry", token, declined())).json(),
  );
  expect(new Set((await Promise.all(posts)).map(({ issue_id }) => issue_id))).toEqual(new Set([1]));
  expect(await servers[0].health(token)).toMatchObject({ errors_loaded: 40, pending_jobs: 1 });

  const worker = launch(["worker"], env);
  onTestFinished(() => stopProcess(worker));
  await once(worker.stdout, "data");
  await servers[1].settled(token);

  // Every connection is cut while it is in use, as in a restart of the database.
  const admin = new pg.Client(env.DATABASE_URL);
  await admin.connect();
  onTestFinished(() => admin.end());
  await admin.query("BEGIN; LOCK pgboss.job");
  const waiting =
    "SELECT FROM pg_locks l JOIN pg_database d ON d.oid = l.database WHERE NOT granted AND datname = current_database()";
  await until("the worker to wait for the lock", async () => (await admin.query(waiting)).rowCount > 0);
  await admin.query(
    "SELECT pg_terminate_backend(pid, 5000) FROM pg_stat_activity WHERE datname = current_database() AND pid <> pg_backend_pid(); ROLLBACK",
  );
  await until(
    "the server to take an event again",
    async () => (await servers[0].call("/webhooks/sentry", token, diskFull())).ok,
    10,
  );
  await servers[1].settled(token);
});

test("Prisma agrees with the migrations that we apply, and we with those that it applies", async () => {
  const [ours, theirs] = [await testDatabaseUrl(), await testDatabaseUrl()];
  await init(scratchFolder(), { env: { DATABASE_URL: ours } });
  expect(prisma(ours, "migrate", "deploy").stdout).toContain("No pending migrations");
  expect(prisma(ours, "migrate", "diff", "--from-config-datasource", "--to-schema", "prisma/schema").stdout).toContain(
    "No difference",
  );

  expect(prisma(theirs, "migrate", "deploy").status).toBe(0);
  expect(await init(scratchFolder(), { env: { DATABASE_URL: theirs } })).toMatchObject({ project_id: 1 });
});

test("two servers mine one set of patterns", async () => {
  const env = { DATABASE_URL: await testDatabaseUrl() };
  const unused = scratchFolder();
  const { token } = await init(unused, { env });
  const starting = [1, 2].map(() => serve(unused, { env }));
  onTestFinished(() => Promise.allSettled(starting.map(async (server) => (await server).stop())));
  const servers = await Promise.all(starting);

  const names = "cart index theme font icon logo menu page form map".split(" ");
  const posts = [...names, ...names].map((name, index) =>
    servers[index % 2].call("/api/v1/logs", token, [logLine(index, "WARN", `Cannot load ${name} from disk`)]),
  );
  expect(new Set((await Promise.all(posts)).map(({ status }) => status))).toEqual(new Set([200]));
  await servers[0].settled(token);
  expect((await cliJson(["export"], env)).issues).toMatchObject([{ count: 20, title: "Cannot load <*> from disk" }]);
});
