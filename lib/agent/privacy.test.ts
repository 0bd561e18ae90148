import { beforeEach, expect, test } from "vitest";
import { receiveLogs } from "@/lib/ingest/receive-logs";
import { updateIssues } from "@/lib/actions/workflow/update";
import { db } from "@/lib/db/client";
import { embedWaiting } from "@/lib/pipeline/embed";
import { listMessages } from "@/lib/conversations/chats";
import { searchErrors } from "@/lib/queries/search-errors";
import { newTenant, send, sendOne, withDatabase } from "@/testing/database";
import { declined, diskFull, sentryEvent, times } from "@/testing/events";
import { inTurns, withStandIn } from "@/testing/gateway";
import { rest } from "@/testing/rest";
import { lastToolResult } from "@/testing/stand-in/anthropic";
import { chat } from "./chat";

withDatabase();
const { model, alias, configure } = await withStandIn();

const user = { id: "k83921", email: "quimby@example.com", username: "zebulon", ip_address: "192.0.2.77" };
const PRIVATE = /k83921|quimby|zebulon|192\.0\.2\.77|7946 0958|hunter2/;

let scope, token;
beforeEach(async () => {
  ({ scope, token } = await newTenant());
  configure({ aliases: { main: alias() } });
  await send(
    scope,
    sentryEvent("Locked", "cart of k83921, zebulon, is locked, call +44 20 7946 0958", ["sign_in"], { user }),
  );
  await receiveLogs(scope, Buffer.from("level=warn msg=bounced to=quimby@example.com"));
});

const ask = async (query) => (await rest("/query", token, { query })).body.response;
const placeholder = (request, kind) => new RegExp(`${kind}-[\\da-f]{8}`).exec(JSON.stringify(request.messages))[0];

test("nothing personal reaches a remote model, and tools and the reader get the real values", async () => {
  const steps = [
    (request) => ({ tool: "search_issues", input: { query: `user:${placeholder(request, "USER")}` } }),
    () => ({ tool: "assignments_for_cluster", input: { cluster_id: -1, raw_characters: 20_000 } }),
    (request) => {
      // Letter by letter, so that each placeholder arrives in pieces.
      return { text: [...`It hit ${placeholder(request, "USER")} (${placeholder(request, "EMAIL")}). OK`] };
    },
  ];
  model.reply = (request) => steps.shift()(request);
  expect(await ask("What hit k83921, who is quimby@example.com? I tried password=hunter2.")).toBe(
    "It hit k83921 (quimby@example.com). OK",
  );
  expect(JSON.stringify(model.requests)).not.toMatch(PRIVATE);
  expect(JSON.parse(lastToolResult(model.requests[1])).rows).toMatchObject([
    { title: expect.stringContaining("Locked") },
  ]);
  const raw = lastToolResult(model.requests[2]);
  for (const kind of ["USER", "EMAIL"]) expect(raw).toContain(placeholder(model.requests[0], kind));
  expect(raw).toMatch(/^(?=.*PHONE-)(?=.*ADDRESS-)/);
});

test("a model that is marked local gets the text as it is, and its remote fallback does not", async () => {
  configure({ aliases: { own: alias({ local: true, fallbacks: ["main"] }), main: alias() } });
  model.reply = () => (model.requests.length === 1 ? "hang up" : { text: ["Fine."] });
  await ask("What hit quimby@example.com?");
  expect(model.requests.map((request) => PRIVATE.test(JSON.stringify(request)))).toEqual([true, false]);
});

test("a summary does not give away what the turns behind it showed to be private", async () => {
  configure({ aliases: { main: alias({ contextTokens: 12_000 }), fast: alias({ model: "small" }) } });
  model.reply = (request) => ({
    text: [
      request.model === "small"
        ? `{"summary": "${placeholder(request, "USER")} cannot sign in"}`
        : "word ".repeat(1500),
    ],
  });
  for (const question of ["username=marvin cannot sign in", "Go on", "And?", "More"])
    await Array.fromAsync(await chat(scope, "c1", { question }, new AbortController().signal));
  expect(JSON.stringify(model.requests.at(-1))).toMatch(/USER-\w{8} cannot sign in/);
  expect(JSON.stringify(model.requests)).not.toContain("marvin");
});

test("a teammate's name and a telling tag are masked too, and a secret in a question is not stored", async () => {
  const tags = { customer_id: "cus_Nffr77" };
  const issue_id = await sendOne(scope, ...times(20, () => declined("a", { tags })), ...times(20, () => diskFull()));
  await db().user.update({ where: { id: scope.userId }, data: { name: "Ana Maria" } });
  await updateIssues(scope, [issue_id], { note: "Seen" });
  model.reply = inTurns(
    { tool: "get_issue", input: { issue_id } },
    { tool: "investigate_issue", input: { issue_id } },
    { text: ["Done."] },
  );
  await Array.fromAsync(await chat(scope, "c1", { question: "Why? password=hunter2" }, new AbortController().signal));
  expect(JSON.stringify(model.requests.at(-1))).toMatch(
    /^(?!.*(?:Ana Maria|cus_N)).*Commented by USER-.*100% have customer_id/,
  );
  expect(JSON.stringify(await listMessages(scope, "c1"))).not.toContain("hunter2");
});

test("a remote embedding model gets none of it either, though its texts have lost their punctuation", async () => {
  configure({ aliases: { vectors: alias({}, "openai-compatible") }, embeddings: "vectors" });
  await send(scope, sentryEvent("Refused", "no credit for customer_name='Ana Maria'", ["lend"]));
  await embedWaiting(scope);
  await searchErrors(scope, "mail to quimby@example.com from 192.0.2.77, +44 20 7946 0958, password=hunter2", 1);
  expect(model.embedded.flat().join("\n")).toMatch(
    /^(?![^]*(?:Ana|k83921|zebulon|quimby|192|7946|hunter2))[^]*no credit[^]*mail to/,
  );
});
