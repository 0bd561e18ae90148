import { afterAll, beforeEach } from "vitest";
import { db } from "@/lib/db/client";
import type { Caller } from "@/lib/models/call";
import { modelsSchema, type ProviderName } from "@/lib/models/config";
import { createGateway, type Gateway } from "@/lib/models/gateway";
import { resolveModels } from "@/lib/models/resolve";
import { runtime } from "@/lib/runtime/current";
import { STAND_IN_KEY, startStandIn } from "./stand-in/server";

/** A minute that is over in a second, so that pacing shows. */
export const QUICK = { minuteMs: 1000, backoffMs: 5 };

const variable = (name: string) => ({ KEY: STAND_IN_KEY, WRONG_KEY: "wrong-key-123" })[name];

export const gatewayOf = (config: object, timing = QUICK) =>
  createGateway(resolveModels(modelsSchema.parse(config), variable), timing);

/** A stand-in for a test file that has called `withDatabase`. Each test finds it, and the record of calls, as new. */
export async function withStandIn() {
  const model = await startStandIn();
  afterAll(() => model.close());
  beforeEach(async () => {
    model.reset();
    await db().modelCall.deleteMany();
    await db().aliasState.deleteMany();
  });
  const alias = (settings: object = {}, provider: ProviderName = "anthropic") => ({
    provider,
    model: "stand-in",
    baseUrl: provider === "google" ? model.url : `${model.url}/v1`,
    apiKeyEnv: "KEY",
    ...settings,
  });
  return {
    model,
    alias,
    /** Makes these the settings of the product. */
    configure: (config: object): Gateway => (runtime().gateway = gatewayOf(config)),
  };
}

/** Asks as chat does, which shows words as they come, and gives all of them. */
export async function say(
  gateway: Gateway,
  caller: Caller,
  text = "What broke?",
  shown: string[] = [],
): Promise<string> {
  const prompt = [
    { role: "system" as const, content: "Be brief." },
    { role: "user" as const, content: [{ type: "text" as const, text }] },
  ];
  const show: Parameters<Gateway["generate"]>[2] = (part) => part.type === "text-delta" && shown.push(part.delta);
  (await gateway.generate(caller, { prompt }, caller.purpose === "chat" ? show : undefined)).forEach(show);
  return shown.join("");
}

export const recorded = () => db().modelCall.findMany({ orderBy: { id: "asc" } });

/** Gives each reply once, and the last from then on. */
export const inTurns =
  <Reply>(...replies: Reply[]) =>
  () =>
    (replies.length > 1 ? replies.shift() : replies[0]) as Reply;
