import { beforeEach, expect, test } from "vitest";
import { mergeIssues } from "@/lib/actions/corrections/merge";
import { updateIssues } from "@/lib/actions/workflow/update";
import { tokenScope } from "@/lib/auth/request-scope";
import { ago, DAY_MS, fromNow } from "@/lib/clock";
import { db } from "@/lib/db/client";
import { prune } from "@/lib/retention/prune";
import { newMember, sendOne, withDatabase } from "@/testing/database";
import { badNumber, declined, diskFull, times } from "@/testing/events";
import { auditLines, newAgent, newDesk } from "@/testing/tools";
import { sumOutput } from "./agents";
import { verifyFinding } from "./findings";
import { setBoardSettings } from "./settings";
import { tendBoards } from "./upkeep";

withDatabase();

let desk;
beforeEach(async () => (desk = await newDesk()));

const create = async (title, more = {}) => (await desk.row("create_task", { title, ...more })).task_id;
const claim = (agent, more = {}) => desk.row("claim_next_task", { agent, ...more });
const update = (task_id, status, agent, more = {}) =>
  desk.row("update_task_status", { task_id, status, agent, ...more });
const refusal = (task_id, status, agent, more = {}) =>
  desk.refusal("update_task_status", { task_id, status, agent, ...more });
const read = (task_id) => desk.row("list_tasks", { task_id });
const lapse = (id) => db().task.update({ where: { id }, data: { leaseUntil: ago(1) } });

test("a claim gives the most urgent task whose dependencies are done, of one type if asked", async () => {
  const low = await create("low", { priority: "low", type: "Chore" });
  const [first, second] = [await create("first"), await create("second", { priority: 50 })];
  const report = await create("report", { priority: "urgent", depends_on: [first, second] });
  const high = await create("high", { priority: 80 });
  expect(await claim("a", { type: "chore" })).toMatchObject({
    task_id: low,
    status: "in_progress",
    agent: "a",
    attempt: 1,
  });
  expect([
    (await claim("b")).task_id,
    (await claim("c")).task_id,
    (await claim("d")).task_id,
    await claim("e"),
  ]).toEqual([high, first, second, undefined]);

  await update(first, "completed", "c", { result: "Done" });
  await update(second, "failed", "d", { result: "No access" });
  expect([await claim("e"), await read(report)]).toMatchObject([
    undefined,
    { status: "pending", waits_for: String(second) },
  ]);
  expect(await refusal(report, "in_progress", "e")).toMatch(/^409 .*waits for task/);
  await desk.rows("edit_task", { task_id: second, action: "retry" });
  await update(second, "in_progress", "e");
  await update(second, "completed", "e");
  expect((await claim("e")).task_id).toBe(report);
});

test("simultaneous agents do each task once, and none before its dependencies", async () => {
  const ids = [];
  for (let index = 0; index < 24; index++)
    ids.push(await create(`task ${index}`, { depends_on: index >= 8 ? [ids[index - 8]] : [] }));
  const done = [];
  async function work(agent) {
    for (let task; (task = await claim(agent));) {
      expect(task.depends_on === "" || done.includes(Number(task.depends_on))).toBe(true);
      done.push(task.task_id);
      await update(task.task_id, "completed", agent);
    }
  }
  await Promise.all(times(16, (index) => work(`agent ${index}`)));
  expect(done.toSorted((a, b) => a - b)).toEqual(ids);
  const { agents, completed } = await sumOutput(desk.scope, ago(DAY_MS));
  expect([completed, agents.reduce((sum, agent) => sum + agent.completed, 0), typeof agents[0].medianSeconds]).toEqual([
    24,
    24,
    "number",
  ]);
});

test("a lease can be renewed; when it runs out the task returns, and the late result is refused", async () => {
  const id = await create("task");
  const { lease_until } = await claim("slow", { lease_seconds: 30 });
  expect(
    new Date((await update(id, "in_progress", "slow", { lease_seconds: 3600 })).lease_until) - new Date(lease_until),
  ).toBeGreaterThan(3_000_000);
  expect([await claim("other"), await refusal(id, "completed", "other")]).toEqual([
    undefined,
    expect.stringMatching(/^409 .*has not claimed it.*held by slow/),
  ]);

  await lapse(id);
  for (const status of ["completed", "in_progress"])
    expect(await refusal(id, status, "slow")).toMatch(/^409 .*its lease ran out/);
  await tendBoards();
  expect(await read(id)).toMatchObject({ status: "pending", agent: null, lease_until: null });
  expect(await claim("slow")).toMatchObject({ task_id: id, attempt: 2 });
  expect(await refusal(id, "completed", "slow", { attempt: 1, result: "late" })).toMatch(/^409 .*its lease ran out/);

  await lapse(id);
  expect(await claim("quick")).toMatchObject({ task_id: id, attempt: 3 });
  const [late, timely] = await Promise.all([
    refusal(id, "completed", "slow", { result: "late" }),
    update(id, "completed", "quick", { result: "ok" }),
  ]);
  expect([late.slice(0, 3), timely.status, (await update(id, "completed", "quick", { result: "ok" })).result]).toEqual([
    "409",
    "completed",
    "ok",
  ]);
  expect(await refusal(id, "completed", "quick", { result: "changed" })).toMatch(/^409/);
  expect((await sumOutput(desk.scope, ago(DAY_MS))).agents).toMatchObject([
    { agent: "quick", completed: 1 },
    { agent: "slow", lapsed: 2 },
  ]);
});

test("attempts are capped, and a cancelled task takes no result", async () => {
  const id = await create("poison", { max_attempts: 2 });
  await claim("a");
  expect(await update(id, "pending", "a")).toMatchObject({ status: "pending" });
  await claim("b");
  await lapse(id);
  expect([await claim("c"), await read(id)]).toMatchObject([
    undefined,
    { status: "failed", result: "Given up after 2 attempts. The last lease ran out." },
  ]);

  await desk.rows("edit_task", { task_id: id, action: "retry" });
  await claim("c");
  expect(await desk.row("edit_task", { task_id: id, action: "cancel" })).toMatchObject({
    status: "failed",
    result: expect.stringMatching(/^Cancelled by/),
  });
  expect(await refusal(id, "completed", "c")).toMatch(/^409 .*it was cancelled/);
});

test("a pending task can be marked as done, which frees what waits for it, but not one that is held", async () => {
  const first = await create("By hand");
  const second = await create("After", { depends_on: [first] });
  expect(await desk.row("edit_task", { task_id: first, action: "complete" })).toMatchObject({ status: "completed" });
  expect((await claim("a")).task_id).toBe(second);
  expect(await desk.refusal("edit_task", { task_id: second, action: "complete" })).toMatch(/^409/);
});

test("a failed investigation is not tried again beside a newer one", async () => {
  const about = { type: "investigate", issue_id: await sendOne(desk.scope, diskFull()) };
  const task_id = await create("First", about);
  await desk.rows("edit_task", { task_id, action: "cancel" });
  const newer = await create("Second", about);
  expect(await desk.refusal("edit_task", { task_id, action: "retry" })).toContain(`409 Task ${newer} is there`);
});

test("a search of findings or of memory goes on from an offset", async () => {
  for (const key of ["disk one", "disk two"]) {
    await desk.rows("add_finding", { topic: key, content: "The disk is full", confidence: 1, agent: "a" });
    await desk.rows("remember", { key, content: "The disk is full" });
  }
  for (const tool of ["list_findings", "recall"]) {
    const [, second] = await desk.rows(tool, { query: "full disk" });
    expect(await desk.rows(tool, { query: "full disk", offset: 1 })).toEqual([second]);
  }
});

test("a cycle is refused, also one that two changes would close at the same moment", async () => {
  const a = await create("a");
  const b = await create("b", { depends_on: [a] });
  const c = await create("c", { depends_on: [b] });
  for (const needed of [a, c])
    expect(await desk.refusal("edit_task", { task_id: a, depends_on: [needed] })).toMatch(/^400 That would be a cycle/);
  expect(await desk.refusal("create_task", { title: "own", depends_on: [c + 1] })).toMatch(/^40[04]/);
  const [x, y] = [await create("x"), await create("y")];
  const both = await Promise.all(
    [
      [x, y],
      [y, x],
    ].map(([task_id, needed]) => desk.call("edit_task", { task_id, depends_on: [needed] })),
  );
  expect([both.map(({ status }) => status).sort(), (await desk.table("list_tasks")).total_result_count]).toEqual([
    [200, 400],
    5,
  ]);
});

test("findings are searchable, follow their issue through a merge, and are verified only by a person", async () => {
  const [kept, merged] = [await sendOne(desk.scope, declined()), await sendOne(desk.scope, diskFull())];
  const task_id = await create("look", { issue_id: merged });
  const finding = await desk.row("add_finding", {
    topic: "Disk",
    content: "The spool folder is never emptied.",
    confidence: 0.8,
    agent: "scout",
    task_id,
  });
  await desk.rows("add_finding", {
    topic: "Cards",
    content: "Only one bank refuses charges.",
    confidence: 0.4,
    agent: "other",
  });
  expect(await desk.refusal("add_finding", { topic: "x", content: "y", confidence: 80, agent: "a" })).toMatch(
    /^400 confidence: must be a number from 0 to 1/,
  );
  expect((await desk.row("list_findings", { query: "a directory keeps growing" })).topic).toBe("Disk");

  await mergeIssues(desk.scope, [kept, merged]);
  for (const issue_id of [kept, merged])
    expect([await desk.rows("list_findings", { issue_id }), await desk.rows("list_tasks", { issue_id })]).toMatchObject(
      [[{ topic: "Disk", issue_id: kept, verified: false }], [{ task_id, issue_id: kept }]],
    );

  const token = await tokenScope(desk.token);
  expect(() => verifyFinding(token, finding.finding_id, true)).toThrow("Only a person");
  const member = await newMember(desk, "member");
  await verifyFinding(member.scope, finding.finding_id, true);
  expect(await desk.rows("list_findings", { verified: true })).toMatchObject([
    { topic: "Disk", verified_by: member.email },
  ]);
});

test("a reader who follows simultaneous messages by their ids misses none", async () => {
  await desk.rows("send_message", { from: "reader", to: "all", content: "own" });
  await desk.rows("send_message", { from: "a", to: "other", content: "not yours" });
  let isSent = false;
  const sending = Promise.all(
    times(30, (index) =>
      desk.rows("send_message", { from: "a", to: index % 2 ? "reader" : "all", content: String(index) }),
    ),
  ).then(() => (isSent = true));
  const got = [];
  for (let isLast = false; !isLast; await new Promise(setImmediate)) {
    isLast = isSent;
    got.push(...(await desk.rows("read_messages", { agent: "reader", after: got.at(-1)?.message_id })));
  }
  await sending;
  expect(got.map(({ content }) => Number(content)).sort((a, b) => a - b)).toEqual(times(30, (index) => index));
  const count = async (after) => (await desk.rows("read_messages", { agent: "reader", after })).length;
  expect([
    await count("1h"),
    await count(fromNow(1000).toISOString()),
    await count(String(got[27].message_id)),
  ]).toEqual([30, 0, 2]);
});

test("the rule opens one task for each new or regressed error issue, and nothing is investigated twice at once", async () => {
  const { scope } = desk;
  await sendOne(scope, badNumber());
  await setBoardSettings(scope, { taskRule: "any_agent", archiveDays: 14 });
  const issue_id = await sendOne(scope, declined(), declined());
  await sendOne(scope, diskFull("nightly", { level: "warning" }));
  await Promise.all([tendBoards(), tendBoards()]);
  const tasks = await desk.rows("list_tasks");
  expect(tasks).toMatchObject([
    {
      title: `Investigate new issue ${issue_id}`,
      type: "investigate",
      issue_id,
      issue_title: expect.stringMatching(/^CardDeclined/),
    },
  ]);
  expect(await create("again", { type: "investigate", issue_id })).toBe(tasks[0].task_id);

  await update((await claim("a")).task_id, "completed", "a");
  await updateIssues(scope, [issue_id], { status: "resolved" });
  await tendBoards();
  await sendOne(scope, declined("checkout", { timestamp: fromNow(1000).toISOString() }));
  await tendBoards();
  await tendBoards();
  expect(await desk.rows("list_tasks")).toMatchObject([
    { title: `Investigate regressed issue ${issue_id}`, priority: 75 },
    { status: "completed" },
  ]);
});

test("old tasks are archived and still count as done, and every write names its actor", async () => {
  const id = await create("old", { agent: "planner" });
  await claim("worker");
  await update(id, "in_progress", "worker");
  await desk.rows("add_finding", { topic: "t", content: "c", confidence: 1, agent: "worker" });
  await desk.rows("send_message", { from: "worker", to: "planner", content: "c" });
  await update(id, "completed", "worker");
  await db().task.update({ where: { id }, data: { finishedAt: ago(15 * DAY_MS) } });
  await prune();
  expect([await desk.rows("list_tasks"), (await read(id)).status]).toEqual([[], "completed"]);

  const by = (agent, action) => `${agent} (token "test" of ${desk.email}): ${action}`;
  expect((await auditLines(desk.scope, "board")).map((line) => line.replace(/: [^:]*$/, ""))).toEqual([
    by("planner", "created a task"),
    ...["claimed a task", "renewed a lease", "added a finding", "sent a message", "completed a task"].map((action) =>
      by("worker", action),
    ),
    "SentryLens: archived old tasks",
  ]);
  const next = await create("next", { depends_on: [id] });
  expect((await claim("worker")).task_id).toBe(next);
});

test("another project's board is out of reach, a reader changes nothing, and nobody passes for the built-in agent", async () => {
  const issue_id = await sendOne(desk.scope, declined());
  const task_id = await create("ours", { issue_id });
  await desk.rows("add_finding", { topic: "t", content: "ours", confidence: 1, agent: "a", task_id });
  await desk.rows("send_message", { from: "a", to: "all", content: "ours" });
  const other = await newDesk();
  const finding = { topic: "t", content: "c", confidence: 1, agent: "b" };
  for (const [tool, input] of [
    ["claim_next_task", { agent: "b" }],
    ["list_tasks", { task_id }],
    ["list_findings", { issue_id }],
    ["list_findings", { query: "ours" }],
    ["read_messages", { agent: "b" }],
  ])
    expect(await other.rows(tool, input)).toEqual([]);
  for (const [tool, input] of [
    ["update_task_status", { task_id, status: "in_progress", agent: "b" }],
    ["edit_task", { task_id, action: "cancel" }],
    ["create_task", { title: "x", depends_on: [task_id] }],
    ["create_task", { title: "x", issue_id }],
    ["add_finding", { ...finding, task_id }],
    ["add_finding", { ...finding, issue_id }],
  ])
    expect(await other.refusal(tool, input)).toMatch(/^404/);
  expect(await (await newAgent(desk.scope, "reader", ["read"])).refusal("claim_next_task", { agent: "b" })).toMatch(
    /^403/,
  );
  expect(await desk.refusal("claim_next_task", { agent: " sentrylens" })).toMatch(/^400 agent: is the built-in/);
});
