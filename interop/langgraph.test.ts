import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { createToken } from "@/lib/actions/tokens";
import { db } from "@/lib/db/client";
import { addDocument } from "@/lib/knowledge/add-document";
import { LIMITS } from "@/lib/limits";
import { remember } from "@/lib/memory/write";
import { run } from "@/testing/clients";
import { settle, withDatabase } from "@/testing/database";
import { withSenders } from "@/testing/senders";
import { checkEveryTool, installNodeExample, rowsIn, textOf, withModel } from "./examples";
import { programText } from "./setup";

const KEY = "notes/payments";
const RUNBOOK = "Restart the gateway when payments time out";

withDatabase();
const newSender = withSenders();
const model = await withModel();
let folder;
beforeAll(async () => void (folder = await installNodeExample("langgraph")));

const ask = (sender, question, status = 0) =>
  run(folder, ["npm", "start", "--", KEY, question], { env: model.environment(sender), status });
const tagged = (tag, { messages }) => new RegExp(`<${tag}>(.*)</${tag}>`, "s").exec(textOf(messages[0].content))?.[1];
const versionsOf = ({ scope: { projectId } }) =>
  db().memoryVersion.findMany({ where: { memory: { projectId, key: KEY } }, orderBy: { version: "asc" } });

/** Searches for the question, answers with the best passage, and adds that answer to the notes if they lack it. */
function scripted(request) {
  const [notes, answer] = [tagged("notes", request), tagged("answer", request)];
  if (answer) return notes.includes(answer) ? notes : `${notes}\n${answer}`;
  const last = textOf(request.messages.at(-1).content);
  if (request.messages.length > 1) return rowsIn(last)[0].text;
  return { tool: "search_knowledge", input: { query: last.split(": ").at(-1) } };
}

async function newShop() {
  const sender = await newSender();
  await addDocument(sender.scope, `# Payments\n\n${RUNBOOK}`, {});
  await settle(sender.scope);
  return sender;
}

test("the example's types hold", () => run(folder, ["npm", "run", "typecheck"]));

test("a first run saves version 1, and a second is prompted with it and saves nothing twice", async () => {
  const shop = await newShop();
  model.decide(scripted);
  expect(await ask(shop, "Why do payments time out?")).toContain(`${RUNBOOK}\n\n${KEY} is at version 1.`);
  expect(await ask(shop, "What if payments time out again?")).toContain(`${KEY} is at version 1.`);

  expect(model.requests().map((request) => tagged("notes", request))).toEqual(["", "", "", RUNBOOK, RUNBOOK, RUNBOOK]);
  expect(model.requests()[0].tools.map(({ name }) => name)).toEqual(["search_knowledge"]);
  expect(await versionsOf(shop)).toMatchObject([{ content: RUNBOOK, author: expect.stringContaining("langgraph") }]);
});

test.for([[], ["Billing owns payments"]].map((before) => ({ before })))(
  "a race lost after $before.length versions is read again, and keeps the winner's words",
  async ({ before }) => {
    const shop = await newShop();
    const winner = "Refunds use another gateway";
    for (const content of before) await remember(shop.scope, { key: KEY, content });
    let race;
    model.decide(async (request) => {
      if (tagged("answer", request)) await (race ??= remember(shop.scope, { key: KEY, content: winner }));
      return scripted(request);
    });
    expect(await ask(shop, "Why do payments time out?")).toContain(`is at version ${before.length + 2}.`);

    const [first = ""] = before;
    expect(model.requests().map((request) => tagged("notes", request))).toEqual([first, first, first, winner]);
    expect((await versionsOf(shop)).map(({ content }) => content)).toEqual([
      ...before,
      winner,
      `${winner}\n${RUNBOOK}`,
    ]);
  },
);

test("a race that is always lost ends, and overwrites nothing", async () => {
  const shop = await newShop();
  model.decide(async (request) => {
    await remember(shop.scope, { key: KEY, content: "Busy" });
    return scripted(request);
  });
  expect(await ask(shop, "Why do payments time out?", 1)).toContain("Recursion limit");
  expect(new Set((await versionsOf(shop)).map(({ content }) => content))).toEqual(new Set(["Busy"]));
});

test("a write that fails for another reason is not tried again", async () => {
  const shop = await newShop();
  model.decide((request) => (tagged("answer", request) ? "x".repeat(LIMITS.entryCharacters + 1) : scripted(request)));
  expect(await ask(shop, "Why do payments time out?", 1)).toContain("did not match expected schema");
  expect([model.requests().length, await versionsOf(shop)]).toEqual([3, []]);
});

test("a token that cannot write is told so before the model is called", async () => {
  const sender = await newSender();
  const { token } = await createToken(sender.scope, { name: "reader", scopes: ["read"] });
  expect(await ask({ ...sender, token }, "Why?", 1)).toContain("SentryLens does not offer remember.");
  expect(model.requests()).toEqual([]);
});

test("every tool loads in LangChain's adapter, and can be called through it", async () => {
  const sender = await newSender();
  writeFileSync(join(folder, "every-tool.mjs"), programText("every-tool.mjs"));
  const env = model.environment(sender);
  await checkEveryTool(sender.scope, (calls) => run(folder, ["node", "every-tool.mjs", calls], { env }));
});
