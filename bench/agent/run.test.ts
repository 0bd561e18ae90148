import { expect, test } from "vitest";
import { names } from "./facts";
import { ask, type Reply } from "./product";
import { inTwoVoices } from "./question";
import { toJson, toText } from "./report";
import { askInTurn } from "./run";

const QUESTIONS = ["a", "b", "c"].flatMap((topic) =>
  inTwoVoices({ topic, plain: "Which?", reworded: ["terse", "which"], facts: [names("redis")], known: "Redis." }),
);

const reply = (response: string, cost_usd: number | null = 0.01): Reply => ({
  response,
  usage: { steps: 2, tool_calls: ["search_issues"], input_tokens: 1000, output_tokens: 50, cost_usd, models: ["m"] },
});

/** A question without a reply fails. */
const runWith = (...replies: (Reply | undefined)[]) =>
  Array.fromAsync(
    askInTurn(QUESTIONS, async () => replies.shift() ?? Promise.reject(new Error("Bad key.")), new Date()),
  );

test("a run stops early only if the first three questions all fail", async () => {
  expect(await runWith()).toHaveLength(3);
  expect(await runWith(undefined, undefined, reply("No idea."))).toHaveLength(6);
});

test("totals keep the wordings apart, count a failure as wrong, and never guess a price", async () => {
  const results = await runWith(reply("Redis"), reply("Redis", null), reply("Redis"), reply("Postgres"));
  expect(toJson(results, false).totals).toMatchObject({
    plain: { asked: 3, right: 2, failed: 1, steps: 4, input_tokens: 2000, cost_usd: 0.02 },
    reworded: { asked: 3, right: 1, cost_usd: null },
    all: { asked: 6, right: 3, cost_usd: null },
  });
  const text = toText(results, false);
  expect(text).toMatch(/b +terse +WRONG +2 +1,000 +50 +\$0\.0100 +redis/);
  expect(text).toMatch(/c +plain +WRONG +failed: Bad key\./);
  expect(text).toMatch(/total +all +3 of 6 .* unknown/);
  expect([text, toText(results, true)].map((output) => output.includes("Postgres"))).toEqual([false, true]);
});

test("a reply without its usage is an error, and not a free answer", async () => {
  const printing = (json: object) => async () => ({ status: 0, stdout: JSON.stringify(json), stderr: "" });
  expect(await ask(printing(reply("Redis")), "data", "Which?")).toEqual(reply("Redis"));
  await expect(ask(printing({ response: "Redis" }), "data", "Which?")).rejects.toThrow(/usage/);
});
