import { plain } from "@/lib/plan/types";
import { loweredBranches } from "./branches";
import { type Computed, type Node, node, oneRow } from "./node";
import {
  has,
  newColumn,
  type Ordering,
  partsOf,
  replaced,
  type Slot,
  slotsOf,
  type Term,
  term,
  withArgs,
} from "./term";
import { readsAllRows } from "./work";

export interface Field {
  name: string;
  table?: string;
  term: Term;
  /** It is reached only through its table, as a column of USING is. */
  isHidden?: boolean;
  /** It is all that a function in FROM gives, so its table's name alone stands for it. */
  isItem?: boolean;
}

/**
 * Rows, and terms over them that are not worked out yet. Nothing is asked of a model until a step needs its answer, so
 * that filters and limits come first by themselves.
 */
export interface Relation {
  node: Node;
  fields: Field[];
  order: Ordering[];
  /** The terms that `node` has worked out, by their keys. */
  answered: ReadonlyMap<string, Term>;
}

export const relationOf = (node: Node, fields: Field[], order: Ordering[] = []): Relation => ({
  node,
  fields,
  order,
  answered: new Map(),
});

export const shownFields = ({ fields }: Relation) => fields.filter(({ isHidden }) => !isHidden);

export const reordered = (order: Ordering[], change: (by: Term) => Term) =>
  order.map((key) => ({ ...key, by: change(key.by) }));

export function mapTerms(relation: Relation, change: (term: Term) => Term): Relation {
  const fields = relation.fields.map((field) => ({ ...field, term: change(field.term) }));
  return { ...relation, fields, order: reordered(relation.order, change) };
}

const readsOtherRows = (part: Term) => part.kind === "window" || (part.kind === "ask" && readsAllRows(part.work));

/** Puts nodes on top of some rows, for the parts of terms that SQL cannot work out in place. */
export class Lowering {
  node: Node;
  readonly answered: Map<string, Term>;
  /** What would come out otherwise in a later step, and so is not passed on. */
  private readonly ofTheseRows = new Map<string, Term>();

  constructor({ node, answered }: Pick<Relation, "node" | "answered">) {
    this.node = node;
    this.answered = new Map(answered);
  }

  readonly lower = (whole: Term): Term => {
    const known = this.answered.get(whole.key) ?? this.ofTheseRows.get(whole.key);
    if (known) return known;
    if (whole.kind === "call" && whole.branching && has(whole, "ask"))
      return term(whole, whole.type, loweredBranches(whole.branching, whole.args, this));
    const ready = withArgs(whole, this.lower);
    const answer = this.nodeFor(ready);
    if (answer)
      (readsOtherRows(whole) || whole.kind === "explode" ? this.ofTheseRows : this.answered).set(whole.key, answer);
    return answer ?? ready;
  };

  /** Columns for some terms, which hold them whatever an outer join does later. */
  slotsFor(terms: Term[]): Slot[] {
    const columns: Computed[] = [];
    const slots = terms.map(this.lower).map((term) => {
      if (term.kind === "column" && !term.isOuter) return term;
      const slot = newColumn(term.type);
      columns.push({ slot, term });
      return slot;
    });
    if (columns.length > 0) this.node = node({ kind: "project", input: this.node, columns });
    return slots;
  }

  private nodeFor(ready: Term): Term | undefined {
    if (ready.kind !== "ask" && ready.kind !== "window" && ready.kind !== "explode") return undefined;
    const [input, slot] = [this.node, newColumn(ready.type)];
    if (ready.kind === "ask") {
      const answer = { slot, term: ready };
      // The embedding of a fixed text need not take the rows out of the database.
      if (ready.work.by !== "model" && slotsOf([ready]).length === 0) {
        const alone = node({ kind: "ask", input: oneRow(), answer });
        return term({ kind: "subquery", template: "($0)", node: alone, output: slot, outer: [] }, slot.type);
      }
      this.node = node({ kind: "ask", input, answer });
    } else if (ready.kind === "explode") {
      const [[array = ready], position] = [ready.args, newColumn(plain("integer"))];
      this.node = node({ kind: "explode", input, array, item: slot, position, keepsEmpty: false });
    } else {
      // Windows of one node share their sort.
      const reads = slotsOf([ready]).map(({ id }) => id);
      const isBeside = input.kind === "window" && !input.columns.some(({ slot }) => reads.includes(slot.id));
      const [below, others] = isBeside ? [input.input, input.columns] : [input, []];
      this.node = node({ kind: "window", input: below, columns: [...others, { slot, term: ready }] });
    }
    return slot;
  }

  into(relation: Relation): Relation {
    return { ...relation, node: this.node, answered: this.answered };
  }
}

/** Works out what depends on the rows as they are now, and so cannot wait: windows and clusters, then unnest. */
export function withRowsRead(relation: Relation): Relation {
  return [readsOtherRows, (part: Term) => part.kind === "explode"].reduce((before, isDue) => {
    const terms = [...before.fields.map(({ term }) => term), ...before.order.map(({ by }) => by)];
    if (!terms.some((whole) => partsOf(whole, isDue).length > 0)) return before;
    const lowering = new Lowering(before);
    return lowering.into(
      mapTerms(before, (whole) => replaced(whole, (part) => (isDue(part) ? lowering.lower(part) : undefined))),
    );
  }, relation);
}

/** What one statement selects, and from where. */
export interface Selection {
  node: Node;
  cells: Term[];
  order: Ordering[];
}

export function selectionOf(relation: Relation): Selection {
  const lowering = new Lowering(relation);
  const cells = relation.fields.map(({ term }) => lowering.lower(term));
  const order = reordered(relation.order, lowering.lower);
  return { node: lowering.node, cells, order };
}

/** The same rows, with every field a column of their node. */
export function closed(relation: Relation): Omit<Relation, "fields"> & { fields: (Field & { term: Slot })[] } {
  const lowering = new Lowering(relation);
  const slots = lowering.slotsFor(relation.fields.map(({ term }) => term));
  const fields = slots.map((term, index) => ({ name: "", ...relation.fields[index], term }));
  return { node: lowering.node, fields, order: [], answered: new Map() };
}

export function limited(relation: Relation, count?: number, offset?: number): Relation {
  const lowering = new Lowering(relation);
  const order = reordered(relation.order, lowering.lower);
  lowering.node = node({ kind: "limit", input: lowering.node, order, count, offset });
  return lowering.into(relation);
}
