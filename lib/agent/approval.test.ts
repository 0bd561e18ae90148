import { beforeEach, expect, test, vi } from "vitest";
import { readChatRequest } from "@/lib/api/chat-request";
import { listMessages } from "@/lib/conversations/chats";
import { getIssue } from "@/lib/queries/get-issue";
import { listActivity } from "@/lib/queries/activity";
import { newMember, newTenant, sendOne, withDatabase } from "@/testing/database";
import { declined } from "@/testing/events";
import { withStandIn } from "@/testing/gateway";
import { rest } from "@/testing/rest";
import { lastToolResult } from "@/testing/stand-in/anthropic";
import { chat } from "./chat";

withDatabase();
const { model, alias, configure } = await withStandIn();

let tenant, scope, issueId;
beforeEach(async () => {
  tenant = await newTenant();
  ({ scope } = tenant);
  issueId = await sendOne(scope, declined());
  configure({ aliases: { main: alias() } });
  const change = {
    tool: "update_issue",
    input: { issue_id: issueId, status: "resolved", note: "Done" },
    thinking: "Hm.",
  };
  model.reply = (request) =>
    lastToolResult(request) || JSON.stringify(request).includes("Never mind") ? { text: ["So be it."] } : change;
});

const tell = async (said, who = scope) => Array.fromAsync(await chat(who, "c1", said, new AbortController().signal));
const statusOf = async () => (await getIssue(scope, issueId)).status;
const offered = ({ tools }) => tools.map(({ name }) => name);

async function askToResolve() {
  const chunks = await tell({ question: "Resolve it" });
  expect([chunks.some(({ type }) => type === "text-delta"), await statusOf(), model.requests.length]).toEqual([
    false,
    "open",
    1,
  ]);
  const { approvalId, reason } = chunks.find(({ type }) => type === "tool-approval-request");
  expect(reason).toMatch(/^Issue \d+: CardDeclined.*\(open\)$/);
  return approvalId;
}

test("a change waits for approval, is then made once, and the same answer goes on", async () => {
  const id = await askToResolve();
  const twice = await Promise.allSettled([1, 2].map(() => tell({ decisions: [{ id, approved: true }] })));
  expect(twice.map(({ status, reason }) => reason?.code ?? status).sort()).toEqual(["conflict", "fulfilled"]);
  expect([await statusOf(), (await listActivity(scope, issueId)).filter(({ text }) => text === "Done").length]).toEqual(
    ["resolved", 1],
  );
  expect(model.requests[1].messages[1].content[0]).toEqual({
    type: "thinking",
    thinking: "Hm.",
    signature: expect.stringMatching(/^signed/),
  });

  await vi.waitFor(async () =>
    expect(await listMessages(scope, "c1")).toMatchObject([
      { role: "user" },
      {
        metadata: { usage: { output_tokens: 40 } },
        parts: expect.arrayContaining([expect.objectContaining({ text: "So be it." })]),
      },
    ]),
  );
});

test("a refused change is not made, and the model is told", async () => {
  await tell({ decisions: [{ id: await askToResolve(), approved: false }] });
  expect([await statusOf(), lastToolResult(model.requests[1])]).toEqual(["open", expect.stringMatching(/denied/)]);
  expect(await tell({ question: "Never mind" })).toContainEqual(expect.objectContaining({ delta: "So be it." }));
});

test("a change that is passed over cannot be approved later, and does not spoil the conversation", async () => {
  const id = await askToResolve();
  expect(await tell({ question: "Never mind" })).toContainEqual(expect.objectContaining({ delta: "So be it." }));
  await expect(tell({ decisions: [{ id, approved: true }] })).rejects.toThrow("no longer waits");
  expect([await statusOf(), JSON.stringify(model.requests[1].messages).includes("thinking")]).toEqual(["open", false]);
  expect(JSON.stringify(model.requests[1].messages)).toContain("without approving this");
});

test("only the decision is taken from the client, only its own user can give it, and only with the right to", async () => {
  const id = await askToResolve();
  const part = { type: "dynamic-tool", toolName: "merge_issues", input: {}, approval: { id, approved: true } };
  const { said } = readChatRequest({ messages: [{ role: "assistant", parts: [part] }] });
  expect(said).toEqual({ decisions: [{ id, approved: true }] });
  await expect(tell(said, (await newMember(tenant, "member")).scope)).rejects.toThrow("no longer waits");
  await expect(tell(said, { ...scope, rights: ["read"] })).rejects.toThrow('"write" scope');
  expect(await statusOf()).toBe("open");
});

test("POST /query, and a viewer's chat, have no tool that writes", async () => {
  expect((await rest("/query", tenant.token, { query: "Resolve it, and merge it" })).body.response).toBe("So be it.");
  await tell({ question: "Resolve it, and merge it" }, (await newMember(tenant, "viewer")).scope);
  expect(model.requests.flatMap(offered).join()).not.toMatch(/update_issue|merge_issues/);
  expect([await statusOf(), lastToolResult(model.requests[1])]).toEqual([
    "open",
    expect.stringContaining("unavailable tool"),
  ]);
});
