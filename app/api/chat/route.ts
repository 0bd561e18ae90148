import { createUIMessageStreamResponse } from "ai";
import { chat } from "@/lib/agent/chat";
import { readJson } from "@/lib/api/body";
import { readChatRequest } from "@/lib/api/chat-request";
import { requireScope, respond } from "@/lib/api/respond";

export function POST(request: Request) {
  return respond(async () => {
    const scope = await requireScope(request);
    const { id, said } = readChatRequest(await readJson(request));
    const stream = await chat(scope, id, said, request.signal);
    // Compression would hold the words back until a block is full.
    return createUIMessageStreamResponse({ stream, headers: { "cache-control": "no-cache, no-transform" } });
  });
}
