import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { db } from "@/lib/db/client";
import { run } from "@/testing/clients";
import { withDatabase } from "@/testing/database";
import { rest } from "@/testing/rest";
import { withSenders } from "@/testing/senders";
import { installNodeExample, textOf, withModel } from "./examples";
import { programText, watchRequests } from "./setup";

withDatabase();
const newSender = withSenders();
const model = await withModel();
let folder;
beforeAll(async () => void (folder = await installNodeExample("langchain")));

const say = (sender, conversation, question, status = 0) =>
  run(folder, ["npm", "start", "--", conversation, question], { env: model.environment(sender), status });
const turnsOf = ({ scope: { projectId } }, name) =>
  db().turn.findMany({ where: { conversation: { projectId, name } }, orderBy: { id: "asc" } });
const lastPrompt = () =>
  model
    .requests()
    .at(-1)
    .messages.map(({ role, content }) => [role, textOf(content)]);
const repeatFirst = ({ messages }) => `You began with: ${textOf(messages[0].content)}`;

test("the example's types hold", () => run(folder, ["npm", "run", "typecheck"]));

test("a second process sees the history, and another conversation does not", async () => {
  const sender = await newSender();
  model.decide(repeatFirst);
  await say(sender, "incident", "Checkout is down.");
  expect(await say(sender, "incident", "What is down?")).toContain("You began with: Checkout is down.");
  const answer = ["assistant", "You began with: Checkout is down."];
  const said = [["user", "Checkout is down."], answer, ["user", "What is down?"]];
  expect(lastPrompt()).toEqual(said);
  expect((await turnsOf(sender, "incident")).map(({ role, text }) => [role, text])).toEqual([...said, answer]);

  await say(sender, "other", "Hello.");
  expect(lastPrompt()).toEqual([["user", "Hello."]]);
});

test("turns that another program added are history too", async () => {
  const sender = await newSender();
  const turns = [
    { role: "user", content: "The disk is full." },
    { role: "assistant", content: "Which one?", metadata: { from: "elsewhere" } },
  ];
  await rest("/api/v1/tools/append_conversation", sender.token, { conversation: "disk", turns });
  model.decide(repeatFirst);
  await say(sender, "disk", "The first.");
  expect(lastPrompt()).toEqual([...turns.map(({ role, content }) => [role, content]), ["user", "The first."]]);
});

test("tool calls, blocks and usage come back as they went, over several pages, until they are cleared", async () => {
  const sender = await newSender();
  writeFileSync(join(folder, "steps.mjs"), programText("history.mjs"));
  const step = (name) =>
    run(folder, ["node", "--import", "tsx", "steps.mjs", name], { env: model.environment(sender) });
  await step("write");
  const turns = await turnsOf(sender, "long");
  expect(turns).toHaveLength(408);
  expect(turns.slice(0, 5).map(({ role }) => role)).toEqual(["system", "user", "assistant", "tool", "assistant"]);
  expect(turns[4].text).toBe("There is none.");

  const requests = watchRequests();
  await step("check");
  expect(requests).toHaveLength(3);
  await step("clear");
  expect(await turnsOf(sender, "long")).toEqual([]);
});

test("a wrong token stops the chat before the model is called", async () => {
  expect(await say({ ...(await newSender()), token: "wrong" }, "a", "b", 1)).toContain("failed with 401");
  expect(model.requests()).toEqual([]);
});
