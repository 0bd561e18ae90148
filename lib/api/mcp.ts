import { z } from "zod";
import { bearerOf, tokenScope } from "@/lib/auth/request-scope";
import { allowedProject } from "@/lib/auth/scope";
import { AppError, parseInput } from "@/lib/errors";
import { isRecord } from "@/lib/formats/fields";
import { callTool, listTools } from "@/lib/mcp/tools";
import { setsSchema } from "@/lib/tools/sets";
import { readJson } from "./body";
import { respond } from "./respond";

const isCancellation = (message: unknown) => isRecord(message) && message.method === "notifications/cancelled";

/** MCP over streamable HTTP. It keeps no session, so any process can answer any request. */
export function answerMcp(request: Request): Promise<Response> {
  return respond(async () => {
    const scope = await tokenScope(bearerOf(request));
    if (!scope.rights.includes("write")) allowedProject(scope, "read");
    if (request.method !== "POST")
      throw new AppError("method_not_allowed", "This server keeps no stream open. Use POST.");
    const { sets } = parseInput(z.object({ sets: setsSchema }), Object.fromEntries(new URL(request.url).searchParams));
    const body = await readJson(request);
    // A batch waits for every answer, and a call that is cancelled within it would give none.
    const parsedBody = Array.isArray(body) ? body.filter((message) => !isCancellation(message)) : body;

    // Loaded late: the server would otherwise pay for the SDK at every start.
    const [{ createMcpServer }, { WebStandardStreamableHTTPServerTransport: Transport }] = await Promise.all([
      import("@/lib/mcp/server"),
      import("@modelcontextprotocol/sdk/server/webStandardStreamableHttp.js"),
    ]);
    const server = createMcpServer({
      list: () => listTools(scope, sets),
      call: (params) => callTool(scope, sets, params, request.signal),
    });
    const transport = new Transport({ enableJsonResponse: true });
    await server.connect(transport);
    return transport.handleRequest(request, { parsedBody }).finally(() => server.close());
  });
}
