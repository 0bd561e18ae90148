// Random aggregates and window functions. None depends on the order of rows that tie.
import * as b from "@/client";
import type { Draw } from "./draw";
import { cast, form, keyOf, type Kind, KINDS, type Scene, type Term, termOf } from "./terms";

export function sortKey(draw: Draw, { sql, expr }: Term) {
  const direction = draw.pick(["asc", "desc"] as const);
  const nulls = draw.pick([undefined, "first", "last"] as const);
  return { sql: `${sql} ${direction}${nulls ? ` NULLS ${nulls}` : ""}`, key: expr[direction]({ nulls }) };
}

export const listed = (parts: { sql: string }[]) => parts.map(({ sql }) => sql).join(", ");

/** These fit a window too. */
function plainAggregates(kind: Kind, of: (kind: Kind) => Term, some: Kind): (() => Term)[] {
  const extremes = [() => form("min($1)", [of(kind)], b.min), () => form("max($1)", [of(kind)], b.max)];
  const total = () => form("sum($1)", [of(kind)], b.sum);
  return {
    integer: [() => form("count(*)", [], () => b.count()), () => form("count($1)", [of(some)], b.count), ...extremes],
    string: extremes,
    boolean: [() => form("bool_or($1)", [of(kind)], b.boolOr), () => form("bool_and($1)", [of(kind)], b.boolAnd)],
    double: [total, ...extremes],
    decimal: [total, () => form("avg($1)", [of("integer")], b.avg), ...extremes],
    timestamp: extremes,
    date: extremes,
  }[kind];
}

export function aggregateOf(scene: Scene, kind: Kind): Term {
  const { draw } = scene;
  const of = (inner: Kind) => keyOf(scene, inner);
  const some = draw.pick(KINDS);
  const fraction = draw.pick([0.5, 0, 0.25, 1]);
  const plain = () => draw.pick(plainAggregates(kind, of, some))();
  const ordered = (name: string, input: Kind, build: (x: b.Expr) => b.Expr) => () =>
    form(`${name} WITHIN GROUP (ORDER BY $1)`, [of(input)], build);
  const special = {
    integer: [
      () => form("count(DISTINCT $1)", [of(some)], (x) => b.count(x).distinct()),
      () => cast(form("sum($1)", [of(kind)], b.sum), kind),
      () => form("cardinality(array_agg($1))", [of(some)], (x) => b.cardinality(b.arrayAgg(x))),
    ],
    string: [
      () => form("string_agg($1, ',' ORDER BY $1 DESC)", [of(kind)], (x) => b.stringAgg(x, ",").orderBy(x.desc())),
    ],
    double: [
      ordered(`percentile_cont(${fraction})`, draw.pick(["double", "integer"]), (x) => b.percentileCont(x, fraction)),
      ordered("percentile_cont(0.5)", kind, b.median),
    ],
    boolean: [],
    decimal: [],
    timestamp: [],
    date: [],
  }[kind];
  return draw.pick([
    plain,
    plain,
    () =>
      form("$1 FILTER (WHERE $2)", [plain(), of("boolean")], (whole, holds) => (whole as b.Aggregate).filter(holds)),
    kind === "boolean" ? plain : ordered(`percentile_disc(${fraction})`, kind, (x) => b.percentileDisc(x, fraction)),
    ordered("mode()", kind, b.mode),
    () =>
      form("(array_agg($1 ORDER BY $1 NULLS FIRST))[2]", [of(kind)], (x) =>
        b
          .arrayAgg(x)
          .orderBy(x.asc({ nulls: "first" }))
          .item(2),
      ),
    () => form("coalesce($1, $2)", [plain(), plain()], b.coalesce),
    ...special,
  ])();
}

/** @param mayTellRows Of one window in a query at most, since two need not order equal rows alike. */
export function windowOf(scene: Scene, kind: Kind, mayTellRows: boolean): Term {
  const { draw, fields } = scene;
  const of = (inner: Kind) => termOf({ draw, fields }, inner, 1);
  const ranks = [() => form("rank()", [], b.rank), () => form("dense_rank()", [], b.denseRank)];
  const byPeers = [...plainAggregates(kind, of, draw.pick(KINDS)), ...(kind === "integer" ? ranks : [])];
  const byRows = [
    () => form("lag($1)", [cast(of(kind), kind)], b.lag),
    () => form("lead($1, 2, $2)", [cast(of(kind), kind), cast(of(kind), kind)], (x, y) => b.lead(x, 2, y)),
    () => form("first_value($1)", [cast(of(kind), kind)], b.firstValue),
    () => form("nth_value($1, 2)", [cast(of(kind), kind)], (x) => b.nthValue(x, 2)),
    ...byPeers,
    ...(kind === "integer"
      ? [() => form("row_number()", [], b.rowNumber), () => form("ntile(3)", [], () => b.ntile(3))]
      : []),
  ];
  // Where the place of each row matters, every column is sorted by, so that only equal rows tie.
  const isByRows = mayTellRows && draw.chance(70);
  const order = [keyOf(scene, draw.pick(KINDS)), ...(isByRows ? fields : [])].map((term) => sortKey(draw, term));
  const partition = draw.chance(60) ? [keyOf(scene, draw.pick(KINDS))] : [];
  const [before, after] = [draw.integer(1, 3), draw.integer(0, 2)];
  const frame = draw.chance(40)
    ? ({ unit: isByRows ? "rows" : "groups", start: -before, end: after } as const)
    : undefined;
  const clauses = [
    partition.length > 0 && `PARTITION BY ${listed(partition)}`,
    `ORDER BY ${listed(order)}`,
    frame && `${frame.unit} BETWEEN ${before} PRECEDING AND ${after > 0 ? `${after} FOLLOWING` : "CURRENT ROW"}`,
  ];
  const { sql, expr } = draw.pick(isByRows ? byRows : byPeers)();
  const over = { partitionBy: partition.map((term) => term.expr), orderBy: order.map(({ key }) => key), frame };
  return { sql: `${sql} OVER (${clauses.filter(Boolean).join(" ")})`, expr: (expr as b.Windowed).over(over) };
}
