import type { Value } from "@/lib/plan/types";
import type { StoredColumn, StoredTable } from "../catalog/table";
import type { Ordering, Slot, Term, TermOf } from "./term";
import { COSTS } from "./work";

/** A column, and the term that fills it. */
export interface Computed {
  slot: Slot;
  term: Term;
}

interface Join {
  kind: "join";
  how: "inner" | "left" | "right" | "full";
  left: Node;
  right: Node;
  on?: Term;
  /** For a lateral join: what the right side reads of the left. */
  outer?: Computed[];
  /** What `explain` calls it, where it is more than a join. */
  label?: string;
  /** Where the right side is itself made from the left. */
  rightFor?: (left: Node) => Node;
}

/** The terms in a node are ready for SQL: every function that is worked out outside has a node of its own below. */
export type Particulars =
  | { kind: "scan"; table: StoredTable; columns: { slot: Slot; stored: StoredColumn }[] }
  /** Without slots, one empty row. */
  | { kind: "values"; slots: Slot[]; rows: Term[][] }
  | { kind: "rows"; slots: Slot[]; position: Slot; rows: Value[][] }
  | { kind: "filter"; input: Node; where: Term }
  /** These two add their columns to those of the input. */
  | { kind: "project" | "window"; input: Node; columns: Computed[] }
  | { kind: "aggregate"; input: Node; keys: Computed[]; values: Computed[] }
  /** With `each`, the first row of each of its values. */
  | { kind: "limit"; input: Node; order: Ordering[]; count?: number; offset?: number; each?: Slot[] }
  | { kind: "union" | "intersect" | "except"; all: boolean; slots: Slot[]; sides: { node: Node; terms: Term[] }[] }
  | { kind: "explode"; input: Node; array: Term; item: Slot; position: Slot; keepsEmpty: boolean }
  /** Without an `answer`, it only holds its rows still for several statements. */
  | { kind: "ask"; input: Node; answer?: { slot: Slot; term: TermOf<"ask"> } }
  /** Computed once in a statement, however often it is read. */
  | { kind: "shared"; input: Node; columns: { slot: Slot; term: Slot }[] }
  | Join;

export type Node = Particulars & {
  /** Higher than that of any node in it. */
  id: number;
  /** Of the dearest work in it. */
  cost: number;
};

export type NodeOf<Kind extends Node["kind"]> = Node & { kind: Kind };

export function inputsOf(node: Particulars): Node[] {
  if (node.kind === "join") return [node.left, node.right];
  if ("sides" in node) return node.sides.map((side) => side.node);
  return "input" in node ? [node.input] : [];
}

let lastId = 0;

export function node(own: Particulars): Node {
  const work = own.kind === "ask" ? COSTS[own.answer?.term.work.by ?? "thread"] : 0;
  return { ...own, id: ++lastId, cost: Math.max(work, ...inputsOf(own).map(({ cost }) => cost)) };
}

export const oneRow = () => node({ kind: "values", slots: [], rows: [] });

/** The columns that begin at this node. */
export function ownSlots(node: Node): Slot[] {
  if (node.kind === "rows") return [...node.slots, node.position];
  if ("slots" in node) return node.slots;
  if ("columns" in node) return node.columns.map(({ slot }) => slot);
  if (node.kind === "aggregate") return [...node.keys, ...node.values].map(({ slot }) => slot);
  if (node.kind === "explode") return [node.item, node.position];
  return node.kind === "ask" && node.answer ? [node.answer.slot] : [];
}

/** The inputs whose columns are this node's too. */
export const passedThrough = (node: Node) =>
  node.kind === "aggregate" || node.kind === "shared" || "sides" in node ? [] : inputsOf(node);

export function provides(node: Node, slot: Slot): boolean {
  return ownSlots(node).some(({ id }) => id === slot.id) || passedThrough(node).some((input) => provides(input, slot));
}
