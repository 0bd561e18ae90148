import type { CellFunction } from "@/lib/plan/cells/functions";
import type { Shape } from "../functions/answer-schema";

/** A function that the database does not have, with its fixed arguments. */
export type Work =
  | { by: "thread"; name: CellFunction; option?: string | number }
  | { by: "embedding"; name: "embed" | "similarity" }
  | { by: "embedding"; name: "cluster_label" | "cluster_number"; clusters: number }
  | ModelWork;

export interface ModelWork {
  by: "model";
  name:
    | "semantic_map"
    | "semantic_classify"
    | "semantic_extract"
    | "semantic_predicate"
    | "semantic_match"
    | "semantic_reduce";
  /** The user's words. */
  instruction: string;
  /** Of one answer. */
  shape: Shape;
  batchSize?: number;
}

export const COSTS = { thread: 1, embedding: 2, model: 3 };

/** Its answer for one row depends on all the others, so no later filter may run before it. */
export const readsAllRows = (work: Work) => "clusters" in work;
