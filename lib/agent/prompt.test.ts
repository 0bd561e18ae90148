import { beforeEach, expect, test } from "vitest";
import { receiveLogs } from "@/lib/ingest/receive-logs";
import { linkRepository } from "@/lib/repository/link";
import { makeCheckout } from "@/testing/checkout";
import { newTenant, send, withDatabase } from "@/testing/database";
import { declined } from "@/testing/events";
import { inTurns, recorded, withStandIn } from "@/testing/gateway";
import { rest } from "@/testing/rest";
import { scratchFolder } from "@/testing/scratch";
import { lastToolResult, refusal } from "@/testing/stand-in/anthropic";
import { chat } from "./chat";

withDatabase();
const { model, alias, configure } = await withStandIn();

let scope, token;
beforeEach(async () => {
  ({ scope, token } = await newTenant());
  configure({ aliases: { main: alias() } });
});

const say = async (question, page) =>
  Array.fromAsync(await chat(scope, "c1", { question, page }, new AbortController().signal));
const offered = ({ tools }) => tools.map(({ name }) => name);
const contextOf = (message) => JSON.parse(message.content[0].text.split("\n")[1]);
const DONE = { text: ["Done."] };

test("each question carries its time and page, after a fixed part that is marked for the cache", async () => {
  await send(scope, declined("a", { tags: { service: "till" } }));
  await say("What is this?", "/p/shop/issues/7?event=e1");
  await say("And this?", "/p/shop/issues?q=is:new");
  const [first, second] = model.requests;
  expect(contextOf(first.messages[0])).toEqual({
    time: expect.stringContaining(new Date().toISOString().slice(0, 7)),
    page: { name: "issues", issueId: 7, errorId: "e1" },
    services: ["till"],
  });
  expect(contextOf(second.messages[2]).page).toEqual({ name: "issues", search: "is:new" });
  expect([second.system, second.tools, second.messages[0].content[0]]).toEqual([
    first.system,
    first.tools,
    first.messages[0].content[0],
  ]);
  const cached = { cache_control: { type: "ephemeral" } };
  expect([second.system.at(-1), second.messages.at(-1).content.at(-1)]).toMatchObject([cached, cached]);
});

test("a question gets the tools that it calls for, and the model can ask for more", async () => {
  model.reply = inTurns({ tool: "more_tools", input: { set: "grouping" } }, DONE);
  await say("What broke?");
  await say("Show the raw lines, then resolve it");
  const [plain, widened, next] = model.requests.map(offered);
  expect(plain).toEqual([
    "search_issues",
    "get_issue",
    "list_clusters",
    "search_similar_errors",
    "investigate_issue",
    "suggest_fix",
    "event_trend",
    "more_tools",
  ]);
  expect(widened).toEqual(expect.arrayContaining([...plain, "merge_issues"]));
  expect(next).toEqual(expect.arrayContaining(["assignments_for_cluster", "update_issue"]));
  expect(JSON.stringify(model.requests)).not.toContain("read_file");
});

test("with a checkout, a patch is part of the answer, and code that looks like a secret survives the way there and back", async () => {
  const source = 'smtp = connect(password="hunter2", to="ops@example.com")\n';
  await linkRepository(scope, makeCheckout(scratchFolder(), { "mail.py": source }).folder);
  const steps = [
    () => ({ tool: "read_file", input: { path: "mail.py" } }),
    (request) => {
      const [old_text] = /connect\(.*\)/.exec(JSON.parse(lastToolResult(request)).rows[0].source);
      return {
        tool: "propose_patch",
        input: { summary: "Retry", edits: [{ path: "mail.py", old_text, new_text: `retry(${old_text})` }] },
      };
    },
    () => DONE,
  ];
  model.reply = (request) => steps.shift()(request);
  const { response } = (await rest("/query", token, { query: "Fix the mail" })).body;
  expect(response).toContain(`-${source}+smtp = retry(connect(password="hunter2", to="ops@example.com"))\n`);
  expect(offered(model.requests[0])).toContain("propose_patch");
  expect(JSON.stringify(model.requests)).not.toMatch(/hunter2|ops@/);
});

test("a long tool result is cut with a note, to what the alias has room for", async () => {
  configure({ aliases: { main: alias({ inputTokensPerMinute: 5000 }) } });
  await receiveLogs(scope, Buffer.from(`level=warn msg="${"long words ".repeat(3000)}"`));
  model.reply = inTurns({ tool: "assignments_for_cluster", input: { cluster_id: -1, raw_characters: 20_000 } }, DONE);
  expect((await rest("/query", token, { query: "What broke?" })).body.response).toBe("Done.");
  expect(lastToolResult(model.requests[1])).toMatch(
    /long words.*…\n<\/data>\n\[Cut to fit: [\d,]+ of 2\d,\d{3} characters/,
  );
  expect((await recorded()).at(-1).inputTokens).toBeLessThanOrEqual(5000);
});

test("a question that cannot fit is refused with its size and the excess, and goes to a fallback that has room", async () => {
  const query = "many words ".repeat(5000);
  configure({ aliases: { main: alias({ contextTokens: 8000 }) } });
  const { status, body } = await rest("/query", token, { query });
  const [size, excess, room] = body.error.message.match(/\d[\d,]+/g).map((figure) => Number(figure.replace(",", "")));
  expect([status, size - excess, room, model.requests.length]).toEqual([413, 6000, 6000, 0]);

  configure({
    aliases: { main: alias({ contextTokens: 8000, fallbacks: ["large"] }), large: alias({ model: "large" }) },
  });
  expect((await rest("/query", token, { query })).body.usage.models).toEqual(["large"]);
});

test.each([
  ["by the fast model", { text: ['{"summary": "They asked about apples."}'] }, "They asked about apples."],
  [
    "as its questions, if that model fails",
    refusal(400, "invalid_request_error", "No"),
    expect.stringMatching(/^Asked: Question 0/),
  ],
])("the start of a long conversation is summarised once, %s", async (_, reply, summary) => {
  configure({ aliases: { main: alias({ contextTokens: 12_000 }), fast: alias({ model: "small" }) } });
  model.reply = (request) => (request.model === "small" ? reply : { text: ["word ".repeat(700)] });
  for (let turn = 0; turn < 7; turn++) await say(`Question ${turn}`);
  const summaries = model.requests.filter((request) => request.model === "small");
  const last = model.requests.at(-1);
  expect([summaries.length, contextOf(last.messages[0]).earlier_turns]).toEqual([1, summary]);
  expect(JSON.stringify(summaries)).toContain("Question 0");
  expect(last.messages.flatMap(({ content }) => (content[1] ? content[1].text : []))).toEqual([
    "Question 3",
    "Question 4",
    "Question 5",
    "Question 6",
  ]);
});
