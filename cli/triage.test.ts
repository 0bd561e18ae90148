import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { gzipSync } from "node:zlib";
import { parse } from "csv-parse/sync";
import { expect, onTestFinished, test } from "vitest";
import { declined, jsonLines } from "@/testing/events";
import { logLine } from "@/testing/logs";
import { cli, cliJson, init, launch, serve, stopProcess, until } from "@/testing/product";
import { emptyDataFolder, scratchFolder } from "@/testing/scratch";

const LINES = [
  ...Array.from({ length: 30 }, (_, n) => logLine(n, "INFO", `served request ${n}`)),
  logLine(30, "ERROR", "timeout after 3000 ms calling 10.0.0.7:5432", "payment-api"),
  logLine(31, "ERROR", "timeout after 12 ms calling 10.0.0.9:5432", "payment-api"),
  "~~~",
];
const input = `${LINES.join("\n")}\n`;
const fileOf = (content, name = "api.log") => join(scratchFolder({ [name]: content }), name);
const rowsOf = (csv) => parse(csv, { columns: true });

test("the table puts failures first, and needs neither a model nor a database", async () => {
  const nowhere = join(scratchFolder(), "none");
  const env = { SENTRYLENS_DATA_DIR: nowhere, SENTRYLENS_MODEL_DIR: nowhere };
  expect(await cli(["triage", "-", "--top", "2"], { input, env })).toEqual({
    status: 0,
    stderr: "",
    stdout: `SEVERITY  COUNT  TREND         SERVICE      EXEMPLAR                                     FIRST     LAST
error         2  ···········█  payment-api  timeout after 3000 ms calling 10.0.0.7:5432  10:00:30  10:00:31
info         30  ██▆██▆█▆█▆█▃  api          served request 0                             10:00:00  10:00:29

The top 2 of 3 issues (1 error, 2 info); --top shows more.
33 records, coverage 97% (1 not understood, and grouped as raw text).
From 2026-03-01 10:00:00 to 10:00:31 UTC.
`,
  });
  expect(existsSync(nowhere)).toBe(false);
});

test("JSON has one assignment per record, in order, with its final issue", async () => {
  const file = fileOf(input + jsonLines([declined("checkout", { event_id: "e1" })]));
  const { coverage, issues, assignments } = await cliJson(["triage", file, "--assignments"]);
  expect(coverage).toEqual({ records: 34, parsed: 33, rejected: 1 });
  expect(issues.map(({ id, score }) => [id, score])).toEqual([
    [1, 30],
    [2, 10],
    [4, 5],
    [3, 1],
  ]);
  expect(assignments.map(({ line }) => line)).toEqual(Array.from({ length: 34 }, (_, index) => index + 1));
  expect(assignments.slice(-3)).toMatchObject([
    {
      source: file,
      issue_id: 2,
      pattern: "timeout after <num> ms calling <ip>",
      timestamp: "2026-03-01T10:00:31.000Z",
      level: "error",
      service: "payment-api",
    },
    { issue_id: 3, timestamp: null, level: null, severity: "info", service: null },
    { issue_id: 4, event_id: "e1" },
  ]);
});

test("rotated files give the issues of one clean file", async () => {
  const part = (from, to) => `${LINES.slice(from, to).join("\n")}\n`;
  const folder = scratchFolder({
    "api.log.2.gz": gzipSync(part(0, 10)),
    "api.log.1": part(10, 31),
    "api.log": part(31),
  });
  expect(await cliJson(["triage", folder])).toEqual(await cliJson(["triage", fileOf(input)]));
});

test("log text drives neither the terminal, a spreadsheet nor Markdown", async () => {
  const hostile = JSON.stringify({
    level: "error",
    service: "@cmd",
    msg: '=HYPERLINK("x") \u001B]0;title\u0007 \u009B2J | ![a](b) <img>',
  });
  const out = scratchFolder();
  const printed = [];
  for (const output of ["table", "json", "csv", "md"]) {
    printed.push((await cli(["triage", "-", "--output", output, "--out", out], { input: hostile })).stdout);
  }
  const files = ["issues.csv", "clusters.csv", "assignments.csv", "report.md"].map((name) =>
    readFileSync(join(out, name), "utf8"),
  );
  for (const content of [...printed, ...files]) expect(content).toMatch(/^[\P{Cc}\n]*HYPERLINK[\P{Cc}\n]*$/u);
  for (const csv of files.slice(0, 3))
    expect(
      parse(csv)
        .flat()
        .filter((cell) => /^[=+@-]/.test(cell)),
    ).toEqual([]);
  expect(files[3]).toContain(String.raw`\| !\[a\](b) \<img>`);
  expect(JSON.parse(printed[1]).issues[0].exemplar).toBe(JSON.parse(hostile).msg);
});

test("--fail-on new-error fails on an error that the baseline lacks, and on no other", async () => {
  const args = ["triage", "-", "--baseline", fileOf(input), "--fail-on", "new-error"];
  expect(await cli(args, { input: `${input}${logLine(40, "WARN", "slow")}` })).toMatchObject({ status: 0 });
  const { status, stdout, stderr } = await cli(args, { input: `${input}${logLine(40, "ERROR", "disk full")}` });
  expect([status, stderr]).toEqual([1, "Failed on 1 new error issue, such as: disk full\n"]);
  expect(stdout).toMatch(/error +1 +new .*disk full/);
  expect(stdout).not.toContain("timeout");
});

test("the config file gives templates and aliases, and --timezone the zone of the log and of --since", async () => {
  const rules = { templates: ["{service}>>{level}>>{timestamp}>>{message}"], serviceAliases: { pay: "payments" } };
  const log = fileOf("pay>>E>>2026-07-01 11:00:00>>early\npay>>E>>2026-07-01 12:00:00>>declined\n");
  const flags = [
    "--config",
    fileOf(JSON.stringify({ rules })),
    "--timezone",
    "Europe/Berlin",
    "--since",
    "2026-07-01T11:30",
  ];
  expect((await cliJson(["triage", log, ...flags])).issues).toMatchObject([
    { service: "payments", severity: "error", title: "declined", first_seen: "2026-07-01T10:00:00.000Z" },
  ]);
});

test("the config file's grouping rules bring errors together and take log records apart", async () => {
  const grouping = [
    { type: "CardDeclined", fingerprint: ["payments"] },
    { message: "served", fingerprint: ["{{ default }}", "{{ tags.shop }}"] },
  ];
  const served = ["north", "north", "north", "south"].map((shop) => ({ level: "info", msg: "served", shop }));
  const files = [
    fileOf(jsonLines([declined("checkout"), declined("renew")]), "errors.jsonl"),
    fileOf(jsonLines(served)),
  ];
  const { issues } = await cliJson(["triage", ...files, "--config", fileOf(JSON.stringify({ rules: { grouping } }))]);
  expect(issues.map(({ count }) => count)).toEqual([2, 3, 1]);
});

test.each([
  [() => ["nowhere.log"], 1, /no such file/],
  [() => [fileOf(Buffer.from([0x7f, 0x45, 2, 1, 1, 0, 0]))], 1, /api.log: a binary file/],
  [() => ["-", "--config", fileOf('{"rules": {"templates": ["{level}"]}}')], 1, /rules.templates.0: .*\{message\}/],
  [() => ["-", "--timezone", "Mars"], 2, /Europe\/Berlin/],
  [() => ["-", "--since", "lately"], 2, /span such as/],
  [() => ["-", "--assignments"], 2, /json or csv/],
])("wrong input names its cause: %#", async (args, status, reason) => {
  expect(await cli(["triage", ...args()])).toMatchObject({ status, stdout: "", stderr: expect.stringMatching(reason) });
});

test("--cluster puts issues of like meaning and one severity together", async () => {
  const lines = [
    logLine(0, "ERROR", "Could not write the invoice to the archive"),
    logLine(1, "ERROR", "Could not save the invoice in the archive"),
    logLine(2, "INFO", "Could not put the invoice into the archive"),
    logLine(3, "ERROR", "The certificate of the mail relay has expired"),
  ];
  const { clusters } = await cliJson(["triage", fileOf(lines.join("\n")), "--cluster"]);
  expect(clusters.map(({ issue_ids }) => issue_ids)).toEqual([[1, 2], [4], [3]]);
});

test("Ctrl-C on an endless pipe still gives the report", async () => {
  const child = launch(["triage", "-", "--json"]);
  onTestFinished(() => stopProcess(child, "SIGKILL"));
  const output = text(child.stdout);
  // More than a pipe holds, so that the write ends only once the command is reading.
  await new Promise((resolve) => child.stdin.write(input.repeat(500), resolve));
  child.kill("SIGINT");
  expect(JSON.parse(await output).issues[0].title).toBe("served request <num>");
});

test("export writes from stored data what triage writes from the file", async () => {
  const [dataDir, file] = [emptyDataFolder(), fileOf(input.repeat(70))];
  expect(await cliJson(["import", file, "--data-dir", dataDir])).toMatchObject({
    records: 2310,
    rejected: 70,
    stored: 2310,
  });
  const [fromFile, fromStore] = [scratchFolder(), scratchFolder()];
  const triaged = await cliJson(["triage", file, "--out", fromFile]);
  const exported = await cliJson(["export", "--data-dir", dataDir, "--out", fromStore]);
  expect(exported.coverage).toEqual(triaged.coverage);
  for (const name of ["issues.csv", "clusters.csv", "assignments.csv"]) {
    // A stored line without a time has that of the line above it, and no file.
    const rows = (folder) =>
      rowsOf(readFileSync(join(folder, name)))
        .map(({ source: _, line: __, cluster_id: ___, timestamp: ____, ...row }) => JSON.stringify(row))
        .sort();
    expect(rows(fromStore)).toEqual(rows(fromFile));
  }
  const filtered = await cliJson([
    "export",
    "--data-dir",
    dataDir,
    "--severity",
    "warn",
    "--since",
    "2026-03-01T10:00:31Z",
  ]);
  expect(filtered.issues).toMatchObject([{ count: 70, exemplar: "timeout after 12 ms calling 10.0.0.9:5432" }]);
});

test("patterns outlive a restart, and a followed pipe goes through the server until it ends", async () => {
  const dataDir = emptyDataFolder();
  const { token } = await init(dataDir);
  const refused = (name) => `${logLine(0, "ERROR", `Login refused for user ${name}`)}\n`;
  await cliJson(["import", fileOf(refused("alice")), "--data-dir", dataDir]);
  const server = await serve(dataDir);
  onTestFinished(() => server.stop());

  const follower = launch(["import", "--follow", "-", "--data-dir", dataDir]);
  onTestFinished(() => stopProcess(follower, "SIGKILL"));
  follower.stdin.write(refused("bob"));
  await until("the line", async () => (await server.health(token)).logs_loaded === 2);
  follower.stdin.end(refused("carol"));
  expect(await once(follower, "exit")).toEqual([0, null]);
  expect((await cliJson(["export", "--data-dir", dataDir])).issues).toMatchObject([
    { id: 1, count: 3, title: "Login refused for user <*>" },
  ]);
});
