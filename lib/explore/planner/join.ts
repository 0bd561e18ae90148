import { refuse } from "@/lib/plan/mistake";
import { plain } from "@/lib/plan/types";
import { allOf, asAnswered, conditionsOf, costOf, filtered } from "./filter";
import { type Computed, type Node, node, type NodeOf, provides } from "./node";
import { closed, limited, Lowering, type Relation, relationOf } from "./relation";
import {
  ascending,
  call,
  has,
  newColumn,
  newId,
  placesOf,
  replaced,
  type Slot,
  slotsOf,
  type Term,
  term,
} from "./term";

type How = NodeOf<"join">["how"];

/** A condition that is no SQL: each left row's `k` right rows whose embeddings are nearest. */
export const NEAREST = "nearest($1, $2, $3)";
const isNearest = (part: Term) => part.kind === "call" && part.template === NEAREST;

const readsOnly = (side: Relation, part: Term) => slotsOf([part]).every((slot) => provides(side.node, slot));

/** Works out on each side what the condition asks of that side alone, which is far less than for every pair. */
function joinedOn(how: How, left: Relation, right: Relation, conditions: Term[], outer?: Computed[]): Relation {
  const [ofLeft, ofRight] = [new Lowering(left), new Lowering(right)];
  const oneSided = (part: Term) => {
    if (part.kind !== "ask" && !(part.kind === "call" && part.branching && asks(part))) return undefined;
    if (readsOnly(left, part)) return ofLeft.lower(part);
    return readsOnly(right, part) && !outer ? ofRight.lower(part) : undefined;
  };
  // A cheap condition may leave fewer rows to ask about.
  const isCheapFirst = how === "inner" && conditions.some((condition) => !asks(condition));
  const waits = (condition: Term) => isCheapFirst && (readsOnly(left, condition) || readsOnly(right, condition));
  const lowered = conditions.map((condition) => (waits(condition) ? condition : replaced(condition, oneSided)));
  const [ready, ofPairs] = [false, true].map((needsWork) => lowered.filter((each) => asks(each) === needsWork));
  if (how !== "inner" && ofPairs?.[0]) refuse("With LATERAL, this condition needs an inner join.", ofPairs[0].at);
  const on = ready?.length ? allOf(ready) : undefined;
  const joined = node({ kind: "join", how, left: ofLeft.node, right: ofRight.node, on, outer });
  const keeps = { left: how === "inner" || how === "left", right: how === "inner" || how === "right" };
  const answered = new Map([...(keeps.left ? ofLeft.answered : []), ...(keeps.right ? ofRight.answered : [])]);
  const relation = { node: joined, fields: [...left.fields, ...right.fields], order: [], answered };
  return ofPairs?.length ? filtered(relation, allOf(ofPairs)) : relation;
}

const asks = (whole: Term) => has(whole, "ask");

function nearestPairs(left: Relation, right: Relation, nearest: Term, others: Term[]): Relation {
  const [one = nearest, other = nearest, k] = nearest.args;
  const [ofLeft, ofRight] = readsOnly(left, one) ? [one, other] : [other, one];
  if (!readsOnly(left, ofLeft) || !readsOnly(right, ofRight))
    refuse("Give it a text or an embedding of each side of the join.", nearest.at);

  const own = others.filter((condition) => readsOnly(right, condition));
  const narrowed = own.length > 0 ? filtered(right, allOf(own)) : right;
  const [asked, stored] = [new Lowering(left), new Lowering(narrowed)];
  const [query, [vector = ofRight]] = [asked.lower(ofLeft), stored.slotsFor([ofRight])];
  const slots = slotsOf([vector, ...right.fields.map(({ term }) => term)]);
  const candidates = node({ kind: "shared", input: stored.node, columns: slots.map((slot) => ({ slot, term: slot })) });

  const outer = slotsOf([query, ...others])
    .filter((slot) => provides(asked.node, slot))
    .map((slot) => ({ slot: term({ kind: "column", id: newId(), isOuter: true }, slot.type), term: slot }));
  const inside = (whole: Term) => replaced(whole, ({ key }) => outer.find(({ term }) => term.key === key)?.slot);
  const distance = inside(call("($1 <=> $2)", plain("double"), query, vector));
  const where = allOf([
    call("($1 IS NOT NULL AND $2 IS NOT NULL)", plain("boolean"), inside(query), vector),
    ...others.filter((condition) => !own.includes(condition)).map(inside),
  ]);
  const ranked = filtered(relationOf(candidates, right.fields, [ascending(distance)]), where);
  const count = Number(k?.kind === "value" && k.value);
  const best = limited(ranked, count);
  const label = `nearest ${count} for each`;
  const pairs = node({ kind: "join", how: "inner", left: asked.node, right: best.node, outer, label });
  return { ...asked.into(left), node: pairs };
}

/**
 * For a condition that is worked out outside the database, pair by pair. The pairs are made for the distinct values
 * that it reads of the left side, and then joined back by those values.
 */
function joinedByValue(how: "inner" | "left", left: Relation, given: Relation, conditions: Term[]): Relation {
  const right = closed(given);
  const visible = (whole: Term) =>
    replaced(whole, (part) =>
      slotsOf([part]).length === 0
        ? part
        : right.fields[given.fields.findIndex(({ term }) => term.key === part.key)]?.term,
    );
  const own = conditions.map((condition) => asAnswered(left, condition));
  const reads = slotsOf(own).filter((slot) => provides(left.node, slot));
  const keys = reads.map((slot) => ({ slot: newColumn(slot.type), term: slot }));
  const onKeys = own.map((whole) =>
    visible(replaced(whole, ({ key }) => keys.find(({ term }) => term.key === key)?.slot)),
  );

  function rightFor(rows: Node): Node {
    const values = relationOf(node({ kind: "aggregate", input: rows, keys, values: [] }), []);
    const [nearest, second] = onKeys.filter(isNearest);
    if (second) refuse("A join can have only one nearest or semantic_match.", second.at);
    if (!nearest) return joinedOn("inner", values, right, onKeys).node;
    const others = onKeys.filter((condition) => condition !== nearest);
    const pairs = nearestPairs(
      values,
      right,
      nearest,
      others.filter((condition) => !asks(condition)),
    );
    const dear = others.filter(asks);
    return (dear.length > 0 ? filtered(pairs, allOf(dear)) : pairs).node;
  }

  // As JSON, because nulls must match and IS NOT DISTINCT FROM cannot be hashed.
  const tuple = (slots: Slot[]) =>
    call(
      `jsonb_build_array(${placesOf(slots)
        .map((place) => `${place}, ${place} IS NULL`)
        .join()})`,
      plain("json"),
      ...slots,
    );
  const on = call("($1 = $2)", plain("boolean"), tuple(reads), tuple(keys.map(({ slot }) => slot)));
  const held = node({ kind: "ask", input: left.node });
  const joined = node({
    kind: "join",
    how,
    left: held,
    right: rightFor(held),
    on,
    rightFor,
    label: "back to the rows",
  });
  return { ...left, node: joined, fields: [...left.fields, ...right.fields], order: [] };
}

/** The side that may come out as nulls must have been `closed`. */
export function joined(how: How, left: Relation, right: Relation, on?: Term, outer?: Computed[]): Relation {
  const conditions = on ? conditionsOf(on) : [];
  const isOfPairs = (part: Term): boolean =>
    part.kind === "ask" ? !readsOnly(left, part) && !readsOnly(right, part) : part.args.some(isOfPairs);
  const dear = conditions.find((each) => isNearest(each) || (how !== "inner" && costOf(each) > 0 && isOfPairs(each)));
  if (!dear) return joinedOn(how, left, right, conditions, outer);
  if (outer || how === "right" || how === "full") refuse("This condition needs an inner or a left join.", dear.at);
  return joinedByValue(how, left, right, conditions);
}
