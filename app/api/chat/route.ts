import { createUIMessageStreamResponse } from "ai";
import { chat } from "@/lib/agent/chat";
import { readJson } from "@/lib/api/body";
import { chatRequestSchema } from "@/lib/api/chat-request";
import { requireScope, respond } from "@/lib/api/respond";
import { parseInput } from "@/lib/errors";

export function POST(request: Request) {
  return respond(async () => {
    const scope = await requireScope(request);
    const { id, question } = parseInput(chatRequestSchema, await readJson(request));
    const stream = await chat(scope, id, question, request.signal);
    // Compression would hold the words back until a block is full.
    return createUIMessageStreamResponse({ stream, headers: { "cache-control": "no-cache, no-transform" } });
  });
}
