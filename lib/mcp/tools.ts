import type { CallToolResult, Tool as Listed } from "@modelcontextprotocol/sdk/types.js";
import PQueue from "p-queue";
import { z } from "zod";
import type { Scope } from "@/lib/auth/scope";
import { AppError, parseInput, toAppError } from "@/lib/errors";
import { LIMITS } from "@/lib/limits";
import { allowedSets, findTool } from "@/lib/tools/allowed";
import type { SetName } from "@/lib/tools/sets";
import { toMarkdown } from "@/lib/tools/table";

const formatShape = { table_format: z.enum(["markdown", "structured"]).default("markdown") };

/** Pydantic takes `\0` in a pattern for a backreference, and CrewAI then offers the tool without any arguments. */
function jsonSchemaOf(input: z.ZodObject) {
  return z.toJSONSchema(input, {
    io: "input",
    override({ jsonSchema }) {
      jsonSchema.pattern &&= jsonSchema.pattern.replace(/\\./g, (escape) => (escape === "\\0" ? "\\x00" : escape));
    },
  }) as Listed["inputSchema"];
}

/** The tools of the chosen sets that the scope has the right to. */
export async function listTools(scope: Scope, sets: readonly SetName[]): Promise<Listed[]> {
  const allowed = await allowedSets(scope);
  return sets
    .flatMap((set) => allowed.get(set) ?? [])
    .map(({ name, description, input, hints }) => ({
      name,
      description,
      inputSchema: jsonSchemaOf(input.extend(formatShape)),
      annotations: {
        readOnlyHint: hints.readOnly,
        idempotentHint: hints.idempotent,
        destructiveHint: hints.destructive,
        openWorldHint: hints.openWorld,
      },
    }));
}

/** By project, so that one busy agent holds up no other's, and cannot take the database from ingest. */
const queues = new Map<number, PQueue>();

function queued<Result>({ projectId }: Scope, work: () => Promise<Result>, signal?: AbortSignal): Promise<Result> {
  const queue = queues.get(projectId) ?? new PQueue({ concurrency: LIMITS.mcpCallsAtOnce });
  queues.set(projectId, queue);
  if (queue.size >= LIMITS.mcpCallsWaiting)
    throw new AppError("unavailable", `${LIMITS.mcpCallsWaiting} calls are waiting already. Make fewer at a time.`);
  // A call that has begun keeps its place until it ends, even if nobody waits for it any more.
  return queue.add(() =>
    signal?.aborted ? Promise.reject(new AppError("unavailable", "The call was cancelled.")) : work(),
  );
}

/** A failure is a result too, so that the client's model reads it and can mend its call. */
export async function callTool(
  scope: Scope,
  sets: readonly SetName[],
  { name, arguments: given = {} }: { name: string; arguments?: Record<string, unknown> },
  signal?: AbortSignal,
): Promise<CallToolResult> {
  try {
    const tool = await findTool(scope, name, sets);
    if (!tool) throw new AppError("not_found", `There is no such tool in the sets ${sets.join(", ")}. List the tools.`);
    const { table_format, ...input } = parseInput(z.looseObject(formatShape), given);
    const table = await queued(scope, () => tool.run(scope, input, signal), signal);
    return table_format === "markdown"
      ? { content: [{ type: "text", text: toMarkdown(table) }] }
      : { content: [{ type: "text", text: JSON.stringify(table) }], structuredContent: table };
  } catch (error) {
    return { content: [{ type: "text", text: toAppError(error).message }], isError: true };
  }
}
