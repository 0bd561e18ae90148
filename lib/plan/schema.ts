import { z } from "zod";
import type { Expression, Plan, Step } from "./plan";
import { valueSchema } from "./types";

const name = z.string().min(1).max(200);
const placed = { at: z.int().min(0).optional() };
const kind = <Kind extends string, Shape extends z.ZodRawShape>(kind: Kind, shape: Shape) =>
  z.strictObject({ kind: z.literal(kind), ...placed, ...shape });
const step = <Name extends string, Shape extends z.ZodRawShape>(step: Name, shape: Shape) =>
  z.strictObject({ step: z.literal(step), ...placed, ...shape });

const plan: z.ZodType<Plan> = z.lazy(() => planSchema);
const expression: z.ZodType<Expression> = z.lazy(() => expressionSchema);
const expressions = z.array(expression);

const sortKeys = z.array(
  z.strictObject({ by: expression, descending: z.boolean().optional(), nulls: z.enum(["first", "last"]).optional() }),
);

const edge = z.union([
  z.literal("unbounded"),
  z.int(),
  z.strictObject({ preceding: expression }),
  z.strictObject({ following: expression }),
]);

const window = z.strictObject({
  partition_by: expressions.optional(),
  order_by: sortKeys.optional(),
  frame: z.strictObject({ unit: z.enum(["rows", "range", "groups"]), start: edge, end: edge }).optional(),
});

const expressionSchema = z.discriminatedUnion("kind", [
  kind("column", { name, table: name.optional() }),
  kind("value", { value: valueSchema, type: z.string().optional() }),
  kind("parameter", { name }),
  kind("call", {
    name,
    args: expressions,
    named: z.record(name, expression).optional(),
    distinct: z.boolean().optional(),
    filter: expression.optional(),
    order_by: sortKeys.optional(),
    over: window.optional(),
  }),
  kind("cast", { value: expression, type: z.string() }),
  kind("when", {
    cases: z.array(z.strictObject({ when: expression, then: expression })).min(1),
    otherwise: expression.optional(),
  }),
  kind("subquery", { plan, as: z.enum(["value", "array", "exists", "in"]), value: expression.optional() }),
]);

const output = z.union([
  z.strictObject({ value: expression, name: name.optional() }),
  z.strictObject({ all: z.literal(true), ...placed, table: name.optional(), except: z.array(name).optional() }),
]);

const combined = { plan, all: z.boolean().optional(), by_name: z.boolean().optional() };

const stepSchema: z.ZodType<Step> = z.discriminatedUnion("step", [
  step("select", {
    columns: z.array(output).min(1),
    group_by: expressions.optional(),
    order_by: sortKeys.optional(),
    distinct: z.union([z.literal(true), expressions.min(1)]).optional(),
    having: expression.optional(),
  }),
  step("join", {
    plan,
    how: z.enum(["inner", "left", "right", "full", "cross"]),
    on: expression.optional(),
    using: z.array(name).min(1).optional(),
    lateral: z.boolean().optional(),
  }),
  step("with_column", { name, value: expression }),
  step("filter", { where: expression }),
  step("sort", { by: sortKeys.min(1) }),
  step("limit", { count: expression.optional(), offset: expression.optional() }),
  step("union", combined),
  step("intersect", combined),
  step("except", combined),
  step("explode", {
    value: expression,
    name,
    position: name.optional(),
    table: name.optional(),
    columns: z.array(name).optional(),
    keep_empty: z.boolean().optional(),
  }),
  step("unnest", { column: name }),
  step("alias", { name, columns: z.array(name).optional() }),
]);

const origin = z.union(
  [
    z.strictObject({ ...placed, table: name }),
    z.strictObject({ ...placed, plan }),
    z.strictObject({ ...placed, values: z.array(expressions.min(1)).min(1) }),
    z.strictObject({
      ...placed,
      columns: z.array(z.strictObject({ name, type: z.string() })).min(1),
      rows: z.array(z.array(valueSchema)),
    }),
  ],
  "must be { table }, { plan }, { values } or { columns, rows }",
);

export const planSchema: z.ZodType<Plan> = z.strictObject({
  with: z.array(z.strictObject({ name, plan })).optional(),
  from: origin.optional(),
  steps: z.array(stepSchema),
});
