import { beforeEach, expect, test } from "vitest";
import { ago } from "@/lib/clock";
import { db } from "@/lib/db/client";
import { prune } from "@/lib/retention/prune";
import { withDatabase } from "@/testing/database";
import { times } from "@/testing/events";
import { auditLines, newAgent, newDesk } from "@/testing/tools";
import { setMemorySettings } from "./settings";

withDatabase();

let desk;
beforeEach(async () => (desk = await newDesk()));

const key = "pager";
const remember = (content, more = {}) => desk.row("remember", { key, content, ...more });
const history = async () => (await desk.rows("memory_history", { key })).reverse();

test("every write is a version with its author, source and metadata, and can be read, compared and rolled back", async () => {
  const first = await remember("payments pages the blue team", {
    kind: "owner",
    source: "handbook",
    metadata: { tier: 1 },
    agent: "scribe",
  });
  expect(first).toMatchObject({
    version: 1,
    author: `scribe (token "test" of ${desk.email})`,
    source: "handbook",
    metadata: '{"tier":1}',
  });
  const second = await remember("payments pages the red team");
  expect(second).toMatchObject({ version: 2, kind: "owner", metadata: '{"tier":1}', source: null });

  const read = async (input) => (await desk.row("recall", { key, ...input }))?.version;
  const before = new Date(new Date(first.written_at) - 1).toISOString();
  expect([
    await read({}),
    await read({ version: 1 }),
    await read({ as_of: first.written_at }),
    await read({ as_of: second.written_at }),
    await read({ as_of: before }),
  ]).toEqual([2, 1, 1, 2, undefined]);
  expect(await desk.rows("compare_memory", { key, from_version: 1 })).toMatchObject([
    { field: "content", difference: "payments pages the [-blue-]{+red+} team" },
    { field: "source", before: "handbook", after: "" },
  ]);

  expect(await desk.row("rollback_memory", { key, version: 1 })).toMatchObject({
    version: 3,
    restores: 1,
    content: first.content,
    source: "handbook",
  });
  expect((await history()).map(({ version, is_current }) => [version, is_current])).toEqual([
    [1, false],
    [2, false],
    [3, true],
  ]);
  expect(await desk.refusal("rollback_memory", { key, version: 9 })).toBe(
    '404 "pager" has no version 9. Versions 1 to 3 are kept.',
  );
  expect((await auditLines(desk.scope, "memory"))[0]).toBe(`${first.author}: remembered: pager, version 1`);
});

test("simultaneous writers get a version each, in the order of time, and exactly one is current", async () => {
  await Promise.all(times(30, (index) => remember(`writer ${index}`)));
  const versions = await history();
  expect(versions.map(({ version }) => version)).toEqual(times(30, (index) => index + 1));
  expect([
    new Set(versions.map(({ content }) => content)).size,
    versions.filter(({ is_current }) => is_current),
  ]).toEqual([30, [versions.at(-1)]]);
  const moments = versions.map(({ written_at }) => written_at);
  expect(moments).toEqual([...new Set(moments)].sort());
  expect(await db().passage.findMany({ where: { projectId: desk.scope.projectId } })).toMatchObject([
    { text: versions.at(-1).content },
  ]);
});

test("expected_version lets one of many through, so that no update is lost", async () => {
  const race = await Promise.all(times(10, () => desk.call("remember", { key, content: "0", expected_version: 0 })));
  expect(race.map(({ status }) => status).sort()).toEqual([200, ...times(9, () => 409)]);
  async function increment() {
    for (let status; status !== 200;) {
      const { content, version } = await desk.row("recall", { key });
      ({ status } = await desk.call("remember", {
        key,
        content: String(Number(content) + 1),
        expected_version: version,
      }));
      expect([200, 409]).toContain(status);
    }
  }
  await Promise.all(times(8, increment));
  expect(await desk.row("recall", { key })).toMatchObject({ content: "8", version: 9 });
  for (const [tool, more] of [
    ["rollback_memory", { version: 1 }],
    ["forget", {}],
  ])
    expect(await desk.refusal(tool, { key, expected_version: 8, ...more })).toMatch(
      /^409 "pager" is at version 9.*Read it again/,
    );
});

test("entries are found at once by meaning and by text, as they are now and only in their project", async () => {
  await remember("The blue team is woken when charging cards fails.", { kind: "owner" });
  await desk.rows("remember", { key: "cause/labels", kind: "cause", content: "SHP-2207 is a printer out of paper." });
  const keys = async (input, who = desk) => (await who.rows("recall", input)).map((row) => row.key);
  expect([(await keys({ query: "who handles payment outages" }))[0], (await keys({ query: "SHP-2207" }))[0]]).toEqual([
    key,
    "cause/labels",
  ]);
  expect([
    await keys({ kind: "owner" }),
    await keys({ prefix: "cause/" }),
    await keys({ prefix: "%" }),
    await keys({}),
  ]).toEqual([[key], ["cause/labels"], [], ["cause/labels", key]]);
  await desk.rows("remember", { key: "cause/labels", content: "The carrier is closed." });
  expect(await keys({ query: "SHP-2207" })).toEqual([]);

  const other = await newDesk();
  expect([await keys({ key }, other), await keys({ query: "blue team" }, other)]).toEqual([[], []]);
  expect(await other.refusal("forget", { key })).toMatch(/^404/);
  expect(await (await newAgent(desk.scope, "reader", ["read"])).refusal("remember", { key, content: "x" })).toMatch(
    /^403/,
  );
});

test("forgetting leaves no version, passage or vector, and the log has no content", async () => {
  await remember("zebulon one");
  await remember("zebulon two");
  await desk.rows("recall", { query: "zebulon" });
  const { projectId } = desk.scope;
  const left = async () => [
    await db().memoryVersion.count({ where: { memory: { projectId } } }),
    await db().passageVector.count({ where: { passage: { projectId } } }),
  ];
  expect(await left()).toEqual([2, 1]);
  await desk.rows("forget", { key });
  expect([
    await left(),
    await desk.rows("recall", { key, as_of: "1s" }),
    (await auditLines(desk.scope, "memory")).join().includes("zebulon"),
  ]).toEqual([[0, 0], [], false]);
  expect((await remember("anew")).version).toBe(1);
});

test("a short-term entry is gone when it expires, and never takes a lasting one's history along", async () => {
  const { expires_at } = await remember("deploys are frozen", { expires: "2h" });
  expect((await remember("deploys are still frozen")).expires_at).toBe(expires_at);
  await desk.rows("remember", { key: "kept", content: "x", expires: "1h" });
  expect((await desk.row("remember", { key: "kept", content: "y", expires: "never" })).expires_at).toBe(null);
  expect(await desk.refusal("remember", { key: "kept", content: "z", expires: "1h" })).toMatch(
    /^400 "kept" is kept for good/,
  );
  expect(await desk.refusal("remember", { key, content: "z", expires: "2020-01-01" })).toMatch(/^400 expires: must be/);

  const where = { projectId: desk.scope.projectId, key };
  const expire = () => db().memory.updateMany({ where, data: { expiresAt: ago(1) } });
  await expire();
  expect([await desk.rows("recall", { key }), await desk.rows("recall", { query: "frozen deploys" })]).toEqual([
    [],
    [],
  ]);
  expect(await remember("anew", { expected_version: 0, expires: "1h" })).toMatchObject({ version: 1 });
  await expire();
  await prune();
  expect([await db().memory.count({ where }), (await desk.row("recall", {})).key]).toEqual([0, "kept"]);
});

test("versions past the project's limit are pruned, and the numbers go on", async () => {
  for (const content of "abcd") await remember(content);
  await setMemorySettings(desk.scope, { keptVersions: 3, condenseDays: null, proposesMemory: false });
  expect((await history()).map(({ version }) => version)).toEqual([2, 3, 4]);
  await desk.rows("rollback_memory", { key, version: 2 });
  expect((await history()).map(({ version, content }) => version + content)).toEqual(["3c", "4d", "5b"]);
});

test("odd text is stored as text, with its secrets masked", async () => {
  const input = {
    key: " cafe\u0301\0 ",
    content: "  a\0b \ud800 password=hunter2secret\n",
    metadata: { api_key: "abcdef123456", n: "\0" },
  };
  await desk.rows("remember", input);
  expect(await desk.row("recall", { key: "café" })).toMatchObject({
    content: "  ab \ufffd password=[redacted]\n",
    metadata: '{"api_key":"[redacted]","n":""}',
  });
  expect(await desk.refusal("remember", { key, content: "x".repeat(50_001) })).toMatch(
    /^400 content: must have at most 50,000/,
  );
  expect(await desk.refusal("recall", { key, version: 2 ** 31 })).toMatch(/^400/);
});
