import { appendFileSync, renameSync, truncateSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { db } from "@/lib/db/client";
import { LIMITS } from "@/lib/limits";
import { countCoverage } from "@/lib/queries/count-coverage";
import { getCluster } from "@/lib/queries/get-cluster";
import { listClusters } from "@/lib/queries/list-clusters";
import { listEvents } from "@/lib/queries/list-events";
import { rankIssues } from "@/lib/queries/rank-issues";
import { newTenant, send, settle, withDatabase } from "@/testing/database";
import { declined, jsonLines } from "@/testing/events";
import { LOG_CASES } from "@/testing/field-cases";
import { logLine, triageLines } from "@/testing/logs";
import { until } from "@/testing/product";
import { rest } from "@/testing/rest";
import { scratchFolder } from "@/testing/scratch";
import { followFiles } from "./follow-files";
import { importFiles } from "./import-files";
import { withPatterns } from "./logs/stored-patterns";
import { receiveLogs } from "./receive-logs";

withDatabase();

const text = (lines) => lines.map((line) => `${line}\n`).join("");
const post = (scope, lines, options) => receiveLogs(scope, Buffer.from(text(lines)), options);
const issuesOf = async (scope) => (await rankIssues(scope, {})).issues;
const summaries = (issues) =>
  issues.map(({ severity, count, service, title }) => `${severity} ${count} ${service} ${title}`).sort();
const stored = ({ projectId }) => db().event.findMany({ where: { projectId }, orderBy: { id: "asc" } });
const cannotLoad = (name) => logLine(0, "WARN", `Cannot load ${name} from disk`);

test("the server finds the issues that triage does, in one batch or record by record", async () => {
  const records = [
    ...LOG_CASES.flatMap(({ inputs }) => inputs),
    ...["cart", "index", "theme", "font", "icon"].map((name) => cannotLoad(name)),
  ];
  const expected = summaries((await triageLines(records)).issues);
  const [whole, apart] = [await newTenant(), await newTenant()];
  await post(whole.scope, records);
  for (const record of records) await post(apart.scope, [record]);
  expect(summaries(await issuesOf(whole.scope))).toEqual(expected);
  expect(summaries(await issuesOf(apart.scope))).toEqual(expected);
});

test("when a pattern widens, its issue keeps its id, counts, status and vector", async () => {
  const { scope } = await newTenant();
  await post(scope, [
    logLine(0, "ERROR", "Login refused for user alice"),
    logLine(1, "ERROR", "Login refused for user alice"),
  ]);
  await settle(scope);
  const [{ id }] = await issuesOf(scope);
  await db().issue.update({ where: { id }, data: { status: "ignored" } });
  await post(scope, [logLine(2, "ERROR", "Login refused for user bob")]);
  expect(
    await db().issue.findMany({
      where: { projectId: scope.projectId },
      include: { fingerprints: true, cluster: true },
    }),
  ).toMatchObject([
    {
      id,
      count: 3,
      status: "ignored",
      title: "Login refused for user <*>",
      cluster: { label: "Login refused for user <*>" },
      fingerprints: [{ embedded: true, parts: { service: "api", pattern: "Login refused for user <*>" } }],
    },
  ]);
});

test("when patterns merge, the issue that a person dealt with takes in the others, and their ids lead to it", async () => {
  const { scope } = await newTenant();
  await post(scope, [
    cannotLoad("cart"),
    cannotLoad("index"),
    cannotLoad("theme"),
    logLine(0, "ERROR", "Cannot load theme from disk", "web"),
  ]);
  const before = (await issuesOf(scope)).sort((a, b) => a.id - b.id);
  await settle(scope);
  await db().issue.update({ where: { id: before[1].id }, data: { status: "resolved", statusSince: new Date() } });
  await post(scope, [cannotLoad("font")]);

  const after = await issuesOf(scope);
  expect(summaries(after)).toEqual(["error 1 web Cannot load <*> from disk", "warn 4 api Cannot load <*> from disk"]);
  expect(
    await db().issue.findUnique({
      where: { id: after[0].id },
      include: { fingerprints: { include: { hours: true } } },
    }),
  ).toMatchObject({
    id: before[1].id,
    status: "resolved",
    fingerprints: [{ hours: [{ count: 4 }] }],
  });
  await settle(scope);
  const [{ clusterId }] = await issuesOf(scope);
  for (const old of before.slice(0, 3)) {
    expect((await listEvents(scope, { issueId: old.id, limit: 10 })).errors).toHaveLength(4);
    expect((await getCluster(scope, old.clusterId)).clusterId).toBe(clusterId);
  }
  expect(await db().cluster.count({ where: { projectId: scope.projectId } })).toBe(2);
});

test("a cluster whose exemplar is merged away goes on with the issues that it has left", async () => {
  const { scope } = await newTenant();
  await post(scope, [...["cart", "index", "theme"].map(cannotLoad), logLine(0, "WARN", "The theme is missing")]);
  const [, , theme, other] = (await issuesOf(scope)).sort((a, b) => a.id - b.id);
  await db().issue.update({ where: { id: other.id }, data: { clusterId: theme.clusterId } });
  await post(scope, [cannotLoad("font")]);
  expect(await getCluster(scope, theme.clusterId)).toMatchObject({
    clusterId: theme.clusterId,
    exemplarIssueId: other.id,
    size: 1,
  });
});

test("what a failed commit taught the miner is forgotten", async () => {
  const { scope } = await newTenant();
  await post(scope, [logLine(0, "INFO", "Login refused for user alice")]);
  const failing = withPatterns(scope.projectId, async (_, { miner, save }) => {
    miner.add("Login refused for user bob");
    await save();
    throw new Error("the disk is full");
  });
  await expect(failing).rejects.toThrow("disk is full");
  await post(scope, [logLine(0, "INFO", "Login refused for user carol")]);
  expect(summaries(await issuesOf(scope))).toEqual(["info 2 api Login refused for user <*>"]);
});

test("clusters form within one severity, at one embedding per fingerprint, beside those of errors", async () => {
  const { scope, token } = await newTenant();
  const messages = ["Could not write the invoice to the archive", "Could not save the invoice in the archive"];
  const lines = [...messages, ...messages].map((message) => logLine(0, "ERROR", message));
  await post(scope, [...lines, logLine(0, "INFO", "Could not put the invoice into the archive")]);
  await send(scope, declined());
  await settle(scope);
  expect((await listClusters(scope, { order: "score" })).clusters).toMatchObject([
    { severity: "error", size: 4, issues: 2 },
    { severity: "error", size: 1 },
    { severity: "info", size: 1 },
  ]);
  expect(await db().embedding.count({ where: { projectId: scope.projectId } })).toBe(4);
  expect((await rest("/errors", token)).body).toMatchObject({ total: 1, errors: [{ error_type: "CardDeclined" }] });
  expect((await rest("/health", token)).body).toMatchObject({ errors_loaded: 1, logs_loaded: 5 });
});

test("no secret is stored, of a log or of an error, and a project's rules add to that", async () => {
  const { scope } = await newTenant();
  await db().project.update({
    where: { id: scope.projectId },
    data: { rules: { redaction: { personal: ["emails"] } } },
  });
  await post(scope, [
    logLine(0, "ERROR", "cannot reach postgres://shop:hunter-one@db/shop for jo@example.com"),
    JSON.stringify({ msg: "paid with 4111 1111 1111 1111", api_key: "hunter-two", trace_id: "abc" }),
  ]);
  const frames = [{ function: "login", vars: { password: "hunter-three" } }];
  await send(scope, {
    event_id: "a",
    request: { headers: { Cookie: "sid=hunter-four" } },
    exception: { values: [{ type: "Denied", value: "bad token=hunter-five9", stacktrace: { frames } }] },
  });
  const where = { projectId: scope.projectId };
  const tables = [
    await stored(scope),
    await issuesOf(scope),
    await db().fingerprint.findMany({ where }),
    await db().logPattern.findMany({ where }),
  ];
  const everything = JSON.stringify(tables, (_, value) => (typeof value === "bigint" ? 0 : value));
  expect(everything).not.toMatch(/hunter|4111 1111|jo@/);
  expect(tables[0][0].raw).toContain("[redacted]@db/shop for [email]");
});

test("POST /logs takes lines, JSON lines and arrays, and stores what it does not understand", async () => {
  const { scope, token } = await newTenant();
  const record = { time: "2026-03-02T10:00:00Z", level: "info", msg: "nul \0 half \uD83D", "key\0": "\uDC00" };
  const bodies = [
    [text([logLine(0, "INFO", "ready"), "~~~"]), 2, 1],
    [jsonLines([record, record]), 2, 2],
    [JSON.stringify([record, logLine(0, "INFO", "ready"), 7], null, 2), 3, 2],
    [gzipSync(logLine(0, "INFO", "ready")), 1, 1],
    ["", 0, 0],
  ];
  for (const [body, records, parsed] of bodies) {
    expect((await rest("/api/v1/logs?service=edge", token, body)).body).toMatchObject({
      records,
      parsed,
      rejected: records - parsed,
    });
  }
  expect(await countCoverage(scope)).toEqual([
    { day: "2026-03-02", records: 3, parsed: 3, coverage: 1 },
    { day: "2026-03-01", records: 5, parsed: 3, coverage: 0.6 },
  ]);
  expect((await stored(scope)).slice(0, 2)).toMatchObject([{ service: "api" }, { service: "edge", raw: "~~~" }]);
});

test("a body that is no text, is damaged or unpacks to too much stores nothing", async () => {
  const { scope, token } = await newTenant();
  const long = text(Array.from({ length: 20_000 }, (_, n) => logLine(n, "INFO", `request ${n}`)));
  const answers = [];
  for (const body of [
    Buffer.from([1, 2, 3, 4, 5]),
    gzipSync(long).subarray(0, -99),
    gzipSync(Buffer.alloc(LIMITS.logTextBytes + 1, "a")),
  ]) {
    answers.push(await rest("/api/v1/logs", token, body));
  }
  expect(answers.map(({ status, body }) => `${status} ${body.error.message}`)).toEqual([
    expect.stringMatching(/^400 .*binary/),
    expect.stringMatching(/^400 .*cut short/),
    expect.stringMatching(/^413 .*128 MiB/),
  ]);
  expect(await stored(scope)).toEqual([]);
});

test("a zone may be named, and a form or an unknown parameter is refused", async () => {
  const { scope, token } = await newTenant();
  const line = "2026-03-01 10:00:00 INFO ready";
  const form = await rest("/api/v1/logs", token, line, { "content-type": "multipart/form-data; boundary=x" });
  expect(form).toMatchObject({ status: 400, body: { error: { message: expect.stringContaining("--data-binary") } } });
  expect((await rest("/api/v1/logs?servce=a", token, line)).status).toBe(400);
  await rest("/api/v1/logs?timezone=Asia/Tokyo&project=any", token, line);
  expect(await stored(scope)).toMatchObject([{ timestamp: new Date("2026-03-01T01:00:00Z") }]);
});

test("the same body twice is stored twice, unless it is sent as a file", async () => {
  const { scope } = await newTenant();
  const counts = [];
  for (const options of [{ source: "a" }, { source: "a" }, { file: "a.log" }, { file: "a.log" }]) {
    counts.push((await post(scope, ["same"], options)).stored);
  }
  expect(counts).toEqual([1, 1, 1, 0]);
});

test("a header learned from a source reads its later lines", async () => {
  const { scope } = await newTenant();
  const WORDS = "Alpha Bravo Charlie Delta Echo Foxtrot Golf Hotel India Juliet".split(" ");
  await post(
    scope,
    WORDS.map((word) => `2026-03-01T10:00:00Z INFO cart ${word}`),
    { source: "shop" },
  );
  for (const source of ["shop", "other"]) await post(scope, ["2026-03-01T10:00:00Z INFO mailer Sent"], { source });
  expect((await stored(scope)).slice(-2)).toMatchObject([
    { service: "mailer", message: "Sent" },
    { service: null, message: "mailer Sent" },
  ]);
});

test("a log that has grown and been rotated adds only its new lines, and equal lines stay separate", async () => {
  const { scope } = await newTenant();
  const run = (files) => importFiles(scope, [{ path: scratchFolder(files), name: "logs" }], { maxInvalid: 0 });
  const [same, other] = [logLine(0, "INFO", "tick"), logLine(9, "INFO", "tick")];
  expect(await run({ "app.log": text([same, same]), "db.log": text([same]) })).toMatchObject({ stored: 3 });
  expect(
    await run({ "app.log.1.gz": gzipSync(text([same, same, same])), "app.log": text([other, same]) }),
  ).toMatchObject({ stored: 3, duplicates: 2 });
});

test("a followed file is read across both kinds of rotation, and a later import adds nothing", async () => {
  const { scope } = await newTenant();
  const folder = scratchFolder({
    "app.log.1": text([logLine(0, "INFO", "old")]),
    "app.log": text([logLine(1, "INFO", "first")]),
  });
  const [file, sources, stop] = [join(folder, "app.log"), [{ path: folder, name: folder }], new AbortController()];
  const messages = async () => (await stored(scope)).map(({ message }) => message);
  const arrival = (message) => until(message, async () => (await messages()).includes(message), 30);
  const following = followFiles(scope, sources, { signal: stop.signal });
  try {
    await arrival("first");
    appendFileSync(file, `${logLine(2, "INFO", "whole")}\n${logLine(3, "INFO", "in two ")}`);
    await arrival("whole");
    appendFileSync(file, "writes\n");
    renameSync(file, `${file}.0`);
    writeFileSync(file, text([logLine(5, "INFO", "new file")]));
    appendFileSync(`${file}.0`, text([logLine(4, "INFO", "late")]));
    await arrival("new file");
    truncateSync(file);
    appendFileSync(file, text([logLine(6, "INFO", "emptied, and longer than before")]));
    await arrival("emptied, and longer than before");
  } finally {
    stop.abort();
  }
  expect(await following).toMatchObject({ stored: 7 });
  expect(await messages()).toEqual([
    "old",
    "first",
    "whole",
    "in two writes",
    "late",
    "new file",
    "emptied, and longer than before",
  ]);
  expect(await importFiles(scope, sources, { maxInvalid: 0 })).toMatchObject({ stored: 0, duplicates: 6 });
});
