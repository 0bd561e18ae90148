import { beforeAll, describe, expect, test, vi } from "vitest";
import { listModelFaults } from "@/lib/queries/model-status";
import { newTenant, send, withDatabase } from "@/testing/database";
import { declined } from "@/testing/events";
import { gatewayOf, inTurns, recorded, say, withStandIn } from "@/testing/gateway";
import { NOWHERE } from "@/testing/product";
import { rest } from "@/testing/rest";
import { refusal } from "@/testing/stand-in/anthropic";
import { checkAndRecordKeys } from "../check-keys";
import { PROVIDER_NAMES } from "../config";

withDatabase();
const { model, alias, configure } = await withStandIn();

let scope, token, chat, background;
beforeAll(async () => {
  ({ scope, token } = await newTenant());
  await send(scope, declined());
  [chat, background] = ["chat", "labels"].map((purpose) => ({ scope, purpose }));
});

const QUIET = { text: ["All ", "quiet."] };
const openAi = (status, type, code, message, headers) => ({
  status,
  headers,
  body: { error: { message, type, code, param: null } },
});
const google = (code, status, message, details) => ({
  status: code,
  body: { error: { code, status, message, details } },
});
const openRouter = (code, message, headers) => ({ status: code, headers, body: { error: { code, message } } });
const quota = (quotaId) => [
  { "@type": "type.googleapis.com/google.rpc.QuotaFailure", violations: [{ quotaId }] },
  { "@type": "type.googleapis.com/google.rpc.RetryInfo", retryDelay: "0.15s" },
];
const SOON = { "retry-after": "0.15" };
const CHECK_YOUR_PLAN = "You exceeded your current quota, please check your plan and billing details.";

const OPENAI = {
  wait: [openAi(429, "requests", "rate_limit_exceeded", "Rate limit reached", { "retry-after-ms": "150" })],
  down: openAi(503, "server_error", null, "Overloaded"),
  credit: [openAi(429, "insufficient_quota", "insufficient_quota", CHECK_YOUR_PLAN)],
  key: openAi(401, "invalid_request_error", "invalid_api_key", "Incorrect API key provided"),
  request: openAi(400, "invalid_request_error", "unknown_parameter", "No such field"),
};
const REFUSALS = {
  anthropic: {
    wait: [refusal(429, "rate_limit_error", "Slow down", SOON)],
    down: refusal(529, "overloaded_error", "Overloaded"),
    credit: [
      refusal(402, "billing_error", "No credit left"),
      refusal(400, "invalid_request_error", "Your credit balance is too low to access the API"),
      refusal(400, "invalid_request_error", "You have reached your specified API usage limits"),
      {
        status: 429,
        body: {
          type: "error",
          error: {
            type: "rate_limit_error",
            message: "Capped",
            details: { error_code: "enforced_spend_limit_reached" },
          },
        },
      },
    ],
    key: refusal(401, "authentication_error", "invalid x-api-key"),
    request: refusal(400, "invalid_request_error", "No such field"),
  },
  openai: OPENAI,
  "openai-compatible": OPENAI,
  google: {
    wait: [google(429, "RESOURCE_EXHAUSTED", CHECK_YOUR_PLAN, quota("GenerateRequestsPerMinutePerProjectPerModel"))],
    down: google(503, "UNAVAILABLE", "Overloaded"),
    credit: [google(429, "RESOURCE_EXHAUSTED", CHECK_YOUR_PLAN, quota("GenerateRequestsPerDayPerProjectPerModel"))],
    key: google(400, "INVALID_ARGUMENT", "API key not valid. Please pass a valid API key."),
    request: google(400, "INVALID_ARGUMENT", "No such field"),
  },
  openrouter: {
    wait: [openRouter(429, "Rate limited", SOON), openRouter(402, "Credits are held by requests in flight", SOON)],
    down: openRouter(502, "Overloaded"),
    credit: [openRouter(402, "Insufficient credits")],
    key: openRouter(401, "No auth credentials found"),
    request: openRouter(400, "No such field"),
  },
};

describe.each(PROVIDER_NAMES)("%s, through its own SDK", (provider) => {
  const refusals = REFUSALS[provider];
  const only = (settings) => ({ aliases: { main: alias(settings, provider) } });
  const outcomes = async () => (await recorded()).map(({ outcome }) => outcome);

  test("runs the agent's loop, and records tokens by kind with their cost", async () => {
    configure(only({ prices: { input: 2, cacheRead: 0.2, output: 10 } }));
    model.usage = () => ({ input: 1000, cached: 400, output: 50 });
    model.reply = inTurns({ tool: "search_issues", input: { query: "declined" } }, QUIET);
    const each = provider === "openrouter" ? 0.0123 : (600 * 2 + 400 * 0.2 + 50 * 10) / 1e6;
    expect((await rest("/query", token, { query: "What broke?" })).body).toEqual({
      response: "All quiet.",
      usage: {
        steps: 2,
        tool_calls: ["search_issues"],
        input_tokens: 2000,
        cached_tokens: 800,
        output_tokens: 100,
        cost_usd: 2 * each,
        models: ["stand-in"],
      },
    });
    expect(JSON.stringify(model.requests[1])).toMatch(/<data>.*CardDeclined.*<\/data>/);
    const call = {
      purpose: "chat",
      alias: "main",
      outcome: "ok",
      inputTokens: 600,
      cacheReadTokens: 400,
      outputTokens: 50,
      cost: each,
      isEstimated: false,
    };
    expect(await recorded()).toMatchObject([call, call]);
  });

  test.each(refusals.wait)("waits as long as a rate limit asks: %j", async (limited) => {
    const times = [];
    model.reply = () => (times.push(Date.now()) === 1 ? limited : QUIET);
    expect(await say(gatewayOf(only()), chat)).toBe("All quiet.");
    expect(times[1] - times[0]).toBeGreaterThanOrEqual(149);
    expect(await recorded()).toMatchObject([
      { outcome: "retried", cost: 0 },
      { outcome: "ok", retries: 1 },
    ]);
  });

  test("retries an overload and a broken connection, in one layer only", async () => {
    model.reply = inTurns(refusals.down, "hang up", QUIET);
    expect(await say(gatewayOf(only()), chat)).toBe("All quiet.");
    configure(only());
    model.requests.length = 0;
    model.reply = () => refusals.down;
    const { status, body } = await rest("/query", token, { query: "What broke?" });
    expect([status, model.requests.length]).toEqual([502, 4]);
    expect(body.error.message).toMatch(/is overloaded or down: Overloaded\. Try again/);
  });

  test.each([
    ...refusals.credit.map((reply) => [reply, /out of credit.*billing page|quota for the day.*Raise the quota/, 1]),
    [refusals.key, /refused the key.*Check KEY/, 1],
    [refusals.request, /refused the request: No such field\. Ask again/, 0],
  ])("fails at once on %j", async (reply, message, banners) => {
    const gateway = configure(only());
    model.reply = inTurns(reply, QUIET);
    await expect(say(gateway, chat)).rejects.toThrow(message);
    expect([model.requests.length, await outcomes(), (await listModelFaults()).length]).toEqual([
      1,
      ["failed"],
      banners,
    ]);
    await say(gateway, chat);
    expect(await listModelFaults()).toEqual([]);
  });

  test.each(["error", "end", "cut"])(
    "a stream that breaks by %s is retried unless its words were shown",
    async (ending) => {
      const gateway = gatewayOf(only());
      model.reply = inTurns({ text: [], ending }, QUIET);
      expect(await say(gateway, chat)).toBe("All quiet.");
      model.reply = inTurns({ text: ["Half an "], ending }, QUIET);
      expect(await say(gateway, background)).toBe("All quiet.");

      const shown = [];
      model.reply = inTurns({ text: ["Half an "], ending }, QUIET);
      await expect(say(gateway, chat, "What broke?", shown)).rejects.toThrow(
        ending === "error" ? "Overloaded" : "broke off",
      );
      expect(shown).toEqual(["Half an "]);
      expect(await outcomes()).toEqual(["retried", "ok", "retried", "ok", "failed"]);
      expect((await recorded()).at(-1)).toMatchObject({ isEstimated: true, outputTokens: 2, cost: null });
    },
  );

  test("stopping hangs up", async () => {
    model.reply = () => ({ text: ["So far", new Promise(() => {})] });
    const [stop, shown] = [new AbortController(), []];
    const said = say(gatewayOf(only()), { ...chat, signal: stop.signal }, "What broke?", shown);
    await vi.waitFor(() => expect(shown).toEqual(["So far"]), 10_000);
    stop.abort();
    await expect(said).rejects.toThrow("aborted");
    await vi.waitFor(() => expect(model.abandoned).toBe(1), 10_000);
    expect(await outcomes()).toEqual(["stopped"]);
  });

  test("its key is checked, and a bad one is named without being repeated", async () => {
    const aliases = {
      good: alias({}, provider),
      bad: alias({ apiKeyEnv: "WRONG_KEY" }, provider),
      away: alias({ baseUrl: NOWHERE }, provider),
    };
    const checks = await checkAndRecordKeys(configure({ aliases }).models.aliases);
    expect(checks.map(({ failed }) => failed?.kind)).toEqual([undefined, "key", "connection"]);
    expect(await listModelFaults()).toEqual([
      'The model "bad" (stand-in) refused the key: invalid key [the key]. Check WRONG_KEY, then restart the server.',
    ]);
    await checkAndRecordKeys(gatewayOf({ aliases: { bad: aliases.away } }).models.aliases);
    expect(await listModelFaults()).toHaveLength(1);
  });

  test.skipIf(provider === "anthropic")("makes vectors, of masked text", async () => {
    const gateway = gatewayOf({ ...only(), embeddings: "main" });
    const vectors = await gateway.embed(
      { scope, purpose: "embedding" },
      [{ text: "ab" }, { text: "to ana example org", origin: "to: ana@example.org" }],
      384,
    );
    expect(model.embedded).toEqual([["ab", "to"]]);
    expect(vectors).toEqual([
      [1, 2],
      [1, 2],
    ]);
  });
});

test("OpenRouter's failure inside a 200 is read by its code", async () => {
  const { body } = openRouter(402, "Insufficient credits");
  const gateway = gatewayOf({ aliases: { main: alias({}, "openrouter") }, default: "main", embeddings: "main" });
  model.reply = () => ({ text: [], ending: body });
  model.embed = async () => ({ status: 200, body });
  await expect(say(gateway, chat)).rejects.toThrow("out of credit");
  await expect(gateway.embed({ scope, purpose: "embedding" }, [{ text: "a" }], 384)).rejects.toThrow("out of credit");
  expect([model.requests.length, model.embedded.length]).toEqual([1, 1]);
});

test.each([
  [
    "anthropic",
    "claude-sonnet-5-5",
    { effort: "high" },
    {
      output_config: { effort: "high" },
      thinking: { type: "adaptive", block_binding: { prefix_mismatch_behavior: "drop_block" } },
    },
  ],
  [
    "anthropic",
    "claude-haiku-4-5",
    { thinkingTokens: 2000 },
    { max_tokens: 10_000, thinking: { type: "enabled", budget_tokens: 2000 } },
  ],
  ["openai", "gpt-6.1-sol", { effort: "low" }, { reasoning: { effort: "low" }, store: false }],
  [
    "google",
    "gemini-3.8-flash",
    { effort: "high" },
    { generationConfig: { thinkingConfig: { thinkingLevel: "high" } } },
  ],
  [
    "google",
    "gemini-2.5-flash",
    { thinkingTokens: 2000 },
    { generationConfig: { maxOutputTokens: 10_000, thinkingConfig: { thinkingBudget: 2000 } } },
  ],
  [
    "openrouter",
    "x/y",
    { effort: "low" },
    { reasoning: { effort: "low" }, provider: { order: ["a", "b"], zdr: true } },
  ],
  ["openrouter", "x/y", { thinkingTokens: 2000 }, { reasoning: { max_tokens: 2000 } }],
  ["openai-compatible", "qwen3", { effort: "low" }, { reasoning_effort: "low" }],
])("%s spells the profile of %s its own way: %j", async (provider, name, deep, expected) => {
  const routing = provider === "openrouter" ? { order: ["a", "b"], zdr: true } : undefined;
  await say(
    gatewayOf({
      aliases: { main: alias({ model: name, profiles: { deep }, routing }, provider) },
      use: { chat: "main:deep" },
    }),
    chat,
  );
  expect(model.requests).toMatchObject([expected]);
});

test.each(["anthropic", "openai", "google"])(
  "near the limit, the counter of %s decides what fits",
  async (provider) => {
    const gateway = gatewayOf({ aliases: { main: alias({ contextTokens: 4000 }, provider) } });
    await say(gateway, chat);
    expect(model.counted).toEqual([]);

    const long = "unfamiliar ".repeat(1200);
    model.usage = () => ({ input: 3000, cached: 0, output: 1 });
    await say(gateway, chat, long);
    expect(JSON.stringify(model.counted)).toContain(long);

    model.usage = () => ({ input: 3250, cached: 0, output: 1 });
    await expect(say(gateway, chat, long)).rejects.toThrow(
      /takes 3,250 tokens, which is 250 more than the 3,000 .*contextTokens/,
    );
    expect([model.requests.length, model.counted.length, (await recorded()).at(-1).outcome]).toEqual([
      2,
      2,
      "too_large",
    ]);
  },
);
