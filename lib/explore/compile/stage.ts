import { empty, join, type Sql, sql } from "@/lib/db/client";
import type { Value } from "@/lib/plan/types";
import { storableJson } from "@/lib/text";
import type { NodeOf } from "../planner/node";
import type { Slot } from "../planner/term";
import { own } from "./block";
import { fromJson, storedAs } from "./storage";

/** Rows that were taken out of the database, with the answers for them. They go back in as bound arrays. */
export interface Stage {
  /** The cells of each column, as PostgreSQL printed them. */
  columns: Map<string, (string | null)[]>;
  traces: string[];
  /** For each row, the place of its answer among `values`, from 1. */
  places: (number | null)[];
  values: Value[];
}

/** Thrown by the compiler: this node's rows have to be fetched and answered first. */
export class MissingStage extends Error {
  constructor(
    readonly node: NodeOf<"ask">,
    readonly slots: Slot[],
  ) {
    super("A stage has not run.");
  }
}

export function rowsOfStage(stage: Stage, slots: Slot[], answer: Slot | undefined, trace: string | undefined): Sql {
  const arrays = [
    ...slots.map(({ id, type }) => ({ name: id, type: storedAs(type), cells: stage.columns.get(id) ?? [] })),
    ...(trace ? [{ name: trace, type: "jsonb", cells: stage.traces }] : []),
  ];
  const cells = arrays.map(({ name, type }) => own(`${name}::${type} AS ${name}`));
  const given = [...arrays.map(({ cells }) => sql`${cells}::text[]`), sql`${stage.places}::int[]`];
  const names = own([...arrays.map(({ name }) => name), "answer", "place"].join(", "));
  // A vector is read faster from text than from jsonb.
  const values = stage.values.map((value) =>
    answer?.type.kind === "embedding" && value ? storableJson(value) : value,
  );
  const answers = answer
    ? sql`LEFT JOIN (SELECT ${own(fromJson(answer.type, "value"))} AS ${own(answer.id)}, answer
        FROM jsonb_array_elements(${storableJson(values)}::jsonb) WITH ORDINALITY given (value, answer) OFFSET 0) answers USING (answer)`
    : empty;
  return sql`SELECT ${join([...cells, own(answer?.id ?? "place")])} FROM unnest(${join(given)}) WITH ORDINALITY held (${names}) ${answers} ORDER BY place`;
}
