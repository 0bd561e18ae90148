import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { cpSync, existsSync } from "node:fs";
import { join } from "node:path";
import { betterAuth } from "better-auth/minimal";
import pg from "pg";
import { beforeAll, expect, onTestFinished, test } from "vitest";
import { mergeIssues } from "@/lib/actions/corrections/merge";
import { addDestination } from "@/lib/alerts/destinations";
import { sessionOptions } from "@/lib/auth/sessions";
import { addFinding } from "@/lib/board/findings";
import { appendTurns } from "@/lib/conversations/write";
import { db } from "@/lib/db/client";
import { openEmbedded } from "@/lib/db/embedded";
import { migrate } from "@/lib/db/migrate";
import { loadDemo } from "@/lib/demo/load";
import { loadTable } from "@/lib/explore/tables/load-table";
import { addDeploy } from "@/lib/ingest/releases/releases";
import { startInvestigation } from "@/lib/investigation/investigations";
import { runInvestigations } from "@/lib/investigation/run";
import { remember } from "@/lib/memory/write";
import { openRuntime } from "@/lib/runtime/open";
import { readSettings } from "@/lib/settings";
import { newTenant, send, settle, testDatabaseUrl } from "@/testing/database";
import { declined, diskFull } from "@/testing/events";
import { queryOnce, scratchDatabase } from "@/testing/postgres";
import { cli, cliJson, environmentWith, init, launch, NOWHERE, OWNER, serve, stopProcess } from "@/testing/product";
import { emptyDataFolder, scratchFolder } from "@/testing/scratch";

async function inFolder(dataDir, work) {
  const { pool, close } = await openEmbedded(dataDir, "a test");
  return work(pool).finally(close);
}

/** Every row, sequence, index, key and trigger, read in another way than the command's own check reads them. */
async function contentsOf(pool) {
  const all = async (statement) => (await pool.query(statement)).rows.map(({ text }) => text).sort();
  await pool.query(
    "SET TimeZone = UTC; SET DateStyle = ISO; SET extra_float_digits = 1; SET bytea_output = hex; SET IntervalStyle = postgres",
  );
  const contents = {
    jobs: await all("SELECT concat(id, name, data, start_after) AS text FROM pgboss.job WHERE state = 'created'"),
    sequences: await all(
      "SELECT concat(sequencename, last_value) AS text FROM pg_sequences WHERE schemaname = 'public'",
    ),
    fittings: await all(`SELECT indexdef AS text FROM pg_indexes WHERE schemaname = 'public'
      UNION ALL SELECT conname || pg_get_constraintdef(oid) FROM pg_constraint WHERE contype = 'f' AND connamespace = 'public'::regnamespace
      UNION ALL SELECT concat(tgname, tgenabled) FROM pg_trigger WHERE NOT tgisinternal`),
  };
  for (const table of await all(
    "SELECT tablename AS text FROM pg_tables WHERE schemaname = 'public' AND tablename !~ '^_'",
  ))
    contents[table] = await all(
      // Each server makes a fingerprint's words again, in its own lower case.
      `SELECT md5((to_jsonb(t) - '${table === "fingerprints" ? "words" : ""}')::text) AS text FROM ${table} t`,
    );
  return contents;
}

async function contentsAt(url) {
  const client = new pg.Client(url);
  await client.connect();
  return contentsOf(client).finally(() => client.end());
}

/** With a language's collation and unusual defaults, and owned by a role that is no superuser. */
async function foreignDatabase() {
  const [server, role] = [process.env.TEST_DATABASE_URL, `lens_${randomUUID().slice(0, 8)}`];
  await queryOnce(server, `CREATE ROLE ${role} LOGIN PASSWORD 'secret'`);
  const { url } = await scratchDatabase(server, `OWNER ${role} TEMPLATE template0 LOCALE_PROVIDER icu ICU_LOCALE 'sv'`);
  const defaults = [
    "TimeZone = 'Asia/Kathmandu'",
    "DateStyle = German",
    "extra_float_digits = -5",
    "bytea_output = escape",
  ];
  await queryOnce(
    url,
    `CREATE EXTENSION vector; ${defaults.map((each) => `ALTER ROLE ${role} SET ${each}`).join(";")}`,
  );
  return Object.assign(new URL(url), { username: role, password: "secret" }).href;
}

const move = (dataDir, url) => cli(["move", "--data-dir", dataDir, "--to", url]);

let shop;
beforeAll(async () => {
  const dataDir = emptyDataFolder();
  const close = await openRuntime(
    readSettings({ dataDir }, environmentWith({ SENTRYLENS_ALERT_NETWORKS: "127.0.0.1" })),
    "a test",
  );
  const { scope, token, email, slug } = await newTenant();
  await loadDemo(scope);
  // Its lower case depends on the server's locale.
  await send(scope, { event_id: "locale", message: "İstanbul ΟΔΟΣ Échec" });
  await settle(scope);
  const [one, another] = (await db().issue.findMany({ where: { kind: "error" } })).map(({ id }) => id);
  await mergeIssues(scope, [one, another]);
  await startInvestigation(scope, one);
  await runInvestigations(scope);
  await remember(scope, { key: "owner", content: "Åsa owns the \\ checkout 🛒" });
  await addFinding(scope, { topic: "cards", content: "Retries double", confidence: 0.1 + 0.2, agent: "one" });
  await appendTurns(scope, { conversation: "night", turns: [{ role: "user", content: "What broke?" }] });
  await addDeploy(scope, "1.0", { environment: "production" });
  await loadTable(scope, "n\n1\n2", { name: "notes" });
  await addDestination(scope, { kind: "webhook", name: "Pager", address: NOWHERE });
  const { api } = betterAuth({ ...sessionOptions(), emailAndPassword: { enabled: true } });
  const { headers } = await api.signInEmail({ body: { email, password: OWNER.password }, returnHeaders: true });
  const [cookie] = headers.get("set-cookie").split(";");
  // Its jobs wait.
  await send(scope, diskFull());
  await close();
  shop = { dataDir, token, slug, cookie };
}, 240_000);

test(
  "the demo moves whole, after a try that was killed, and is served from PostgreSQL",
  { timeout: 240_000 },
  async () => {
    const { dataDir, token, slug, cookie } = shop;
    const url = await foreignDatabase();
    const before = await inFolder(dataDir, contentsOf);
    expect(Object.values(before).filter((rows) => rows.length > 0).length).toBeGreaterThan(45);
    expect(before.jobs.length).toBeGreaterThan(0);

    const killed = launch(["move", "--data-dir", dataDir, "--to", url]);
    onTestFinished(() => stopProcess(killed, "SIGKILL"));
    let progress = "";
    killed.stderr.on("data", (chunk) => (progress += chunk).includes("Building indexes") && killed.kill("SIGKILL"));
    expect(await once(killed, "exit"), progress).toEqual([null, "SIGKILL"]);
    expect((await contentsAt(url)).events).toEqual([]);

    const { tables } = await cliJson(["move", "--data-dir", dataDir], { DATABASE_URL: url });
    expect(tables.find(({ table }) => table === "public.events").rows).toBe(before.events.length);
    expect(await contentsAt(url)).toEqual(before);
    expect(await inFolder(dataDir, contentsOf)).toEqual(before);

    const server = await serve(scratchFolder(), { env: { DATABASE_URL: url } });
    onTestFinished(() => server.stop());
    await server.settled(token);
    const { results } = await (await server.call("/errors/search", token, { query: "the disk is full" })).json();
    expect(results.map(({ error_type }) => error_type)).toContain("OSError");
    const page = await fetch(`${server.url}/p/${slug}/overview`, { headers: { cookie }, redirect: "manual" });
    expect(page.status).toBe(200);
    const { errors_loaded } = await server.health(token);
    expect((await server.call("/webhooks/sentry", token, declined("a_new_caller"))).status).toBe(200);
    expect(await server.health(token)).toMatchObject({ errors_loaded: errors_loaded + 1 });
  },
);

const ODD_TABLES = String.raw`
  CREATE TABLE odd (
    id int GENERATED ALWAYS AS IDENTITY, twice int GENERATED ALWAYS AS (2 * id) STORED, "A b" text, bytes bytea, at timestamptz,
    span interval, amount numeric, ratio float8, grid text[], doc json, half halfvec(2), words tsvector, during int4range
  );
  CREATE TABLE odd_total (count int);
  CREATE FUNCTION count_odd() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN INSERT INTO odd_total VALUES (1); RETURN NULL; END';
  CREATE TRIGGER counted AFTER INSERT ON odd EXECUTE FUNCTION count_odd()`;
const ODD_ROWS = String.raw`
  INSERT INTO odd ("A b", bytes, at, span, amount, ratio, grid, doc, half, words, during) VALUES
    ('', '\x00ff', 'infinity', '-1 day 2 s', 1e-40, 'NaN', '{{NULL,"NULL"},{"","\\"}}', '{"a": 1, "a": "\u00e5"}', '[0.1,2]', 'å:1', 'empty'),
    (repeat('"🛒', 50000), NULL, '2026-03-01 10:00:00.123456+00', NULL, NULL, 1 / 3::float8, '{}', 'null', NULL, NULL, '[1,)')`;

test("any type arrives as it was, triggers count nothing twice, and a copy that differs is not committed", async () => {
  const [dataDir, url] = [emptyDataFolder(), await foreignDatabase()];
  const before = await inFolder(dataDir, (pool) =>
    pool.query(`${ODD_TABLES}; ${ODD_ROWS}`).then(() => contentsOf(pool)),
  );
  const pool = new pg.Pool({ connectionString: url });
  onTestFinished(() => pool.end());
  await migrate(pool);
  await pool.query(ODD_TABLES.replace("ratio float8", "ratio float4"));

  const refused = await move(dataDir, url);
  expect([refused.status, refused.stderr]).toEqual([1, expect.stringMatching(/copy of public.odd \(2 rows.*differs/)]);
  expect(await contentsAt(url)).toMatchObject({ odd: [], installation_values: [] });

  await pool.query(`DROP TABLE odd, odd_total; DROP FUNCTION count_odd; ${ODD_TABLES}`);
  expect(await move(dataDir, url)).toMatchObject({ status: 0, stdout: expect.stringContaining("checksum match") });
  expect(await contentsAt(url)).toEqual(before);
});

test("it refuses what is in use, holds data or is missing, but takes a target that was only started", async () => {
  const failureOf = async (...args) => {
    const { status, stderr } = await move(...args);
    return `${status} ${stderr}`;
  };
  const [dataDir, url, strangers] = [emptyDataFolder(), await testDatabaseUrl(), await testDatabaseUrl()];
  await init(dataDir);
  expect(await failureOf(dataDir, "mysql://lens:secret@127.0.0.1")).toMatch(/^2 (?!.*secret).*postgresql:/);
  expect(await failureOf(dataDir, "postgresql://127.0.0.1:1/lens")).toMatch(/^1 Cannot use the target.*ECONNREFUSED/);
  const latin = await scratchDatabase(url, "TEMPLATE template0 ENCODING 'LATIN1' LOCALE 'C'");
  expect(await failureOf(dataDir, latin.url)).toMatch(/^1 .*ENCODING 'UTF8'/);
  const missing = join(scratchFolder(), "typo");
  expect([await failureOf(missing, url), existsSync(missing)]).toEqual([
    expect.stringMatching(/^1 There is no/),
    false,
  ]);
  expect(await inFolder(dataDir, () => failureOf(dataDir, url))).toMatch(/^1 .*in use by a test/);

  await queryOnce(strangers, "CREATE TABLE orders AS SELECT 1");
  expect(await failureOf(dataDir, strangers)).toMatch(/^1 .*holds data already, in public.orders/);
  expect(await queryOnce(strangers, "SELECT FROM pg_tables WHERE schemaname = 'public'")).toHaveLength(1);

  const newer = scratchFolder();
  cpSync(dataDir, newer, { recursive: true });
  await inFolder(newer, (pool) => pool.query("UPDATE _prisma_migrations SET checksum = 'other'"));
  expect(await failureOf(newer, url)).toMatch(/^1 .*another version/);

  const server = await serve(scratchFolder(), { env: { DATABASE_URL: url } });
  onTestFinished(() => server.stop());
  expect(await failureOf(dataDir, url)).toMatch(/^1 SentryLens is running on the target/);
  await server.stop();
  expect(await failureOf(dataDir, url)).toMatch(/^0 /);
  expect(await failureOf(dataDir, url)).toMatch(/^1 .*holds data already/);
});
