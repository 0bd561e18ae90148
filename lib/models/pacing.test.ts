import { setTimeout as sleep } from "node:timers/promises";
import { beforeEach, expect, test, vi } from "vitest";
import { setBudgets } from "@/lib/actions/model-settings";
import { createProject } from "@/lib/actions/projects";
import { ago, DAY_MS } from "@/lib/clock";
import { db } from "@/lib/db/client";
import { getBudgetWarning } from "@/lib/queries/model-status";
import { getModelUsage } from "@/lib/queries/model-usage";
import { newTenant, withDatabase } from "@/testing/database";
import { times } from "@/testing/events";
import { gatewayOf, inTurns, QUICK, recorded, say, withStandIn } from "@/testing/gateway";
import { NOWHERE } from "@/testing/product";
import { rest } from "@/testing/rest";
import { refusal } from "@/testing/stand-in/anthropic";
import { enforce } from "@/testing/stand-in/limits";
import { endLostRequests } from "./ledger";

withDatabase();
const { model, alias, configure } = await withStandIn();

let scope, token, chat, background;
beforeEach(async () => {
  ({ scope, token } = await newTenant());
  [chat, background] = ["chat", "labels"].map((purpose) => ({ scope, purpose }));
});

const QUIET = { text: ["All quiet."] };
const asked = ({ messages }) => messages[0].content[0].text;
const sent = (count) => vi.waitFor(() => expect(model.requests).toHaveLength(count), 30_000);
/** Holds back the next answer until it is released. */
function hold() {
  const { promise, resolve } = Promise.withResolvers();
  model.reply = inTurns({ text: [promise, "All quiet."] }, QUIET);
  return resolve;
}

test.each([
  [200, { requestsPerMinute: 40, concurrency: 5 }],
  [30, { inputTokensPerMinute: 1500, concurrency: 30 }],
  [30, { outputTokensPerMinute: 200, concurrency: 30 }],
])("a burst of %i calls from two gateways loses none, and never exceeds %j", async (count, limits) => {
  const provider = enforce(limits, QUICK.minuteMs, ({ messages }) => ({
    text: [sleep(15), messages[0].content[0].text],
  }));
  model.reply = provider.reply;
  const gateways = times(2, () => gatewayOf({ aliases: { main: alias({ ...limits, maxOutputTokens: 20 }) } }));
  const burst = (through) =>
    times(count, (index) => through(index % 2, index % 3 ? chat : background, `question ${index}`));
  const answers = await Promise.all(burst((which, caller, text) => say(gateways[which], caller, text)));
  expect(answers).toEqual(times(count, (index) => `question ${index}`));
  expect([provider.refused(), model.requests.length]).toEqual([0, count]);
});

test("the stand-in does refuse a gateway that is not told its limits", async () => {
  const provider = enforce({ requestsPerMinute: 5 }, QUICK.minuteMs, () => QUIET);
  model.reply = provider.reply;
  const gateway = gatewayOf({ aliases: { main: alias() } });
  await Promise.all(times(8, () => say(gateway, chat)));
  expect(provider.refused()).toBeGreaterThan(0);
});

test("chat goes ahead of background work that waits in another process, and is told why it waits", async () => {
  const [here, there] = times(2, () => gatewayOf({ aliases: { main: alias({ concurrency: 1 }) } }));
  const release = hold();
  const work = times(3, (index) => say(there, background, `work ${index}`));
  await sent(1);
  const told = [];
  const question = say(here, { ...chat, onWait: (reason) => told.push(reason) }, "question");
  await vi.waitFor(() => expect(told).toContain('The model "main" (stand-in) is at its concurrency'), 30_000);
  release();
  await Promise.all([...work, question]);
  expect(model.requests.map(asked).map((text) => text.split(" ")[0])).toEqual(["work", "question", "work", "work"]);
  expect(told.at(-1)).toBeNull();
});

test("background work leaves a fifth of each limit to chat", async () => {
  const gateway = gatewayOf({ aliases: { main: alias({ requestsPerMinute: 5 }) } }, { ...QUICK, minuteMs: 60_000 });
  const stop = new AbortController();
  const work = Promise.allSettled(times(6, () => say(gateway, { ...background, signal: stop.signal })));
  await sent(4);
  expect(await say(gateway, chat)).toBe("All quiet.");
  await vi.waitFor(
    async () => expect((await recorded()).filter(({ outcome }) => outcome === "ok")).toHaveLength(5),
    30_000,
  );
  // One is first in line and one behind it. Neither is ever sent.
  stop.abort();
  await work;
  expect([model.requests.length, (await recorded()).filter(({ outcome }) => outcome === "stopped").length]).toEqual([
    5, 2,
  ]);
});

const withSpare = (settings) =>
  gatewayOf(
    { aliases: { main: alias({ fallbacks: ["spare"], ...settings }), spare: alias({ model: "spare" }, "google") } },
    { ...QUICK, backoffMs: 10_000 },
  );
const served = async () => (await recorded()).map(({ alias, outcome }) => `${alias} ${outcome}`);

test("the fallback serves while an alias is saturated", async () => {
  const gateway = withSpare({ concurrency: 1 });
  const release = hold();
  const first = say(gateway, chat);
  await sent(1);
  expect(await say(gateway, chat)).toBe("All quiet.");
  release();
  await first;
  await say(gateway, chat);
  expect(await served()).toEqual(["main ok", "spare ok", "main ok"]);
});

test.each([
  ["is out of reach", { baseUrl: NOWHERE }, QUIET],
  ["is overloaded", {}, refusal(529, "overloaded_error", "Overloaded")],
  ["asks for a long wait", {}, refusal(429, "rate_limit_error", "Slow down", { "retry-after": "900" })],
])("the fallback serves when an alias %s, and the next call goes straight to it", async (_, settings, reply) => {
  model.reply = inTurns(reply, QUIET);
  expect([await say(withSpare(settings), chat), await say(withSpare(settings), chat)]).toEqual([
    "All quiet.",
    "All quiet.",
  ]);
  expect(await served()).toEqual(["main retried", "spare ok", "spare ok"]);
});

test("the fallback serves for an alias that times out, has no credit or has no key, but not for a bad request", async () => {
  model.reply = inTurns(
    refusal(402, "billing_error", "No credit"),
    QUIET,
    QUIET,
    refusal(400, "invalid_request_error", "No such field"),
  );
  await say(withSpare(), chat);
  await say(withSpare({ apiKeyEnv: "UNSET" }), chat);
  await expect(say(withSpare(), chat)).rejects.toThrow("No such field");
  hold();
  await say(withSpare({ timeoutSeconds: 0.2 }), chat);
  expect(await served()).toEqual(["main retried", "spare ok", "spare ok", "main failed", "main retried", "spare ok"]);
});

test("a wait longer than a person would sit through fails at once, and says how long", async () => {
  model.reply = () =>
    refusal(429, "rate_limit_error", "Slow down", { "retry-after": new Date(Date.now() + 900_000).toUTCString() });
  configure({ aliases: { main: alias() } });
  expect(await rest("/query", token, { query: "What broke?" })).toMatchObject({
    status: 429,
    body: { error: { message: expect.stringMatching(/another try in (?:89|9\d)\d s/) } },
  });
  expect(model.requests).toHaveLength(1);
});

test("without a word from the provider, the waits double", async () => {
  const moments = [];
  model.reply = () => (moments.push(Date.now()) < 4 ? refusal(500, "api_error", "Oops") : QUIET);
  await say(gatewayOf({ aliases: { main: alias() } }, { ...QUICK, backoffMs: 100 }), chat);
  for (const [index, least] of [50, 100, 200].entries())
    expect(moments[index + 1] - moments[index]).toBeGreaterThanOrEqual(least - 1);
});

/** A call may cost $0.10, and does cost $0.05. */
const PRICED = () => ({ aliases: { main: alias({ prices: { input: 0, output: 2500 }, maxOutputTokens: 40 }) } });

test("a budget warns, then stops, and holds under simultaneous calls from two gateways and two projects", async () => {
  const gateways = [configure(PRICED()), gatewayOf(PRICED())];
  const sibling = { ...scope, projectId: (await createProject(scope, { name: "Sibling" })).id };
  await setBudgets(scope, { daily: "1.02", monthly: "" });
  model.reply = () => ({ text: [sleep(15), "All quiet."] });
  await Promise.all(times(16, () => say(gateways[0], chat)));
  expect(await getBudgetWarning(scope)).toBeNull();
  await say(gateways[0], chat);
  expect(await getBudgetWarning(sibling)).toMatch(/^\$0\.85 of the daily budget of \$1\.02 .* stop at the limit/);

  const results = await Promise.allSettled(
    times(30, (index) => say(gateways[index % 2], { ...chat, scope: index % 3 ? scope : sibling })),
  );
  expect([results.filter(({ status }) => status === "fulfilled").length, model.requests.length]).toEqual([2, 19]);
  expect(await rest("/query", token, { query: "What broke?" })).toMatchObject({
    status: 402,
    body: {
      error: {
        code: "over_budget",
        message: expect.stringMatching(/\$0\.95 of the daily .* may take \$0\.10\. It renews at midnight/),
      },
    },
  });
  expect((await rest("/health", token)).body.budget_warning).toContain("calls have stopped");
  expect(await say(gateways[0], { ...chat, scope: (await newTenant()).scope })).toBe("All quiet.");

  await db().modelCall.updateMany({ data: { startedAt: ago(DAY_MS) } });
  expect(await say(gateways[0], chat)).toBe("All quiet.");
});

test("the operator's budget outweighs a higher one of the organization, and an unknown price cannot slip under either", async () => {
  await setBudgets(scope, { monthly: 50 });
  const gateway = gatewayOf({ ...PRICED(), budgets: { monthly: 0.12 } });
  await say(gateway, chat);
  await expect(say(gateway, chat)).rejects.toThrow("$0.05 of the monthly budget of $0.12");
  await expect(say(gatewayOf({ aliases: { main: alias() } }), chat)).rejects.toThrow(
    /price .* is unknown\. Give the alias its prices/,
  );
  expect(await say(gatewayOf({ aliases: { main: alias({ local: true }) } }), chat)).toBe("All quiet.");
  await expect(setBudgets(scope, { daily: "lots" })).rejects.toThrow("must be an amount in dollars");
});

test("a request whose process died frees its place, and counts with the most that it could have cost", async () => {
  const gateway = configure({ aliases: { main: { ...PRICED().aliases.main, concurrency: 1 } } });
  await say(gateway, chat);
  await db().modelCall.updateMany({ data: { outcome: "running", cost: 0.1 } });
  await say(gateway, chat);
  await endLostRequests({ all: false });
  expect((await getModelUsage(scope, 7)).all).toMatchObject({ calls: 2, failed: 1, cost: expect.closeTo(0.15) });
});

test("usage is summed by day, model and purpose, for one organization, with an unknown price kept apart", async () => {
  model.reply = inTurns(refusal(529, "overloaded_error", "Overloaded"), QUIET);
  const gateway = configure({ aliases: { ...PRICED().aliases, fast: alias({ model: "unpriced" }) } });
  for (const caller of [chat, chat, background, { ...chat, scope: (await newTenant()).scope }])
    await say(gateway, caller);
  const [, first, second] = await recorded();
  await db().modelCall.update({ where: { id: first.id }, data: { latencyMs: 100, startedAt: ago(DAY_MS) } });
  await db().modelCall.update({ where: { id: second.id }, data: { latencyMs: 900 } });

  const { byDay, byModel, byPurpose } = await getModelUsage(scope, 7);
  const priced = { calls: 2, retries: 1, cost: 0.1, unpriced: 0, outputTokens: 40, latencyMs: [100, 900, 900] };
  expect(byModel).toMatchObject([
    { name: "stand-in (main)", ...priced },
    { name: "unpriced (fast)", calls: 1, cost: 0, unpriced: 1 },
  ]);
  expect(byPurpose).toMatchObject([{ name: "chat", ...priced }, { name: "labels" }]);
  expect(byDay).toMatchObject([
    { calls: 2, cost: 0.05, unpriced: 1 },
    { name: ago(DAY_MS).toISOString().slice(0, 10), calls: 1, cost: 0.05 },
  ]);
});

test("a low limit on output still lets one step follow another, and a timeout counts with all that it could have cost", async () => {
  const settings = { outputTokensPerMinute: 8000, prices: { input: 0, output: 10 }, timeoutSeconds: 0.5 };
  const gateway = gatewayOf({ aliases: { main: alias(settings) } }, { ...QUICK, minuteMs: 60_000 });
  hold();
  await say(gateway, chat);
  expect(await recorded()).toMatchObject([{ outcome: "retried", cost: 0.04, isEstimated: true }, { outcome: "ok" }]);
});

test("a budget that is too small for many questions warns before it stops them", async () => {
  const gateway = configure(PRICED());
  await setBudgets(scope, { daily: 0.23 });
  expect(await getBudgetWarning(scope)).toBeNull();
  await say(gateway, chat);
  expect(await getBudgetWarning(scope)).toContain("calls stop at the limit");
});

test("texts to embed are sent whole, in as many requests as the limits take", async () => {
  const vectors = alias({ contextTokens: 512, inputTokensPerMinute: 1000 }, "openai-compatible");
  const texts = times(8, (index) => `${"word ".repeat(200)}${index}`);
  await gatewayOf({ aliases: { vectors }, embeddings: "vectors" }).embed(
    { scope, purpose: "embedding" },
    texts.map((text) => ({ text })),
    384,
  );
  expect(model.embedded).toEqual([texts.slice(0, 4), texts.slice(4)]);
});
