import { once } from "node:events";
import type { Command } from "commander";
import { SET_NAMES, type SetName, setsSchema } from "@/lib/tools/sets";
import { borrowData } from "../borrow-data";
import { type CommonFlags, dataCommand, parsedBy, projectOption } from "../options";
import { untilStopping } from "../stopping";

async function serveMcp({ sets = [...SET_NAMES], ...flags }: CommonFlags & { sets?: SetName[]; readOnly?: boolean }) {
  const [{ createMcpServer }, { StdioServerTransport }] = await Promise.all([
    import("@/lib/mcp/server"),
    import("@modelcontextprotocol/sdk/server/stdio.js"),
  ]);
  const data = borrowData("mcp", flags);
  const choice = { ...flags, sets };
  const server = createMcpServer({
    list: () => data.use((perform) => perform("mcpList", choice)),
    call: (params) =>
      data.use((perform) => perform("mcpCall", { ...choice, name: params.name, arguments: params.arguments })),
  });
  await server.connect(new StdioServerTransport());
  await Promise.race([once(process.stdin, "end"), untilStopping()]);
  await data.finish();
}

export function mcpCommand(program: Command): void {
  dataCommand(
    program,
    "mcp",
    "Serve the tools to an MCP client over standard input and output",
    "mcp --read-only --sets issues,code",
  )
    .addOption(projectOption())
    .option("--sets <names>", `which of ${SET_NAMES.join(", ")} (default: all)`, parsedBy(setsSchema))
    .option("--read-only", "leave out the tools that change something")
    .action(serveMcp);
}
