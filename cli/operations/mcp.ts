import { z } from "zod";
import type { Scope } from "@/lib/auth/scope";
import { callTool, listTools } from "@/lib/mcp/tools";
import { SET_NAMES } from "@/lib/tools/sets";
import { chooseProject } from "./choose-project";
import { type Context, defineOperation } from "./operation";

const choice = { project: z.string().optional(), sets: z.array(z.enum(SET_NAMES)), readOnly: z.boolean().optional() };

async function scopeOf(
  { project, readOnly }: { project?: string; readOnly?: boolean },
  context: Context,
): Promise<Scope> {
  const { scope } = await chooseProject(project, context);
  return { ...scope, token: "sentrylens mcp", rights: readOnly ? ["read"] : ["read", "write"] };
}

export const mcpList = defineOperation(choice, async (input, context) =>
  listTools(await scopeOf(input, context), input.sets),
);

export const mcpCall = defineOperation(
  { ...choice, name: z.string(), arguments: z.record(z.string(), z.unknown()).optional() },
  async (input, context) => callTool(await scopeOf(input, context), input.sets, input, context.signal),
);
