// What the tests of examples/ have in common.
import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { cpSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { basename, join } from "node:path";
import { afterAll, afterEach, beforeAll, expect, onTestFinished, vi } from "vitest";
import { z } from "zod";
import type { Scope } from "@/lib/auth/scope";
import { packageRoot } from "@/lib/paths";
import { linkRepository } from "@/lib/repository/link";
import { TOOLS } from "@/lib/tools/catalog";
import { makeCheckout } from "@/testing/checkout";
import { run } from "@/testing/clients";
import { scratchFolder } from "@/testing/scratch";
import { startStandIn } from "@/testing/stand-in/server";

const QUIET = {
  LANGSMITH_TRACING: "false",
  LANGSMITH_TRACING_V2: "false",
  LANGCHAIN_TRACING: "false",
  LANGCHAIN_TRACING_V2: "false",
  CREWAI_DISABLE_TELEMETRY: "true",
  CREWAI_DISABLE_VERSION_CHECK: "true",
  CREWAI_TRACING_ENABLED: "false",
  OTEL_SDK_DISABLED: "true",
  // ChromaDB and LiteLLM, which CrewAI loads for some features.
  ANONYMIZED_TELEMETRY: "false",
  LITELLM_LOCAL_MODEL_COST_MAP: "true",
};

/** What running an example in place leaves behind. */
const LEFT_OVER = new Set(["node_modules", "package-lock.json", ".venv", "report.md"]);

export function copyExample(name: string): string {
  const folder = scratchFolder();
  const filter = (path: string) => !LEFT_OVER.has(basename(path));
  cpSync(join(packageRoot, "examples", name), folder, { recursive: true, filter });
  return folder;
}

export async function installNodeExample(name: string): Promise<string> {
  const folder = copyExample(name);
  await run(folder, ["npm", "install", "--ignore-scripts", "--no-audit", "--no-fund"]);
  return folder;
}

type Block = { type: string; text?: string; name?: string; input?: object; content?: string | Block[] };
type Request = {
  messages: { role: string; content: string | Block[] }[];
  tools?: { name: string; input_schema: { required?: string[] } }[];
};
type Move = string | { tool: string; input: object };

/** The text of a message or a tool result, in either of its spellings. */
export const textOf = (content: string | Block[] = ""): string =>
  typeof content === "string" ? content : content.map((block) => block.text ?? textOf(block.content)).join("");

/** The rows of a tool's answer in Markdown. */
export function rowsIn(markdown: string): Record<string, string>[] {
  const lines = markdown.split("\n").filter((line) => line.startsWith("| "));
  const [names = [], , ...rows] = lines.map((line) => line.slice(2, -2).split(" | "));
  return rows.map((cells) => Object.fromEntries(names.map((name, index) => [name, cells[index]])));
}

/** The examples ask for whole messages, and the stand-in's own answers are streams. */
function messageOf(move: Move) {
  const [block, stop_reason] =
    typeof move === "string"
      ? [{ type: "text", text: move }, "end_turn"]
      : [{ type: "tool_use", id: `toolu_${randomUUID()}`, name: move.tool, input: move.input }, "tool_use"];
  const usage = { input_tokens: 100, output_tokens: 20 };
  const id = `msg_${randomUUID()}`;
  return { id, type: "message", role: "assistant", model: "stand-in", content: [block], stop_reason, usage };
}

/** The stand-in for the model, and a proxy that refuses any request beyond loopback and fails the test for it. */
export async function withModel() {
  const model = await startStandIn();
  const faults: unknown[] = [];
  const proxy = createServer(({ url }, response) => void (faults.push(url), response.destroy()));
  proxy.on("connect", ({ url }, socket) => void (faults.push(url), socket.destroy()));
  beforeAll(async () => void (await once(proxy.listen(0, "127.0.0.1"), "listening")));
  afterEach(() => {
    model.reset();
    expect(faults.splice(0)).toEqual([]);
  });
  afterAll(() => void (model.close(), proxy.close()));

  return {
    requests: () => model.requests as Request[],
    decide(choose: (request: Request) => Move | Promise<Move>) {
      model.reply = async (request) => {
        try {
          return { status: 200, body: messageOf(await choose(request as Request)) };
        } catch (error) {
          faults.push(error);
          return { status: 400, body: { type: "error", error: { message: String(error) } } };
        }
      };
    },
    environment({ url, token }: { url: string; token: string }) {
      const home = scratchFolder();
      const through = `http://127.0.0.1:${(proxy.address() as AddressInfo).port}`;
      const proxies = { http_proxy: through, https_proxy: through, no_proxy: "127.0.0.1" };
      return {
        ...QUIET,
        ...proxies,
        ...Object.fromEntries(Object.entries(proxies).map(([name, value]) => [name.toUpperCase(), value])),
        NODE_USE_ENV_PROXY: "1",
        HOME: home,
        XDG_DATA_HOME: home,
        XDG_CONFIG_HOME: home,
        XDG_CACHE_HOME: home,
        CREWAI_STORAGE_DIR: home,
        ...model.env,
        // LangChain would prefer the developer's own.
        ANTHROPIC_API_URL: "",
        SENTRYLENS_URL: url,
        SENTRYLENS_TOKEN: token,
      };
    },
  };
}

/** The least that fits a JSON Schema. */
function sampleOf(schema): unknown {
  if (schema.enum) return schema.enum[0];
  if (schema.anyOf) return sampleOf(schema.anyOf[0]);
  if (schema.type === "array") return Array.from({ length: schema.minItems ?? 1 }, () => sampleOf(schema.items));
  if (schema.type === "object")
    return Object.fromEntries((schema.required ?? []).map((name) => [name, sampleOf(schema.properties[name])]));
  return { string: "x", integer: 1, number: 1, boolean: true }[schema.type];
}

/** `callAll` gets arguments by tool, as JSON, to send through an adapter. They must arrive, and still be valid. */
export async function checkEveryTool(scope: Scope, callAll: (calls: string) => Promise<unknown>): Promise<void> {
  await linkRepository(scope, makeCheckout(scratchFolder(), { "a.py": "" }).folder);
  const calls = TOOLS.map(({ name, input }) => [name, sampleOf(z.toJSONSchema(input, { io: "input" }))] as const);
  const spies = TOOLS.map((tool) => vi.spyOn(tool, "run"));
  onTestFinished(() => spies.forEach((spy) => spy.mockRestore()));
  await callAll(JSON.stringify(Object.fromEntries(calls)));
  for (const [index, [name, sent]] of calls.entries()) {
    const arrived = spies[index].mock.calls.map(([, input]) => input);
    expect(arrived, name).toMatchObject([sent]);
    expect(TOOLS[index].input.safeParse(arrived[0]).error, name).toEqual(TOOLS[index].input.safeParse(sent).error);
  }
}
