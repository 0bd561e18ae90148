import { z } from "zod";
import { allowedProject, type Scope } from "@/lib/auth/scope";
import { db } from "@/lib/db/client";
import { columnSchema, valueSchema } from "@/lib/plan/types";
import { storable } from "@/lib/text";
import { readQuery } from "../query";

const savedParameterSchema = columnSchema.extend({
  description: z.string(),
  allowed_values: z.array(valueSchema).optional(),
  default_value: valueSchema.optional(),
});
export type SavedParameter = z.infer<typeof savedParameterSchema>;

export type SavedTool = Awaited<ReturnType<typeof listSavedTools>>[number];

/** All of them by name, or the one of a name. */
export async function listSavedTools(scope: Scope, name?: string) {
  const where = { projectId: allowedProject(scope, "read"), name: name && storable(name) };
  return (await db().savedTool.findMany({ where, orderBy: { name: "asc" } })).map((tool) => ({
    ...tool,
    query: readQuery(tool.query),
    parameters: z.array(savedParameterSchema).parse(tool.parameters),
  }));
}
