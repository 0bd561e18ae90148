import { quoted, refuse } from "@/lib/plan/mistake";
import { type Computed, node } from "./node";
import { Lowering, type Relation, relationOf } from "./relation";
import { ascending, newColumn, type Ordering, partsOf, type Term, withArgs } from "./term";

/**
 * Groups rows. `regroup` turns a term over them into one over the groups.
 * @param terms All that will be given to `regroup`.
 * @param rule Where a column that is no key has to be.
 */
export function grouped(input: Relation, keys: Term[], terms: Term[], rule: string) {
  const lowering = new Lowering(input);
  const slots = new Map<string, Term>();
  function computed(whole: Term, ready: Term): Computed[] {
    if (slots.has(whole.key)) return [];
    const isTaken = [...slots.values()].some(({ key }) => key === ready.key);
    const slot = ready.kind === "column" && !ready.isOuter ? ready : newColumn(ready.type);
    slots.set(whole.key, slot);
    return isTaken ? [] : [{ slot, term: ready }];
  }
  // PostgreSQL matches DISTINCT with ORDER BY by their text, in which each bound value has another number.
  function lowered(aggregate: Term): Term {
    if (aggregate.kind !== "aggregate" || !/DISTINCT.*ORDER BY/.test(aggregate.template))
      return withArgs(aggregate, lowering.lower);
    const [first] = aggregate.args;
    const [slot] = lowering.slotsFor(aggregate.args.slice(0, 1));
    return withArgs(aggregate, (arg) => (slot && arg.key === first?.key ? slot : lowering.lower(arg)));
  }

  // Grouped by a table's key, its other columns may be read too.
  const fixed = terms
    .flatMap((whole) => partsOf(whole, ({ kind }) => kind === "aggregate" || kind === "column"))
    .filter((part) => part.kind === "column" && keys.some((key) => key.kind === "column" && key.id === part.keyId));
  const ownKeys = [...keys, ...fixed].flatMap((key) => computed(key, lowering.lower(key)));
  const aggregates = terms.flatMap((whole) => partsOf(whole, ({ kind }) => kind === "aggregate"));
  const values = aggregates.flatMap((aggregate) => computed(aggregate, lowered(aggregate)));

  function regroup(whole: Term, named?: Term): Term {
    const known = slots.get(whole.key);
    if (known) return known;
    const reference = named ?? (whole.written === undefined ? undefined : whole);
    if (whole.kind === "column" && !whole.isOuter)
      refuse(
        `${reference?.written ? `The column ${quoted(reference.written)}` : "A column here"} must be ${rule}.`,
        reference?.at,
      );
    return withArgs(whole, (arg) => regroup(arg, reference));
  }
  const groups = relationOf(node({ kind: "aggregate", input: lowering.node, keys: ownKeys, values }), []);
  return { groups, regroup: (whole: Term) => regroup(whole) };
}

/** The first row, in the relation's order, for each value of the keys. */
export function firstOfEach(relation: Relation, keys: Term[]): Relation {
  const lowering = new Lowering(relation);
  const each = lowering.slotsFor(keys);
  const isKey = ({ by }: Ordering) => keys.some(({ key }) => key === by.key);
  const leading = each.map((by, index) => ({
    ...(relation.order.find((given) => given.by.key === keys[index]?.key) ?? ascending(by)),
    by,
  }));
  const others = relation.order.filter((key) => !isKey(key)).map((key) => ({ ...key, by: lowering.lower(key.by) }));
  lowering.node = node({ kind: "limit", input: lowering.node, order: [...leading, ...others], each });
  return lowering.into(relation);
}
