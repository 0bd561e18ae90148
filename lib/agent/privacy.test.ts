import { beforeEach, expect, test } from "vitest";
import { receiveLogs } from "@/lib/ingest/receive-logs";
import { newTenant, send, withDatabase } from "@/testing/database";
import { sentryEvent } from "@/testing/events";
import { withStandIn } from "@/testing/gateway";
import { rest } from "@/testing/rest";
import { lastToolResult } from "@/testing/stand-in/anthropic";

withDatabase();
const { model, alias, configure } = await withStandIn();

const user = { id: "k83921", email: "quimby@example.com", username: "zebulon", ip_address: "192.0.2.77" };
const PRIVATE = /k83921|quimby|zebulon|192\.0\.2\.77|7946 0958|hunter2/;

let scope, token;
beforeEach(async () => {
  ({ scope, token } = await newTenant());
  configure({ aliases: { main: alias() } });
  await send(scope, sentryEvent("Locked", "cart of k83921 is locked, call +44 20 7946 0958", ["sign_in"], { user }));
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
