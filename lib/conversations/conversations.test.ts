import { beforeEach, expect, test } from "vitest";
import { unusedTokenName } from "@/lib/actions/tokens";
import { chat } from "@/lib/agent/chat";
import { annotateProjects } from "@/lib/annotations/annotate";
import { tokenScope } from "@/lib/auth/request-scope";
import { ago, DAY_MS } from "@/lib/clock";
import { db } from "@/lib/db/client";
import { acceptProposal, listProposals, rejectProposal } from "@/lib/memory/proposals";
import { setMemorySettings } from "@/lib/memory/settings";
import { embedPassages } from "@/lib/passages/embed";
import { queryOf } from "@/lib/passages/query";
import { newMember, withDatabase } from "@/testing/database";
import { times } from "@/testing/events";
import { withStandIn } from "@/testing/gateway";
import { newAgent, newDesk } from "@/testing/tools";
import { appendMessage } from "./chat-turns";
import { listConversations, listMessages } from "./chats";
import { conversationNamed, listTurns } from "./read";
import { listByTopic, searchTurns } from "./search";
import { forgetConversation, shareConversation } from "./write";

withDatabase();
const { model, alias, configure } = await withStandIn();

let desk;
beforeEach(async () => {
  configure({});
  await db().project.updateMany({ data: { condenseDays: null, proposesMemory: false } });
  desk = await newDesk();
});

const exchange = (question, answer = "I will look.") => [
  { role: "user", content: question },
  { role: "assistant", content: answer },
];
const append = (conversation, turns, more = {}) => desk.rows("append_conversation", { conversation, turns, ...more });
const age = async (id, days) => {
  await db().conversation.update({ where: { id }, data: { updatedAt: ago(days * DAY_MS) } });
  await db().turn.updateMany({ where: { conversationId: id }, data: { createdAt: ago(days * DAY_MS) } });
};
const say = (scope, name, role, text) =>
  appendMessage(scope, name, { id: text, role, parts: [{ type: "text", text }] });

test("an outside agent appends to its own conversation and reads it back, page by page", async () => {
  const turns = [
    { role: "system", content: "Be brief." },
    ...exchange("Hello", ""),
    { role: "tool", content: "42", metadata: { z: 1, a: [2] } },
  ];
  const [{ turn_id }] = await append("thread/1", turns);
  expect(await desk.rows("read_conversation", { conversation: "thread/1" })).toMatchObject(
    turns.map(({ role, content }) => ({ role, content })),
  );
  expect(
    await desk.table("read_conversation", { conversation: "thread/1", after: turn_id + 2, limit: 1 }),
  ).toMatchObject({ rows: [{ metadata: '{"z":1,"a":[2]}' }], total_result_count: 1 });

  await Promise.all(times(10, (index) => append("busy", exchange(`q${index}`, `a${index}`))));
  const said = (await desk.rows("read_conversation", { conversation: "busy" })).map(({ content }) => content).join("");
  expect(said).toMatch(/^(?:q(\d)a\1){10}$/);

  await desk.rows("forget_conversation", { conversation: "busy" });
  const [{ conversation_id: id }] = await append("brief", exchange("Hi"), { expires: "1h" });
  await db().conversation.update({ where: { id }, data: { expiresAt: ago(1) } });
  expect((await desk.rows("list_conversations")).map(({ conversation }) => conversation)).toEqual(["thread/1"]);
});

test("a conversation is private to its user until it is shared, and a token has only its own", async () => {
  const [member, bot] = [await newMember(desk, "member"), await newAgent(desk.scope, "bot")];
  await say(desk.scope, "mine", "user", "Why is the cache so slow?");
  const [{ conversation_id: botsId }] = await bot.rows("append_conversation", {
    conversation: "mine",
    turns: exchange("The cache is slow again"),
  });
  const seenBy = async (scope) =>
    (await searchTurns(scope, await queryOf(scope, "slow cache"), { limit: 9, least: 0.4 }))
      .map(({ text }) => text)
      .sort();
  const [own] = (await listByTopic(desk.scope)).conversations.filter(({ isOwnChat }) => isOwnChat);

  expect([await seenBy(desk.scope), await seenBy(member.scope)]).toEqual([
    ["The cache is slow again", "Why is the cache so slow?"],
    [],
  ]);
  expect(
    (await bot.rows("search_conversations", { query: "slow cache" })).map(({ conversation_id }) => conversation_id),
  ).not.toContain(own.id);
  for (const who of [bot, desk])
    expect(await who.refusal("read_conversation", { conversation_id: own.id })).toMatch(/^404/);
  await expect(listTurns(member.scope, botsId, { limit: 9 })).rejects.toThrow("no conversation");
  // A token that is made again under its name goes on where the last left off.
  expect(await (await newAgent(desk.scope, "bot")).rows("read_conversation", { conversation: "mine" })).toHaveLength(2);

  await shareConversation(desk.scope, own.id, true);
  expect([await seenBy(member.scope), (await bot.row("read_conversation", { conversation_id: own.id })).role]).toEqual([
    ["Why is the cache so slow?"],
    "user",
  ]);
  await expect(shareConversation(member.scope, own.id, false)).rejects.toThrow("of your own");
  await expect(forgetConversation(member.scope, own.id)).rejects.toThrow("of your own");
  expect(await (await newDesk()).refusal("read_conversation", { conversation_id: own.id })).toMatch(/^404/);
  await shareConversation(desk.scope, own.id, false);
  expect(await seenBy(member.scope)).toEqual([]);
});

test("conversations are found by meaning and by date, and grouped by topic", async () => {
  const [{ conversation_id: old }] = await append("a", exchange("Why are card payments being declined?"));
  await append("b", exchange("The label printer in the warehouse is out of paper"));
  await append("c", exchange("Customers' credit cards are refused at checkout"));
  await append("d", exchange("Renew the certificate"), { topic: "Chores" });
  await age(old, 10);
  await embedPassages(desk.scope);

  const found = async (span) => (await desk.row("search_conversations", { query: "failed payments", ...span })).content;
  expect([await found({ until: "7d" }), await found({ since: "7d" })]).toEqual([
    expect.stringMatching(/^Why are card/),
    expect.stringMatching(/^Customers/),
  ]);
  const listed = async (input) =>
    (await desk.rows("list_conversations", input)).map(
      ({ conversation, topic }) => `${conversation} ${topic.slice(0, 12)}`,
    );
  expect(await listed()).toEqual(["d Chores", "c Why are card", "a Why are card", "b The label pr"]);
  expect([await listed({ until: "7d" }), await listed({ topic: "chores" })]).toEqual([
    ["a Why are card"],
    ["d Chores"],
  ]);
});

test("with a model and the project's leave, old conversations are condensed, and chat goes on from the summary", async () => {
  configure({ aliases: { main: alias() } });
  for (const name of ["old", "new"])
    for (const [index, text] of [
      "Why is checkout slow?",
      "It hit quimby@example.com.",
      "And the fix?",
      "Raise the pool.",
    ].entries())
      await say(desk.scope, name, index % 2 ? "assistant" : "user", text);
  const { id } = (await listByTopic(desk.scope)).conversations.find(({ name }) => name === "old");
  await age(id, 40);
  await annotateProjects();
  expect(model.requests).toEqual([]);

  await setMemorySettings(desk.scope, { keptVersions: 100, condenseDays: 30, proposesMemory: false });
  model.reply = () => ({ text: [JSON.stringify({ summary: "The pool was too small." })] });
  await annotateProjects();
  await annotateProjects();
  expect([
    model.requests.length,
    JSON.stringify(model.requests).includes("quimby"),
    await db().cachedAnswer.count(),
  ]).toEqual([1, false, 0]);
  expect((await listTurns(desk.scope, id, { limit: 9 })).turns).toMatchObject([
    { role: "user", text: "Why is checkout slow?" },
    { role: "summary", text: "Summary of 3 turns: The pool was too small." },
  ]);
  expect(await searchTurns(desk.scope, await queryOf(desk.scope, "pool too small"), { limit: 1 })).toMatchObject([
    { role: "summary" },
  ]);

  await Array.fromAsync(await chat(desk.scope, "old", { question: "Go on" }, new AbortController().signal));
  expect(JSON.stringify(model.requests[1].messages)).toMatch(/checkout slow.*pool was too small.*Go on/);
});

/** A chat of 40 days ago. Each message is its text, or its text and its metadata. */
async function oldChat(name, ...messages) {
  for (const [index, message] of messages.entries()) {
    const [text, metadata] = [message].flat();
    const parts = [{ type: "text", text }];
    await appendMessage(desk.scope, name, { id: `${index}`, role: index % 2 ? "assistant" : "user", parts, metadata });
  }
  const id = await conversationNamed(desk.scope, name);
  await age(id, 40);
  return id;
}

async function annotateWith(settings, answer) {
  configure({ aliases: { main: alias() } });
  await setMemorySettings(desk.scope, { keptVersions: 100, condenseDays: null, proposesMemory: false, ...settings });
  model.reply = () => ({ text: [JSON.stringify(answer)] });
  await annotateProjects();
}

test("what is forgotten does not come back as a proposal or in a summary, made before or after", async () => {
  await desk.rows("remember", { key: "door", content: "The key is under the mat" });
  const used = { recalled: [{ passageId: 1, label: "memory", key: "door" }] };
  const messages = ["Hello", "Hi", "Where is the key?", ["Under the mat.", used], "Thanks", "Bye"];
  await oldChat("before", ...messages);
  const answer = { summary: "It is under the mat.", entities: [{ key: "door", kind: "fact", content: "The mat" }] };
  await annotateWith({ condenseDays: 30, proposesMemory: true }, answer);
  const found = async () => searchTurns(desk.scope, { text: "mat" }, { limit: 9 });
  expect([await found(), (await listProposals(desk.scope)).total]).toMatchObject([[{ role: "summary" }], 1]);

  await oldChat("after", ...messages);
  await desk.rows("forget", { key: "door" });
  expect([await found(), (await listProposals(desk.scope)).total]).toEqual([[], 0]);
  const asked = model.requests.length;
  await annotateWith({ condenseDays: 30, proposesMemory: true }, { summary: "Greetings.", entities: [] });
  expect(JSON.stringify(model.requests.slice(asked))).toMatch(/^(?!.*the mat).*Thanks/);
});

test("a name that a turn's origin shows to be private is masked for proposals too", async () => {
  await oldChat("a", "Who?", ["It hit zebulon.", { summary: { messages: 0, text: "", private: ["zebulon"] } }]);
  await annotateWith({ proposesMemory: true }, { entities: [] });
  expect(JSON.stringify(model.requests)).toMatch(/It hit USER-/);
});

test("condensing keeps a turn that is too long to be read, and chat still sees all that is left", async () => {
  const long = "word ".repeat(1300);
  const folded = { summary: { messages: 5, text: "Earlier", private: [] } };
  const id = await oldChat("a", "One", "Two", "Three", "Four", "Five", [long, folded]);
  await annotateWith({ condenseDays: 30 }, { summary: "Counting." });
  expect((await listTurns(desk.scope, id, { limit: 9 })).turns.map(({ text }) => text)).toEqual([
    "One",
    "Summary of 4 turns: Counting.",
    long,
  ]);
  await Array.fromAsync(await chat(desk.scope, "a", { question: "Go on" }, new AbortController().signal));
  expect(JSON.stringify(model.requests.at(-1).messages)).toMatch(/One.*Counting.*word.*Go on/);
});

test("a chat that has expired begins anew", async () => {
  const id = await oldChat("a", "One", "Two");
  await db().conversation.update({ where: { id }, data: { expiresAt: ago(1) } });
  expect([await listConversations(desk.scope), await listMessages(desk.scope, "a")]).toEqual([[], []]);
  await say(desk.scope, "a", "user", "Again");
  expect(await listMessages(desk.scope, "a")).toMatchObject([{ id: "Again" }]);
});

test("a token's name is not suggested while its maker uses it", async () => {
  await Promise.all(["Cursor", "Cursor 2"].map((name) => newAgent(desk.scope, name)));
  const scopes = [desk.scope, (await newMember(desk, "member")).scope];
  expect(await Promise.all(scopes.map((scope) => unusedTokenName(scope, "Cursor")))).toEqual(["Cursor 3", "Cursor"]);
});

test("a summary that fails loses no turn", async () => {
  configure({ aliases: { main: alias() } });
  const [{ conversation_id: id }] = await append("old", [...exchange("One"), ...exchange("Two")]);
  await age(id, 40);
  await setMemorySettings(desk.scope, { keptVersions: 100, condenseDays: 30, proposesMemory: false });
  model.reply = () => ({ text: ['{"summary": " "}'] });
  await annotateProjects();
  expect([model.requests.length, (await listTurns(desk.scope, id, { limit: 9 })).total]).toEqual([2, 4]);
});

test("entities are proposed to whoever may read the conversation, and remembered only when a person accepts them", async () => {
  configure({ aliases: { main: alias() } });
  const [{ conversation_id: id }] = await append("a", exchange("The blue team has taken over payments"));
  await desk.rows("remember", { key: "owner/payments", content: "The red team" });
  await setMemorySettings(desk.scope, { keptVersions: 100, condenseDays: null, proposesMemory: true });
  const entities = [
    { key: "owner/payments", kind: "owner", content: "The blue team" },
    { key: "weather", kind: "fact", content: "It rains" },
    { key: "", kind: "fact", content: "No key" },
  ];
  model.reply = () => ({ text: [JSON.stringify({ entities })] });
  await annotateProjects();
  expect(model.requests).toEqual([]);
  await age(id, 1);
  await annotateProjects();
  await annotateProjects();

  const { proposals } = await listProposals(desk.scope);
  expect([model.requests.length, proposals]).toMatchObject([
    1,
    [{ key: "owner/payments", replaces: { version: 1 } }, { key: "weather" }],
  ]);
  const member = await newMember(desk, "member");
  expect((await listProposals(member.scope)).total).toBe(0);
  await expect(acceptProposal(member.scope, proposals[0].id, 1)).rejects.toMatchObject({ code: "not_found" });
  await expect(acceptProposal(await tokenScope(desk.token), proposals[0].id, 1)).rejects.toThrow("Only a person");
  await expect(acceptProposal(desk.scope, proposals[0].id, 0)).rejects.toMatchObject({ code: "conflict" });

  await acceptProposal(desk.scope, proposals[0].id, 1);
  await rejectProposal(desk.scope, proposals[1].id);
  expect([await desk.rows("recall"), (await listProposals(desk.scope)).total]).toMatchObject([
    [{ version: 2, kind: "owner", content: "The blue team" }],
    0,
  ]);
});
