// Operators that need the local model or a language model. A string as the input names a column.
import { Aggregate } from "./aggregates";
import { call, callOf, type Column, Expr, exprOf, type Operand } from "./expr";
import { spell } from "./json";

/** What zod, ArkType and others offer: https://standardschema.dev/json-schema */
export interface StandardJsonSchema {
  readonly "~standard": { readonly jsonSchema: { readonly output: (options: { target: "draft-2020-12" }) => object } };
}

export interface Batching {
  /** How many inputs go in one call of the model. */
  batchSize?: number;
}

export interface Instructed extends Batching {
  instruction?: string;
}

const constant = (value: unknown) => new Expr({ kind: "value", value: spell(value) });

const ask = (name: string, input: Column, rest: (Operand | undefined)[], { batchSize }: Batching) =>
  new Expr(callOf(name, [exprOf(input), ...rest], { batch_size: batchSize }));

export const embed = (text: Column): Expr => call("embed", exprOf(text));

/** The cosine of two embeddings of one model. */
export const similarity = (one: Column, other: Operand): Expr => call("similarity", exprOf(one), other);

/** Sorts the texts into so many clusters, and gives each the label of its own. */
export const clusterLabel = (text: Column, clusters: number): Expr => call("cluster_label", exprOf(text), clusters);
export const clusterNumber = (input: Column, clusters: number): Expr => call("cluster_number", exprOf(input), clusters);

export const map = (input: Column, instruction: string, options: Batching = {}): Expr =>
  ask("semantic_map", input, [instruction], options);

/** `labels` is a list, or an object from each label to its description. */
export const classify = (
  input: Column,
  labels: readonly string[] | Record<string, string>,
  options: Instructed = {},
): Expr => ask("semantic_classify", input, [constant(labels), options.instruction], options);

/** A struct that follows a JSON Schema, or a schema that can be made one, such as zod's. */
export function extract(
  input: Column,
  schema: StandardJsonSchema | Record<string, unknown>,
  options: Instructed = {},
): Expr {
  const standard = (schema as Partial<StandardJsonSchema>)["~standard"];
  const described = standard ? standard.jsonSchema.output({ target: "draft-2020-12" }) : schema;
  return ask("semantic_extract", input, [constant(described), options.instruction], options);
}

/** Whether the statement is true of the input. */
export const predicate = (input: Column, statement: string, options: Batching = {}): Expr =>
  ask("semantic_predicate", input, [statement], options);

/** One text from all those of a group. `orderBy` sets the order in which the model reads them. */
export const reduce = (text: Column, instruction: string): Aggregate =>
  new Aggregate(callOf("semantic_reduce", [exprOf(text), instruction]));
