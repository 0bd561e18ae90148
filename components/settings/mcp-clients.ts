import { TOKEN } from "@/lib/snippets";

export interface Connection {
  url: string;
  /** For `sentrylens`, where the client runs on the server's own machine. */
  args: string[];
}

const json = (value: object) => JSON.stringify(value, null, 2);
const headers = { Authorization: `Bearer ${TOKEN}` };

/** By client: where its lines go, and the lines. */
export const MCP_CLIENTS: Record<string, { where: string; lines: (connection: Connection) => string }> = {
  "Claude Code": {
    where: "Run this in a terminal.",
    lines: ({ url }) => `claude mcp add --transport http sentrylens "${url}" --header "Authorization: Bearer ${TOKEN}"`,
  },
  Cursor: {
    where: "Put this in ~/.cursor/mcp.json.",
    lines: ({ url }) => json({ mcpServers: { sentrylens: { url, headers } } }),
  },
  "VS Code": {
    where: "Put this in the file that the command “MCP: Open User Configuration” opens.",
    lines: ({ url }) => json({ servers: { sentrylens: { type: "http", url, headers } } }),
  },
  Codex: {
    where: "Put this in ~/.codex/config.toml.",
    lines: ({ url }) =>
      `[mcp_servers.sentrylens]\nurl = "${url}"\nhttp_headers = { Authorization = "Bearer ${TOKEN}" }`,
  },
  "Claude Desktop": {
    where:
      "Put this in claude_desktop_config.json, on the machine that runs SentryLens. It needs no token. If the server was started with --data-dir or DATABASE_URL, give it the same.",
    lines: ({ args }) => json({ mcpServers: { sentrylens: { command: "sentrylens", args } } }),
  },
};
