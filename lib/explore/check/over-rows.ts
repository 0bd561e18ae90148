import { refuse } from "@/lib/plan/mistake";
import type { Call, Expression, FrameEdge, Window } from "@/lib/plan/plan";
import { isNumber, plain } from "@/lib/plan/types";
import type { Definition, Use } from "../functions/define";
import { constant, directionOf, has, type Ordering, partsOf, type Term, term } from "../planner/term";
import { definite, expected } from "./coerce";
import type { Place } from "./context";
import { orderingOf } from "./ordering";

export type Check = (expression: Expression, place: Place) => Term;
/** Takes a term into a template, and answers with its placeholder. */
type Put = (arg: Term) => string;

const orderBy = (order: Ordering[], put: Put) =>
  order.length > 0 ? ` ORDER BY ${order.map((key) => `${put(key.by)} ${directionOf(key)}`).join(", ")}` : "";

function frameOf(
  { unit, start, end }: NonNullable<Window["frame"]>,
  order: Ordering[],
  check: (of: Expression) => Term,
  put: Put,
  at?: number,
) {
  const by = order.length === 1 ? order[0]?.by.type : undefined;
  function distance(given: Term): string {
    if (given.kind !== "value") refuse("A frame's distance must be a fixed value.", at);
    if (unit !== "range") return put(expected(given, plain("integer"), "A frame's distance"));
    if (!by || !(isNumber(by) || by.kind === "timestamp" || by.kind === "date"))
      refuse("RANGE with a distance needs ORDER BY one number or time.", at);
    return put(
      expected(
        given,
        isNumber(by) ? (by.kind === "float" ? plain("double") : by) : plain("interval"),
        "A frame's distance",
      ),
    );
  }
  /** With its rank among the kinds of edge. */
  function edge(given: FrameEdge, far: [string, number]): [string, number] {
    if (given === "unbounded") return far;
    if (given === 0) return ["CURRENT ROW", 2];
    const isBefore = typeof given === "number" ? given < 0 : "preceding" in given;
    const offset =
      typeof given === "number"
        ? constant(Math.abs(given), plain("integer"))
        : check("preceding" in given ? given.preceding : given.following);
    return isBefore ? [`${distance(offset)} PRECEDING`, 1] : [`${distance(offset)} FOLLOWING`, 3];
  }
  const [[from, first], [to, last]] = [edge(start, ["UNBOUNDED PRECEDING", 0]), edge(end, ["UNBOUNDED FOLLOWING", 4])];
  if (first > last) refuse("This frame ends before it starts.", at);
  if (unit === "groups" && order.length === 0) refuse("GROUPS needs ORDER BY.", at);
  return ` ${unit.toUpperCase()} BETWEEN ${from} AND ${to}`;
}

/** How a definition writes the aggregate or window function at its core. */
export function overRows(call: Call, kind: Definition["kind"], place: Place, check: Check): Use["overRows"] {
  const { name, over, distinct, at } = call;
  const checked = (expression: Expression) => check(expression, place);
  const ordered = (keys: Call["order_by"]) => keys?.map((key) => orderingOf(key, checked(key.by)));

  return (sqlName, type, own, { isOrdered, withinGroup, only } = {}) => {
    const args: Term[] = [];
    const put: Put = (arg) => `$${args.push(definite(arg))}`;
    if (over && (distinct ?? withinGroup))
      refuse(`${name}${distinct ? " with DISTINCT" : ""} cannot have OVER. Group in a subquery.`, at);
    if (over && call.order_by) refuse(`Put the ORDER BY of ${name} inside OVER (…).`, at);
    if (distinct && (withinGroup || own.length === 0)) refuse(`${name} cannot have DISTINCT here.`, at);

    const given = ordered(call.order_by);
    const order = given ?? (isOrdered && !over && !distinct ? place.order : []);
    if (distinct && order.some(({ by }) => by.key !== own[0]?.key))
      refuse(`With DISTINCT, ${name} can only be ordered by its own value.`, at);
    const listed = `${distinct ? "DISTINCT " : ""}${own.map(put).join(", ") || (sqlName === "count" ? "*" : "")}`;
    const core = withinGroup
      ? `(${listed}) WITHIN GROUP (${orderBy([orderingOf(call.order_by?.[0] ?? {}, withinGroup)], put)})`
      : `(${listed}${orderBy(order, put)})`;
    const conditions = [call.filter && expected(checked(call.filter), plain("boolean"), "FILTER"), only].flatMap(
      (each) => each ?? [],
    );
    const filter = conditions.length > 0 ? ` FILTER (WHERE ${conditions.map(put).join(" AND ")})` : "";

    let window = "";
    if (over) {
      // An aggregate's frame would end at the current row if it had an order.
      const inherits = isOrdered && !place.isGrouped && kind === "window";
      const keys = ordered(over.order_by) ?? (inherits ? place.order : []);
      const partition = over.partition_by?.length
        ? `PARTITION BY ${over.partition_by.map(checked).map(put).join(", ")}`
        : "";
      window = ` OVER (${partition}${orderBy(keys, put)}${over.frame ? frameOf(over.frame, keys, checked, put, at) : ""})`;
    }
    const inner = args.find((arg) => has(arg, "window") || has(arg, "explode") || (!over && has(arg, "aggregate")));
    if (inner)
      refuse(`An aggregate, a window or unnest cannot stand inside ${name}. Compute it in a subquery first.`, inner.at);
    const columns = args.flatMap((arg) => partsOf(arg, ({ kind }) => kind === "column"));
    if (!over && columns.length > 0 && columns.every((column) => "isOuter" in column && column.isOuter))
      refuse(`This ${name} reads only the query around it. Move it there.`, at);
    return term({ kind: over ? "window" : "aggregate", template: sqlName + core + filter + window }, type, args);
  };
}
