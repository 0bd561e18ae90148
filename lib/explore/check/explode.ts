import { refuse } from "@/lib/plan/mistake";
import type { Step } from "@/lib/plan/plan";
import { plain } from "@/lib/plan/types";
import { exploded, fieldsOf } from "../functions/collections";
import { node } from "../planner/node";
import { Lowering, type Relation } from "../planner/relation";
import { ascending, has, newColumn, type Term } from "../planner/term";
import { withField } from "./context";

/** As a table in FROM, a struct is its fields. */
export function explosionOf(input: Relation, step: Step & { step: "explode" }, given: Term): Relation {
  const { name, table, columns = [], keep_empty: keepsEmpty = false, at } = step;
  const items = given.kind === "explode" ? given : exploded(given);
  const [list = items] = items.args;
  if (has(list, "explode") || has(list, "window")) refuse("Compute this array in a step before.", at);
  const lowering = new Lowering(input);
  const array = lowering.lower(list);
  const [item, position] = [newColumn(items.type), newColumn(plain("integer"))];
  lowering.node = node({ kind: "explode", input: lowering.node, array, item, position, keepsEmpty });

  const own = table && item.type.kind === "struct" ? fieldsOf(item) : [{ name, term: item, isItem: true }];
  const added = [...own, ...(step.position ? [{ name: step.position, term: position }] : [])];
  if (columns.length > added.length) refuse(`This has ${added.length} columns, not ${columns.length}.`, at);
  const fields = table
    ? [...input.fields, ...added.map((field, index) => ({ ...field, name: columns[index] ?? field.name, table }))]
    : added.reduce((all, field) => withField(all, field.name, field.term, at), input.fields);
  const order = input.order.length > 0 ? [...input.order, ascending(position)] : [];
  return lowering.into({ ...input, fields, order });
}
