import { beforeEach, expect, test, vi } from "vitest";
import { appendMessage } from "@/lib/conversations/chat-turns";
import { listConversations, listMessages } from "@/lib/conversations/chats";
import { conversationNamed } from "@/lib/conversations/read";
import { forgetConversation } from "@/lib/conversations/write";
import { newTenant, send, settle, withDatabase } from "@/testing/database";
import { declined } from "@/testing/events";
import { inTurns, withStandIn } from "@/testing/gateway";
import { lastToolResult, refusal } from "@/testing/stand-in/anthropic";
import { rest } from "@/testing/rest";
import { chat } from "./chat";
import { textMessage } from "./messages";

withDatabase();
const { model, alias, configure } = await withStandIn();

let scope, token;
beforeEach(async () => {
  ({ scope, token } = await newTenant());
  configure({ aliases: { main: alias() } });
});

const ask = (query = "What broke?") => rest("/query", token, { query });
const callsThenAnswers = (tool, input) => (request) =>
  lastToolResult(request) ? { text: ["Cards ", "are declined."] } : { tool, input };
const stored = (count) =>
  vi.waitFor(async () => {
    const messages = await listMessages(scope, "c1");
    expect(messages).toHaveLength(count);
    return messages;
  }, 30_000);
const say = async (question) => Array.fromAsync(await chat(scope, "c1", { question }, new AbortController().signal));

test("the model gets the rows of the tool that it calls", async () => {
  await send(scope, declined());
  await settle(scope);
  model.reply = callsThenAnswers("search_similar_errors", { query_text: "payment refused" });
  expect(await ask()).toMatchObject({ status: 200, body: { response: "Cards are declined." } });
  expect(JSON.parse(lastToolResult(model.requests[1])).rows).toMatchObject([{ error_type: "CardDeclined" }]);
});

test.each([
  ["suggest_fix", { error_id: "nope" }, /no error "nope"/],
  ["list_clusters", { since: "lately" }, /must be ISO 8601/],
  ["drop_tables", {}, /unavailable tool/],
])("a wrong call of %s goes back to the model, which carries on", async (tool, input, reason) => {
  model.reply = callsThenAnswers(tool, input);
  expect((await ask()).body.response).toBe("Cards are declined.");
  expect(lastToolResult(model.requests[1])).toMatch(reason);
});

test("the loop ends after 10 steps, and says so", async () => {
  model.reply = () => ({ tool: "list_clusters", input: {} });
  expect((await ask()).body.response).toContain("limit of 10 steps");
  expect(model.requests).toHaveLength(10);
});

test("an answer on the tenth step needs no such notice", async () => {
  model.reply = () => (model.requests.length < 10 ? { tool: "list_clusters", input: {} } : { text: ["Done."] });
  expect((await ask()).body.response).toBe("Done.");
});

test("a conversation is stored with its tool calls, sent again with the next question, and private", async () => {
  model.reply = callsThenAnswers("list_clusters", {});
  await say("What broke?");
  expect((await stored(2))[1].parts).toContainEqual(
    expect.objectContaining({ toolName: "list_clusters", state: "output-available" }),
  );
  await say("And since when?");
  await stored(4);
  expect(JSON.stringify(model.requests[2].messages)).toMatch(
    /What broke\?.*tool_use.*tool_result.*Cards are declined.*And since when\?/,
  );

  expect(await listConversations(scope)).toEqual([{ id: "c1", title: "What broke?", isShared: false }]);
  const colleague = { ...scope, userId: (await newTenant()).scope.userId };
  expect([await listConversations(colleague), await listMessages(colleague, "c1")]).toEqual([[], []]);
});

test("stopping hangs up on the model, keeps what was said, and the conversation goes on", async () => {
  model.reply = () => ({ text: ["So far", new Promise(() => {})] });
  const stop = new AbortController();
  for await (const chunk of await chat(scope, "c1", { question: "What broke?" }, stop.signal)) {
    if (chunk.type !== "text-delta") continue;
    stop.abort();
    break;
  }
  expect((await stored(2))[1]).toMatchObject({
    metadata: { stopped: true, usage: { is_estimated: true } },
    parts: expect.arrayContaining([expect.objectContaining({ type: "text", text: "So far" })]),
  });
  await vi.waitFor(() => expect(model.abandoned).toBe(1), 30_000);

  model.reply = () => ({ text: ["Going on."] });
  expect(await say("Go on")).toContainEqual(expect.objectContaining({ delta: "Going on." }));
  await stored(4);
});

test("a conversation that is deleted before its answer ends stays deleted", async () => {
  await appendMessage(scope, "c1", textMessage("user", "What broke?"));
  await forgetConversation(scope, await conversationNamed(scope, "c1"));
  await appendMessage(scope, "c1", textMessage("assistant", "Everything."));
  expect(await listConversations(scope)).toEqual([]);
});

test("a failed answer is stored as such with what rules can say, and does not spoil the next", async () => {
  model.reply = () => refusal(401, "authentication_error", "invalid x-api-key");
  await send(scope, declined());
  expect(JSON.stringify(await say("What broke?"))).toMatch(/list_clusters.*CardDeclined.*could not answer/);
  expect((await stored(2))[1].metadata.failure).toContain("invalid x-api-key");
  model.reply = () => ({ text: ["Back."] });
  expect(await say("Again")).toContainEqual(expect.objectContaining({ delta: "Back." }));
  await stored(4);
});

test("an answer of nothing says so, and does not spoil the next", async () => {
  model.reply = inTurns({ text: ["\n\n"] }, { text: ["Back."] });
  expect(JSON.stringify(await say("What broke?"))).toContain("ended without a word");
  expect(await say("Again")).toContainEqual(expect.objectContaining({ delta: "Back." }));
});
