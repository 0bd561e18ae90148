// Uses the example's history class directly: `write`, `check` or `clear`, each in a process of its own.
import { deepStrictEqual } from "node:assert";
import { AIMessage, ChatMessage, HumanMessage, SystemMessage, ToolMessage } from "@langchain/core/messages";
import { SentryLensChatHistory } from "./history.js";

const { SENTRYLENS_URL: url, SENTRYLENS_TOKEN: token } = process.env;
const history = new SentryLensChatHistory({ url, token, conversation: "long" });

const [, , step] = process.argv;
const isWriting = step === "write";
// The one thing that does not come back.
const thinking = { type: "thinking", thinking: "It is gone.", signature: "c2lnbmVkIGJ5IHRoZSBzdGFuZC1pbg==" };
const call = { type: "tool_call", id: "toolu_1", name: "get_issue", args: { issue_id: 7, with: [null, "größe ✓"] } };
const messages = [
  new SystemMessage("Be brief."),
  new HumanMessage({ id: "first", name: "on-call", content: "  What | is\n\n*issue* 7?\n" }),
  new AIMessage({
    content: "",
    tool_calls: [call],
    usage_metadata: { input_tokens: 12, output_tokens: 3, total_tokens: 15, input_token_details: { cache_read: 0 } },
    response_metadata: { stop_reason: "tool_use" },
  }),
  new ToolMessage({ content: "No such issue", tool_call_id: call.id, status: "error", artifact: { rows: [] } }),
  new AIMessage({ content: isWriting ? [thinking, { type: "text", text: "There is none." }] : "There is none." }),
  new HumanMessage({
    content: [
      { type: "text", text: "And this?" },
      { type: "image", url: "https://example.com/graph.png" },
    ],
  }),
  new ChatMessage("Look again.", "critic"),
  // Longer than metadata may be.
  new HumanMessage("A line of a log.\n".repeat(2000)),
  ...Array.from({ length: 400 }, (_, index) => new HumanMessage(`Line ${index}`)),
];
const plain = (list) => JSON.parse(JSON.stringify(list.map((message) => message.toDict())));

if (isWriting) await history.addMessages(messages);
if (step === "check") deepStrictEqual(plain(await history.getMessages()), plain(messages));
if (step === "clear") await history.clear();
