import { z } from "zod";
import { audited } from "@/lib/auth/audited";
import { allowedProject, type Scope } from "@/lib/auth/scope";
import { AppError } from "@/lib/errors";
import { LIMITS, pastLimit } from "@/lib/limits";
import { proseOf } from "@/lib/passages/prose";
import { typeName } from "@/lib/plan/types";
import { snakeCase } from "@/lib/tabular/names";
import { storableJson } from "@/lib/text";
import { placingMistakes, prepareUnbound } from "../prepare";
import { queryShape, storedQuery } from "../query";
import { declaredSchema, typedParameters } from "./parameters";

const MOST_PARAMETERS = 30;

/** What every provider takes as a tool's name. */
export const toolNameSchema = z
  .string()
  .max(LIMITS.keyCharacters)
  .overwrite((name) => snakeCase(name.normalize("NFKD").replace(/\p{M}/gu, "")))
  .refine(
    (name) => /^[a-z][a-z\d_]{0,63}$/.test(name),
    "must begin with a Latin letter, and have at most 64 such letters, digits and spaces",
  )
  .describe('"Events By Severity" becomes events_by_severity');

export const saveToolShape = {
  name: toolNameSchema,
  description: proseOf(LIMITS.valueCharacters).describe("For a model: what it gives, and when to use it"),
  ...queryShape,
  params: z
    .array(declaredSchema)
    .max(MOST_PARAMETERS)
    .default([])
    .describe("One for each :name. Its type is inferred from its use."),
  result_limit: z.int().min(1).max(LIMITS.pageSize).default(100).describe("The most rows that a call gets"),
  replace: z.boolean().default(false).describe("Take the place of a saved tool of this name"),
};

export async function saveTool(scope: Scope, input: z.output<z.ZodObject<typeof saveToolShape>>) {
  const { name, description, params, result_limit: resultLimit, replace } = input;
  allowedProject(scope, "write");
  const { columns, parameters: used } = await placingMistakes(input, () => prepareUnbound(scope, input));
  const parameters = typedParameters(params, used);
  const stored = JSON.parse(
    storableJson(parameters.map((each) => ({ ...each, type: typeName(each.type) }))),
  ) as object[];

  await audited(scope, { area: "explore" }, async ({ tx, projectId, actor, record }) => {
    const where = { projectId_name: { projectId, name } };
    const exists = Boolean(await tx.savedTool.findUnique({ where }));
    if (exists && !replace)
      throw new AppError(
        "conflict",
        `There is a saved tool named ${name} already. Set replace, or choose another name.`,
      );
    if (!exists && (await tx.savedTool.count({ where: { projectId } })) >= LIMITS.savedToolsPerProject)
      throw pastLimit("savedToolsPerProject");
    const tool = {
      description,
      query: storedQuery(input),
      parameters: stored,
      resultLimit,
      author: actor,
      updatedAt: new Date(),
    };
    await tx.savedTool.upsert({ where, create: { projectId, name, ...tool }, update: tool });
    await record(exists ? "replaced a tool" : "saved a tool", name);
  });
  return { name, description, parameters, resultLimit, columns };
}

export function removeTool(scope: Scope, name: string): Promise<void> {
  return audited(scope, { area: "explore" }, async ({ tx, projectId, record }) => {
    const { count } = await tx.savedTool.deleteMany({ where: { projectId, name } });
    if (count === 0)
      throw new AppError("not_found", `There is no saved tool named ${name}. The Explore page lists them.`);
    await record("removed a tool", name);
  });
}
