import { z } from "zod";
import { AppError, parseInput } from "@/lib/errors";
import { parseJson } from "@/lib/formats/json";
import type { Plan } from "@/lib/plan/plan";
import { planSchema } from "@/lib/plan/schema";
import { planOfSql } from "@/lib/plan/sql/parse";
import { valueSchema } from "@/lib/plan/types";

// The plan's own schema is recursive, which several providers refuse in a tool. `planOf` checks it.
export const sqlArgument = z.string().describe("One SELECT, in PostgreSQL's dialect. A parameter is written :name.");
// As text too, since some clients, such as CrewAI's, drop the nulls and the empty lists in an object.
export const planArgument = z
  .union([z.string(), z.looseObject({})])
  .describe("A plan, as the builder of sentrylens/client makes it, or its JSON as text");
export const paramsArgument = z.looseObject({}).optional().describe("The values of its parameters, by name");

export const queryShape = { sql: sqlArgument.optional(), plan: planArgument.optional() };
export const querySchema = z.object(queryShape);
export type Query = z.infer<typeof querySchema>;

export const paramsSchema = z.record(z.string(), valueSchema).default({});

export async function planOf({ sql, plan }: Query): Promise<Plan> {
  if ((sql === undefined) === (plan === undefined)) throw new AppError("invalid_input", "Give either sql or plan.");
  if (sql !== undefined) return planOfSql(sql);
  return parseInput(z.object({ plan: planSchema }), { plan: typeof plan === "string" ? parseJson(plan) : plan }).plan;
}

export const storedQuery = ({ sql, plan }: Query) => JSON.stringify({ sql, plan });
export const readQuery = (json: string): Query => querySchema.parse(JSON.parse(json));
