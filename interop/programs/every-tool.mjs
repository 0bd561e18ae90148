// Calls each tool through LangChain's adapter. As a tool call, a refusal by the server is an answer and not a throw.
import { MCPAdapter } from "@langchain/mcp-adapters";

const { SENTRYLENS_URL, SENTRYLENS_TOKEN } = process.env;
const calls = JSON.parse(process.argv[2]);
const sentrylens = { url: `${SENTRYLENS_URL}/api/mcp`, headers: { authorization: `Bearer ${SENTRYLENS_TOKEN}` } };
const adapter = new MCPAdapter({ prefixToolNameWithServerName: false, servers: { sentrylens } });
for (const tool of await adapter.listTools())
  await tool.invoke({ type: "tool_call", id: "1", name: tool.name, args: calls[tool.name] });
await adapter.close();
