import { join } from "node:path";
import { Client } from "@modelcontextprotocol/sdk/client/index.js";
import { StdioClientTransport } from "@modelcontextprotocol/sdk/client/stdio.js";
import { expect, onTestFinished, test } from "vitest";
import { packageRoot } from "@/lib/paths";
import { declined } from "@/testing/events";
import { cli, environmentWith, init, serve, until } from "@/testing/product";
import { emptyDataFolder } from "@/testing/scratch";
import { startStandIn } from "@/testing/stand-in/server";

async function connect(...flags) {
  const client = new Client({ name: "test", version: "1" });
  const args = [join(packageRoot, "cli", "launcher.mjs"), "mcp", ...flags];
  await client.connect(
    new StdioClientTransport({ command: process.execPath, args, env: environmentWith(), stderr: "ignore" }),
  );
  onTestFinished(() => client.close());
  return client;
}

test("MCP over stdio works with no server, lets one start, and then goes through it, whose bad key stops nothing", async () => {
  const dataDir = emptyDataFolder();
  const { token } = await init(dataDir);
  const client = await connect("--data-dir", dataDir);
  const search = async () =>
    (await client.callTool({ name: "search_issues", arguments: { table_format: "structured" } })).structuredContent
      .rows;
  expect(await search()).toEqual([]);

  const model = await startStandIn();
  onTestFinished(model.close);
  let server;
  const start = () => serve(dataDir, { env: { ...model.env, ANTHROPIC_API_KEY: "wrong-key" } });
  await until("the data to be let go", async () => (server = await start().catch(() => undefined)) !== undefined, 60);
  onTestFinished(() => server.stop());
  await until("the key to be checked", async () => (await server.health(token)).model_faults.length > 0);
  expect([server.output(), ...(await server.health(token)).model_faults]).toEqual(
    [1, 2].map(() => expect.stringMatching(/refused the key.*Check ANTHROPIC_API_KEY/)),
  );
  const { issue_id } = await (await server.call("/webhooks/sentry", token, declined())).json();

  await client.callTool({ name: "update_issue", arguments: { issue_id, status: "resolved" } });
  expect(await search()).toMatchObject([{ issue_id, status: "resolved" }]);

  const reader = await connect("--data-dir", dataDir, "--read-only", "--sets", "triage,grouping");
  expect((await reader.listTools()).tools.map(({ name }) => name)).toEqual(["explain_grouping", "list_suggestions"]);
  expect((await reader.callTool({ name: "update_issue", arguments: { issue_id, status: "open" } })).isError).toBe(true);
  expect(await cli(["mcp", "--sets", "all"])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("must list some of"),
  });
});
