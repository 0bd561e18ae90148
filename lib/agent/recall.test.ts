import { beforeEach, expect, test, vi } from "vitest";
import { listMessages } from "@/lib/conversations/chats";
import { conversationNamed } from "@/lib/conversations/read";
import { shareConversation } from "@/lib/conversations/write";
import { rest } from "@/testing/rest";
import { newMember, sendOne, settle, withDatabase } from "@/testing/database";
import { diskFull, sentryEvent } from "@/testing/events";
import { withStandIn } from "@/testing/gateway";
import { lastToolResult } from "@/testing/stand-in/anthropic";
import { newDesk } from "@/testing/tools";
import { chat } from "./chat";
import { factIn } from "./without-model/remembering";

withDatabase();
const { model, alias, configure } = await withStandIn();

let desk;
beforeEach(async () => {
  configure({ aliases: { main: alias() } });
  desk = await newDesk();
  await desk.rows("remember", { key: "owner/payments", content: "The blue team owns the payment service." });
  await desk.rows("remember", { key: "office", content: "The door code changes on Mondays." });
  const content =
    "## Disk\nNo space left on device: delete old archives with `prune --old`.\n\n## Mail\nPause the newsletter.";
  await desk.rows("add_document", { title: "Runbook", content, format: "markdown" });
});

async function tell(said, { name = "c1", scope = desk.scope } = {}) {
  const turns = (await listMessages(scope, name)).length + (said.question ? 2 : 0);
  const chunks = await Array.fromAsync(await chat(scope, name, said, new AbortController().signal));
  await vi.waitFor(async () => expect(await listMessages(scope, name)).toHaveLength(turns));
  return {
    text: chunks.map(({ delta }) => delta ?? "").join(""),
    recalled: chunks.flatMap(({ messageMetadata }) => messageMetadata?.recalled ?? []).map(({ label }) => label),
    approval: chunks.find(({ type }) => type === "tool-approval-request"),
  };
}
const lastPrompt = () => JSON.stringify(model.requests.at(-1).messages);
const ask = async (query) => (await rest("/query", desk.token, { query })).body.response;

test("the agent recalls what bears on a question before it answers, as data, and says what", async () => {
  expect((await tell({ question: "Who is responsible for payments?" })).recalled).toEqual([
    'memory "owner/payments", version 1',
  ]);
  expect([model.requests.length, lastPrompt()]).toEqual([1, expect.stringMatching(/<data>.*blue team owns.*<\/data>/)]);
  expect(lastPrompt()).not.toMatch(/door code|archives/);
  expect((await tell({ question: "What broke today?" })).recalled).toEqual([]);
  expect(lastPrompt()).toContain("blue team");

  const page = `/p/${desk.slug}/issues/${await sendOne(desk.scope, diskFull())}`;
  expect((await tell({ question: "How do I fix this?", page })).recalled).toEqual(["Runbook › Disk"]);
  expect(await ask("who owns payments?")).toBe('All quiet.\n\nRecalled: memory "owner/payments", version 1.');
});

test("what is forgotten is not told again, by memory or by the chat that used it", async () => {
  model.reply = () => ({ text: ["The blue team owns payments."] });
  await tell({ question: "Who owns payments?" });
  const again = { question: "Who did we say before owns payments?" };
  expect((await tell(again, { name: "c2" })).recalled.join()).toContain('conversation "Who owns payments?"');
  expect((await tell(again, await newMember(desk, "member"))).recalled.join()).not.toContain("conversation");

  await desk.rows("forget", { key: "owner/payments" });
  expect((await tell(again, { name: "c3" })).recalled).toEqual([]);
  await tell({ question: "Thanks" });
  expect(lastPrompt()).not.toContain("payment service");
});

test("a shared chat recalls no private one", async () => {
  model.reply = () => ({ text: ["The blue team owns payments."] });
  await tell({ question: "Who owns payments?" });
  const again = [{ question: "Who did we say before owns payments?" }, { name: "c2" }];
  expect((await tell(...again)).recalled.join()).toContain("conversation");
  expect(lastPrompt()).toContain("conversation \\");

  await shareConversation(desk.scope, await conversationNamed(desk.scope, "c2"), true);
  expect((await tell(...again)).recalled.join()).not.toContain("conversation");
  expect(lastPrompt()).not.toContain("conversation \\");
});

test("what is recalled is masked by what it was made from", async () => {
  const user = { id: "k83921", username: "zebulon" };
  const issue_id = await sendOne(desk.scope, sentryEvent("Locked", "the cart is locked", ["sign_in"], { user }));
  const content = "The cart of zebulon is locked.";
  await desk.rows("add_finding", { topic: "Locked carts", content, confidence: 1, agent: "scout", issue_id });
  await tell({ question: "Why are carts locked?" });
  expect(lastPrompt()).toMatch(/The cart of USER-\w+ is locked/);
});

test("a model asks before it remembers, and shows what would be replaced", async () => {
  const call = { tool: "remember", input: { key: "owner/payments", content: "The red team" } };
  model.reply = (request) => (lastToolResult(request) ? { text: ["Kept."] } : call);
  const { approval } = await tell({ question: "Remember that the red team has taken over payments" });
  expect([approval.reason, (await desk.row("recall", { key: "owner/payments" })).version]).toEqual([
    expect.stringMatching(/blue team.*\(version 1\)/),
    1,
  ]);
  await tell({ decisions: [{ id: approval.approvalId, approved: true }] });
  expect(await desk.row("recall", { key: "owner/payments" })).toMatchObject({ version: 2, content: "The red team" });
});

test("without a model it answers from memory and runbooks, and also asks before it remembers", async () => {
  configure({});
  expect(await ask("Who owns payments?")).toMatch(/^From memory "owner\/payments", version 1:\n\n> The blue team/);
  expect(await ask("How do I free space on the disk?")).toMatch(/^From Runbook › Disk:\n\n> .*`prune --old`/);
  expect(await ask("remember that cats purr")).toMatch(/^Nothing was remembered/);

  for (const approved of [false, true]) {
    const { approval } = await tell({ question: "Remember that deploys stop on Fridays" });
    expect(await desk.rows("recall", { prefix: "deploys" })).toEqual([]);
    expect((await tell({ decisions: [{ id: approval.approvalId, approved }] })).text).toMatch(
      approved ? /^Remembered/ : /^Nothing/,
    );
  }
  expect(await desk.rows("recall", { prefix: "deploys" })).toMatchObject([
    { key: "deploys-stop-on-fridays", content: "deploys stop on Fridays" },
  ]);
});

test("without a model, an answer from the events cites a passage once, and none that is merely on its subject", async () => {
  configure({});
  await sendOne(desk.scope, diskFull());
  await settle(desk.scope);
  expect(await ask("why is there no space left on device?")).toMatch(
    /^(?![^]*From Runbook)[^]*written on this, in Runbook › Disk/,
  );
  await desk.rows("add_document", { title: "Errors", content: "Errors are counted by the day, and mailed at noon." });
  expect(await ask("how many errors today?")).not.toContain("From Errors");
  expect(await ask("Which of our services have had RabbitMQ errors?")).toMatch(/^I cannot answer that.*rabbitmq/i);
});

test("without a model it lists the board and memory, gives a fact outright, and no other code's meaning", async () => {
  configure({});
  await desk.rows("remember", { key: "db/checkout", content: "The primary database for checkout is pg-east-1." });
  await desk.rows("add_document", { title: "Codes", content: "PAY-4102 means that the refund is too old." });
  await desk.rows("create_task", { title: "Look at the pool" });
  await desk.rows("add_finding", { topic: "Pool", content: "It is too small.", confidence: 1, agent: "bob" });
  for (const [question, answer] of [
    ["What is the primary database for checkout?", /^From memory "db\/checkout"[^]*pg-east-1\.\n\n\*No language/],
    ["What is on the board?", /Look at the pool[^]*\*\*1 task\*\*/],
    ["what do you remember", /owner\/payments[^]*\*\*3 keys\*\*/],
    ["what did bob find?", /too small[^]*bob has shared \*\*1 finding/],
    ["forget office", /^Nothing was forgotten/],
    ["show me the runbook for a full disk", /^From Runbook › Disk/],
    ["what does PAY-4102 mean?", /refund is too old/],
    ["what does PAY-9999 mean?", /^(?![^]*refund)/],
  ])
    expect(await ask(question), question).toMatch(answer);
});

test.for([
  ["remember pager: the blue team", { key: "pager", content: "the blue team" }],
  ["Please remember: Redis is shared.", { key: "redis-is-shared", content: "Redis is shared." }],
  ["Remember when the pool ran dry", undefined],
  ["remember the Redis outage?", undefined],
  ["do you remember the outage", undefined],
])("%s", ([question, fact]) => expect(factIn(question)).toEqual(fact));
