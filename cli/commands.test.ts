import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { expect, onTestFinished, test } from "vitest";
import { startStandIn } from "@/testing/stand-in/server";
import { declined, diskFull, jsonLines } from "@/testing/events";
import { cli, cliJson, init } from "@/testing/product";
import { emptyDataFolder, scratchFolder } from "@/testing/scratch";

test.each([
  [["nonsense"]],
  [["import"]],
  [["import", "a", "--max-invalid", "lots"]],
  [["pipeline", "-i", "a", "-n", "0"]],
  [["serve", "--port", "0"]],
  [["init", "--email", "a@example.com"]],
  [[]],
])("%j is wrong usage", async (args) => {
  expect(await cli(args)).toMatchObject({ status: 2, stdout: "", stderr: expect.stringMatching(/--help|Usage/) });
});

test("pipeline works before any account exists, and init then adopts its project", async () => {
  const dataDir = emptyDataFolder();
  const folder = scratchFolder({
    "errors.jsonl": jsonLines([declined("checkout"), declined("renew"), diskFull(), diskFull()]),
  });
  expect(await cliJson(["pipeline", "-i", folder, "-n", "3", "--data-dir", dataDir])).toMatchObject({
    stored: 3,
    embedded: 3,
    total_clusters: 1,
    noise_points: 1,
  });

  const owner = await init(dataDir);
  expect(owner).toMatchObject({
    project_id: 1,
    dsn: `http://${owner.public_key}@127.0.0.1:8000/1`,
    webhook_url: expect.stringContaining("/webhooks/sentry/"),
  });
  const { stdout } = await cli(["agent", "--data-dir", dataDir], {
    input: "top clusters\nerrors like disk full\nexit\nnever asked\n",
  });
  expect(stdout).toMatch(/CardDeclined[^]*no space left/);
  expect(stdout.match(/No language model is set up/g)).toHaveLength(2);
});

test("import reads standard input, keeps results and complaints apart, and cannot drive the terminal", async () => {
  const dataDir = emptyDataFolder();
  const input = gzipSync(`${jsonLines([declined(), declined()])}\u001B[2Jwiped\n`);
  const run = (...flags) => cli(["ingest", "-", "--json", "--data-dir", dataDir, ...flags], { input });

  const refused = await run();
  expect(refused).toMatchObject({
    status: 1,
    stdout: "",
    stderr: expect.stringMatching(/standard input, line 3 \(record 3\): not valid JSON[^]*--max-invalid/),
  });
  expect(refused.stderr).not.toContain("\u001B");
  expect(JSON.parse((await run("--max-invalid", "50%")).stdout)).toMatchObject({
    stored: 2,
    invalid: 1,
    bad_records: [{ line: 3 }],
  });
  expect(await run("--project", "typo")).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('no project "typo". Pass one of these to --project: default'),
  });
});

test("docs add reads folders, makes versions, and names each file that it refuses without giving up on the rest", async () => {
  const data = ["--data-dir", emptyDataFolder()];
  const files = { "db.md": "# Database\n\nRaise the pool.", "broken.pdf": "%PDF-1.7 and no more", "logo.png": "x" };
  const folder = scratchFolder(files);
  const first = await cli(["docs", "add", folder, ...data]);
  expect([first.status, first.stdout, first.stderr]).toEqual([
    1,
    expect.stringMatching(
      /db\.md: added as document 1, with 1 passage\n1 file of other kinds passed over: .*logo\.png/,
    ),
    expect.stringMatching(/broken\.pdf was not added\. .*damaged/),
  ]);
  writeFileSync(join(folder, "db.md"), `${files["db.md"]}\n\n## Replica\n\nWatch the lag.`);
  expect(await cliJson(["docs", "add", join(folder, "db.md"), ...data])).toMatchObject({
    documents: [{ document_id: 1, version: 2, passages: 2, new_passages: 1 }],
    refused: [],
  });
});

test("docs add keeps files of one name apart, and knows one again in another clone of its checkout", async () => {
  const data = ["--data-dir", emptyDataFolder()];
  const files = { "ops/.git/HEAD": "", "ops/a/run.md": "# Run\n\nCalm.", "ops/b/run.md": "# Run\n\nCalm." };
  const add = async (path) =>
    (await cliJson(["docs", "add", join(scratchFolder(files), path), ...data])).documents.map(
      ({ name, outcome }) => `${name} ${outcome}`,
    );
  expect([await add("ops/a/run.md"), await add("ops")]).toEqual([
    ["ops/a/run.md added"],
    ["ops/a/run.md unchanged", "ops/b/run.md added"],
  ]);
});

test("table load names a table after its file, appends to it, and table drop removes it", async () => {
  const data = ["--data-dir", emptyDataFolder()];
  const file = join(scratchFolder({ "Team Owners.csv": "zip;since\n12345;01/02/2024\n" }), "Team Owners.csv");
  const load = ["table", "load", file, "--dates", "day_first", ...data];
  expect((await cli([...load, "--schema", "zip: string"])).stdout).toBe(
    "Loaded 1 row into team_owners.\n  zip: string\n  since: date\n",
  );
  expect(await cliJson([...load, "--append"])).toMatchObject({ name: "team_owners", row_count: 2, added: 1 });
  expect((await cli(["table", "drop", "team_owners", ...data])).stdout).toBe("Dropped the table team_owners.\n");
});

test("doctor passes a sound installation, and names a remedy for each fault", async () => {
  const model = await startStandIn();
  onTestFinished(model.close);
  const doctor = async (env) => {
    const { status, stdout } = await cli(["doctor", "--json", "--data-dir", emptyDataFolder()], { env });
    return {
      status,
      ...Object.fromEntries(JSON.parse(stdout).checks.map((check) => [check.name, `${check.status}: ${check.detail}`])),
    };
  };
  const ok = expect.stringMatching(/^ok/);
  expect(await doctor(model.env)).toMatchObject({
    status: 0,
    database: ok,
    model: ok,
    key: ok,
    owner: expect.stringContaining("sentrylens init"),
  });
  expect(
    await doctor({
      ...model.env,
      ANTHROPIC_API_KEY: "wrong",
      SENTRYLENS_MODEL_DIR: join(scratchFolder(), "none"),
      DATABASE_URL: "postgresql://me:hunter2@127.0.0.1:1/db",
    }),
  ).toEqual({
    status: 1,
    database: expect.stringMatching(/^failed(?!.*hunter2).*ECONNREFUSED.*unset DATABASE_URL/),
    model: expect.stringMatching(/^failed.*SENTRYLENS_MODEL_DIR/),
    key: expect.stringMatching(/^failed.*refused the key.*Check ANTHROPIC_API_KEY/),
  });
});

test("doctor names settings under which calls would be refused", async () => {
  const model = await startStandIn();
  onTestFinished(model.close);
  const aliases = { small: { provider: "anthropic", model: "unlisted", contextTokens: 2000, maxOutputTokens: 500 } };
  const folder = scratchFolder({ "config.json": JSON.stringify({ models: { aliases, budgets: { daily: 1 } } }) });
  const env = { ...model.env, SENTRYLENS_CONFIG: join(folder, "config.json") };
  const { status, stdout } = await cli(["doctor", "--data-dir", emptyDataFolder()], { env });
  expect(stdout).toMatch(/failed +config .*small.*needs its prices/);
  expect(stdout).toMatch(/failed +config .*small.*too little room.*contextTokens/);
  expect(status).toBe(1);
});
