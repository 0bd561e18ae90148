import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { expect, onTestFinished, test } from "vitest";
import { testDatabaseUrl } from "@/testing/database";
import { times } from "@/testing/events";
import { init, serve } from "@/testing/product";
import { scratchFolder } from "@/testing/scratch";
import { enforce } from "@/testing/stand-in/limits";
import { startStandIn } from "@/testing/stand-in/server";

test(
  "200 questions at once to two servers stay within the provider's limits over real minutes",
  { timeout: 240_000 },
  async () => {
    const model = await startStandIn();
    onTestFinished(model.close);
    const limits = {
      requestsPerMinute: 150,
      inputTokensPerMinute: 600_000,
      outputTokensPerMinute: 10_000,
      concurrency: 6,
    };
    const provider = enforce(limits, 60_000, () => ({ text: [sleep(30), "All quiet."] }));
    model.reply = provider.reply;

    const folder = scratchFolder();
    const env = { ...model.env, DATABASE_URL: await testDatabaseUrl(), SENTRYLENS_CONFIG: join(folder, "config.json") };
    const aliases = { main: { provider: "anthropic", model: "stand-in", maxOutputTokens: 20, ...limits } };
    writeFileSync(env.SENTRYLENS_CONFIG, JSON.stringify({ models: { aliases } }));
    const { token } = await init(folder, { env });
    const starting = [1, 2].map(() => serve(folder, { env }));
    onTestFinished(() => Promise.allSettled(starting.map(async (server) => (await server).stop())));
    const servers = await Promise.all(starting);

    const ask = async (index) =>
      (await (await servers[index % 2].call("/query", token, { query: "What broke?" })).json()).response;
    expect(await Promise.all(times(200, ask))).toEqual(times(200, () => "All quiet."));
    expect([provider.refused(), model.requests.length]).toEqual([0, 200]);
  },
);
