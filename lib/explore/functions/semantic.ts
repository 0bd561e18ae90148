import { z } from "zod";
import { isAppError, parseInput } from "@/lib/errors";
import { isRecord } from "@/lib/formats/fields";
import { LIMITS } from "@/lib/limits";
import { refuse } from "@/lib/plan/mistake";
import { arrayOf, isText, type Value } from "@/lib/plan/types";
import { definite, described, isLoose, met } from "../check/coerce";
import { allOf } from "../planner/filter";
import { NEAREST } from "../planner/join";
import { call, constant, type Term } from "../planner/term";
import type { ModelWork } from "../planner/work";
import { type Shape, shapeSchema, typeOfShape } from "./answer-schema";
import {
  argument,
  ask,
  BOOLEAN,
  counted,
  define,
  type Definition,
  DOUBLE,
  fixed,
  fixedCount,
  fixedText,
  INTEGER,
  JSON_TYPE,
  STRING,
  type Use,
} from "./define";

const USUAL_CANDIDATES = 5;
const MOST_NEIGHBOURS = 100;
const MOST_CLUSTERS = 100;

const embed = (use: Use, text: Term) =>
  ask({ by: "embedding", name: "embed" }, use.checking.embedding, argument(use, text, STRING, "text"));

/** Texts are embedded, and both must then be of one model. */
function embeddings(use: Use, ...sides: Term[]): Term[] {
  const vectors = sides.map((side) => {
    if (side.type.kind === "embedding") return side;
    return isText(side.type)
      ? embed(use, side)
      : refuse(`${use.name} needs a text or an embedding, and this is ${described(side)}.`, side.at);
  });
  return met(vectors, use.name, use.at, "operands");
}

function similarity(use: Use): Term {
  const sides = counted(use, 2);
  if (!sides.every(({ type }) => isText(type))) return call("(1 - ($1 <=> $2))", DOUBLE, ...embeddings(use, ...sides));
  return ask(
    { by: "embedding", name: "similarity" },
    DOUBLE,
    ...sides.map((side) => argument(use, side, STRING, "text")),
  );
}

const nearest = (use: Use, left: Term, right: Term, k: number): Term => ({
  ...call(NEAREST, BOOLEAN, ...embeddings(use, left, right), constant(k, INTEGER)),
  at: use.at,
});

function clustered(use: Use, name: "cluster_label" | "cluster_number"): Term {
  const [given, count] = counted(use, 2);
  const isVector = name === "cluster_number" && given.type.kind === "embedding";
  const work = {
    by: "embedding",
    name,
    clusters: fixedCount(use, count, "number of clusters", 1, MOST_CLUSTERS),
  } as const;
  return ask(
    work,
    name === "cluster_label" ? STRING : INTEGER,
    isVector ? given : argument(use, given, STRING, "text"),
  );
}

function asked(use: Use, name: ModelWork["name"], words: Term | undefined, shape: Shape, ...inputs: Term[]): Term {
  const instruction = words ? fixedText(use, words, "instruction") : "";
  if (words?.kind === "value" && !words.isUnknown && !instruction.trim()) refuse(`Tell ${name} what to do.`, words.at);
  const size = use.named.get("batch_size");
  const batchSize = size && fixedCount(use, size, "batch_size", 1, LIMITS.inputsPerCall);
  const vector = inputs.find(({ type }) => type.kind === "embedding");
  if (vector) refuse("A language model cannot read an embedding. Give it the text.", vector.at);
  return ask({ by: "model", name, instruction, shape, batchSize }, typeOfShape(shape), ...inputs.map(definite));
}

/** A fixed argument that is JSON, as a value or as text. Undefined for a parameter that has no value yet. */
function fixedJson<Parsed>(use: Use, given: Term, role: string, read: (json: Value) => Parsed): Parsed | undefined {
  const json = fixed(use, given, isLoose(given) || isText(given.type) ? JSON_TYPE : given.type, role);
  try {
    return json === null ? undefined : read(json);
  } catch (error) {
    if (isAppError(error)) refuse(`The ${role} of ${use.name} cannot be used: ${error.message}.`, given.at);
    throw error;
  }
}

const label = z.string().trim().min(1).max(LIMITS.keyCharacters);
const labelsSchema = z
  .union(
    [
      z.array(label).transform((names) => Object.fromEntries(names.map((name) => [name, ""]))),
      z.record(label, z.string()),
    ],
    "give an array of strings, or an object from label to description",
  )
  .refine((labels) => Object.keys(labels).length >= 2, "give at least two");

function classify(use: Use): Term {
  const [input, given, words] = counted(use, 2, 3);
  const labels = Object.entries(
    fixedJson(use, given, "list of labels", (json) => parseInput(labelsSchema, json)) ?? {},
  );
  const description =
    labels.flatMap(([name, meaning]) => (meaning ? `${name}: ${meaning}` : [])).join("\n") || undefined;
  return asked(
    use,
    "semantic_classify",
    words,
    { type: "string", enum: labels.map(([name]) => name), description },
    input,
  );
}

function extract(use: Use): Term {
  const [input, given, words] = counted(use, 2, 3);
  const whole = (json: Value) =>
    isRecord(json) && (json.type === "object" || "properties" in json) ? json : { properties: json };
  const shape = fixedJson(use, given, "schema", (json) => parseInput(shapeSchema, whole(json)));
  return asked(
    use,
    "semantic_extract",
    words,
    shape ?? refuse("The schema cannot be a parameter, since it decides the type.", given.at),
    input,
  );
}

function reduce(use: Use): Term {
  const [given, words] = counted(use, 2);
  const text = argument(use, given, STRING, "text");
  const only = call("($1 IS NOT NULL)", BOOLEAN, text);
  return asked(
    use,
    "semantic_reduce",
    words,
    { type: "string" },
    use.overRows("array_agg", arrayOf(STRING), [text], { isOrdered: true, only }),
  );
}

function match(use: Use): Term {
  const [left, right, words] = counted(use, 3);
  const given = use.named.get("candidates");
  const candidates = given ? fixedCount(use, given, "candidates", 1, MOST_NEIGHBOURS) : USUAL_CANDIDATES;
  const texts = [left, right].map((side) => argument(use, side, STRING, "text"));
  return allOf([
    nearest(use, left, right, candidates),
    asked(use, "semantic_match", words, { type: "boolean" }, ...texts),
  ]);
}

const BATCHED = { options: ["batch_size"] };

export const BY_EMBEDDING: Definition[] = [
  define("embed(text)", "Its embedding, by the project's model", (use) => embed(use, counted(use, 1)[0])),
  define(
    "similarity(a, b)",
    "The cosine of two texts or embeddings: 1 is the same meaning, near 0 unrelated. For spelling, see fuzzy_ratio.",
    similarity,
  ),
  define("a <=> b", "1 minus that", (use) => call("(1 - $1)", DOUBLE, similarity(use)), { names: ["<=>"] }),
  define(
    "nearest(a, b, k)",
    "In ON: joins each left row to the k right rows that are closest in meaning",
    (use) => {
      const [left, right, k] = counted(use, 2, 3);
      return nearest(use, left, right, k ? fixedCount(use, k, "k", 1, MOST_NEIGHBOURS) : 1);
    },
    { kind: "join" },
  ),
  define(
    "cluster_label(text, clusters)",
    "Sorts all rows into so many clusters by k-means, and gives the most central text of this row's",
    (use) => clustered(use, "cluster_label"),
    { kind: "cluster" },
  ),
  define(
    "cluster_number(text, clusters)",
    "The same, of embeddings too, as a number from 1 for the largest",
    (use) => clustered(use, "cluster_number"),
    { kind: "cluster" },
  ),
];

export const BY_MODEL: Definition[] = [
  define(
    "semantic_map(input, 'instruction')",
    "Text that follows the instruction",
    (use) => {
      const [input, words] = counted(use, 2);
      return asked(use, "semantic_map", words, { type: "string" }, input);
    },
    BATCHED,
  ),
  define(
    "semantic_classify(input, labels, 'instruction'?)",
    "One of the labels: an array, or JSON from label to description",
    classify,
    BATCHED,
  ),
  define(
    "semantic_extract(input, 'schema', 'instruction'?)",
    "A struct that fits a JSON Schema, with its enums and bounds",
    extract,
    BATCHED,
  ),
  define(
    "semantic_predicate(input, 'statement')",
    "Whether the statement holds of the input",
    (use) => {
      const [input, words] = counted(use, 2);
      return asked(use, "semantic_predicate", words, { type: "boolean" }, input);
    },
    BATCHED,
  ),
  define(
    "semantic_match(a, b, 'statement')",
    `In ON: joins the pairs of which the statement holds, among each left row's nearest ${USUAL_CANDIDATES}, or candidates => k`,
    match,
    { kind: "join", options: ["candidates", "batch_size"] },
  ),
  define(
    "semantic_reduce(text, 'instruction')",
    "An aggregate: one text from all of a group's, in their order",
    reduce,
    { kind: "aggregate" },
  ),
];
