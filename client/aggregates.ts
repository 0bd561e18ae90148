import type { Call, FrameEdge } from "@/lib/plan/plan";
import { callOf, type Column, Expr, exprOf, listOf, type Operand, type Sorting, sortKeyOf } from "./expr";

/** A number counts from the current row: -2 is two before it. */
export type Edge = "unbounded" | number | { preceding: Expr } | { following: Expr };

export interface Over {
  partitionBy?: Column | readonly Column[];
  orderBy?: Sorting | readonly Sorting[];
  frame?: { unit: "rows" | "range" | "groups"; start: Edge; end: Edge };
}

function edgeOf(edge: Edge): FrameEdge {
  if (typeof edge !== "object") return edge;
  return "preceding" in edge ? { preceding: edge.preceding.node } : { following: edge.following.node };
}

/** A function of the rows around each row. */
export class Windowed extends Expr {
  /** @internal */
  declare readonly node: Call;

  over({ partitionBy, orderBy, frame }: Over = {}): Expr {
    return new Expr({
      ...this.node,
      over: {
        partition_by: partitionBy === undefined ? undefined : listOf(partitionBy).map((key) => exprOf(key).node),
        order_by: orderBy === undefined ? undefined : listOf(orderBy).map(sortKeyOf),
        frame: frame && { unit: frame.unit, start: edgeOf(frame.start), end: edgeOf(frame.end) },
      },
    });
  }
}

/** A function of a group of rows, or with `over` of a window. */
export class Aggregate extends Windowed {
  /** Of each value once. */
  distinct(): Aggregate {
    return new Aggregate({ ...this.node, distinct: true });
  }

  /** Of only the rows where this holds. */
  filter(condition: Column): Aggregate {
    const { filter } = this.node;
    const both = filter ? new Expr(filter).and(exprOf(condition)) : exprOf(condition);
    return new Aggregate({ ...this.node, filter: both.node });
  }

  orderBy(...keys: Sorting[]): Aggregate {
    return new Aggregate({ ...this.node, order_by: keys.map(sortKeyOf) });
  }
}

const aggregate =
  <Rest extends Operand[] = []>(name: string) =>
  (column: Column, ...rest: Rest): Aggregate =>
    new Aggregate(callOf(name, [exprOf(column), ...rest]));

const ofNeighbour =
  <Rest extends (Operand | undefined)[] = []>(name: string) =>
  (column: Column, ...rest: Rest): Windowed =>
    new Windowed(callOf(name, [exprOf(column), ...rest]));

const ofPlace =
  <Args extends Operand[] = []>(name: string) =>
  (...args: Args): Windowed =>
    new Windowed(callOf(name, args));

/** Of all rows, or of those where the column is not null. */
export const count = (column?: Column): Aggregate =>
  new Aggregate(callOf("count", column === undefined ? [] : [exprOf(column)]));
export const sum = aggregate("sum");
export const avg = aggregate("avg");
export const min = aggregate("min");
export const max = aggregate("max");
export const stddev = aggregate("stddev");
export const variance = aggregate("variance");
export const stddevPop = aggregate("stddev_pop");
export const varPop = aggregate("var_pop");
export const corr = aggregate<[x: Operand]>("corr");
export const regrSlope = aggregate<[x: Operand]>("regr_slope");
export const jsonAgg = aggregate("jsonb_agg");
export const jsonObjectAgg = aggregate<[value: Operand]>("jsonb_object_agg");
export const boolAnd = aggregate("bool_and");
export const boolOr = aggregate("bool_or");
export const stringAgg = aggregate<[separator: Operand]>("string_agg");
export const arrayAgg = aggregate("array_agg");
export const median = aggregate("median");
export const percentileCont = aggregate<[fraction: Operand]>("percentile_cont");
export const percentileDisc = aggregate<[fraction: Operand]>("percentile_disc");
export const mode = aggregate("mode");
export const anyValue = aggregate("any_value");
export const first = aggregate("first");
export const last = aggregate("last");

export const rowNumber = ofPlace("row_number");
export const rank = ofPlace("rank");
export const denseRank = ofPlace("dense_rank");
export const percentRank = ofPlace("percent_rank");
export const cumeDist = ofPlace("cume_dist");
export const ntile = ofPlace<[buckets: Operand]>("ntile");
export const lag = ofNeighbour<[offset?: Operand, otherwise?: Operand]>("lag");
export const lead = ofNeighbour<[offset?: Operand, otherwise?: Operand]>("lead");
export const firstValue = ofNeighbour("first_value");
export const lastValue = ofNeighbour("last_value");
export const nthValue = ofNeighbour<[position: Operand]>("nth_value");
