import { plain } from "@/lib/plan/types";
import { type Node, node, provides } from "./node";
import { Lowering, type Relation } from "./relation";
import { branching, placesOf, replaced, slotsOf, type Term } from "./term";
import { COSTS, readsAllRows } from "./work";

export const allOf = (terms: Term[]): Term =>
  branching("and", `(${placesOf(terms).join(" AND ")})`, plain("boolean"), ...terms);

export const conditionsOf = (where: Term): Term[] =>
  where.kind === "call" && /^\(\$1(?: AND \$\d+)*\)$/.test(where.template) ? where.args.flatMap(conditionsOf) : [where];

/** Of the dearest work that it still needs. */
export function costOf(term: Term): number {
  const own = term.kind === "ask" ? COSTS[term.work.by] : term.kind === "subquery" ? term.node.cost : 0;
  return Math.max(own, ...term.args.map(costOf));
}

const COMPARISON = /^\(\$1 (?:(?:[<>]=?|<>|=) \$2|= ANY\(\$2\)|BETWEEN \$2 AND \$3)\)$/;
const isFixed = (part: Term): boolean => part.kind === "value" || (part.kind === "call" && part.args.every(isFixed));

/** A column beside fixed values. It is cheap and fails on no row, so it can be part of reading a table. */
export function isPlainComparison(where: Term): boolean {
  const [first, ...others] = where.args;
  return (
    where.kind === "call" &&
    COMPARISON.test(where.template) &&
    first?.kind === "column" &&
    !first.isOuter &&
    others.every(isFixed)
  );
}

export const asAnswered = ({ answered }: Pick<Relation, "answered">, term: Term) =>
  replaced(term, ({ key }) => answered.get(key));

/** Puts a condition as far below dearer work as it can go without changing the result. */
function sunk(top: Node, where: Term, apply: (input: Node) => Node): Node {
  if (top.cost <= costOf(where) && !isPlainComparison(where)) return apply(top);
  const fits = (input: Node) => slotsOf([where]).every((slot) => provides(input, slot));

  if (top.kind === "join") {
    if ((top.how === "inner" || top.how === "left") && fits(top.left)) {
      const left = sunk(top.left, where, apply);
      return node({ ...top, left, right: top.rightFor?.(left) ?? top.right });
    }
    const isOwn = !top.outer && !top.rightFor;
    if ((top.how === "inner" || top.how === "right") && isOwn && fits(top.right))
      return node({ ...top, right: sunk(top.right, where, apply) });
  }
  const isRowByRow =
    top.kind === "filter" ||
    top.kind === "project" ||
    top.kind === "explode" ||
    (top.kind === "ask" && !(top.answer && readsAllRows(top.answer.term.work))) ||
    // A key that is a plain column keeps its slot, and nothing else of the input can be read above.
    (top.kind === "aggregate" && top.keys.length > 0 && costOf(where) === 0);
  return isRowByRow && fits(top.input) ? node({ ...top, input: sunk(top.input, where, apply) }) : apply(top);
}

/** The cheapest conditions first, so that each dearer one is asked about fewer rows. */
export function filtered(relation: Relation, where: Term): Relation {
  const cost = (condition: Term) => costOf(asAnswered(relation, condition));
  return conditionsOf(where)
    .sort((a, b) => cost(a) - cost(b))
    .reduce((before, condition) => {
      let { answered } = before;
      const top = sunk(before.node, asAnswered(before, condition), (input) => {
        // An answer for only some rows of a branch may lie above this place.
        const here = [...answered].filter(([, answer]) => slotsOf([answer]).every((slot) => provides(input, slot)));
        const lowering = new Lowering({ node: input, answered: new Map(here) });
        const where = lowering.lower(condition);
        answered = new Map([...answered, ...lowering.answered]);
        return node({ kind: "filter", input: lowering.node, where });
      });
      return { ...before, node: top, answered };
    }, relation);
}
