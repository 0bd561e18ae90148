// The plan that SQL and the builder both make. It has types only, so that the client can ship it.

export type Json = string | number | boolean | null | Json[] | { [key: string]: Json };

/** Where a part stands in the SQL that it was made from, in UTF-16 units. */
export interface Placed {
  at?: number;
}

export interface SortKey {
  by: Expression;
  descending?: boolean;
  /** Without it, last when ascending and first when descending. */
  nulls?: "first" | "last";
}

/** A number counts rows or groups from the current one: -2 is two before it. With "range" it is a distance. */
export type FrameEdge = "unbounded" | number | { preceding: Expression } | { following: Expression };

export interface Window {
  partition_by?: Expression[];
  order_by?: SortKey[];
  frame?: { unit: "rows" | "range" | "groups"; start: FrameEdge; end: FrameEdge };
}

export interface Call extends Placed {
  kind: "call";
  /** A function, or an operator such as "+", "=", "and", "in" or "like". */
  name: string;
  args: Expression[];
  /** Arguments given by name: `candidates => 5`. */
  named?: Record<string, Expression>;
  /** These three are for aggregates. */
  distinct?: boolean;
  filter?: Expression;
  order_by?: SortKey[];
  over?: Window;
}

export type Expression = Placed &
  (
    | { kind: "column"; name: string; table?: string }
    /** Without a type, a string or a null takes the type that its place asks for. */
    | { kind: "value"; value: Json; type?: string }
    | { kind: "parameter"; name: string }
    | Call
    | { kind: "cast"; value: Expression; type: string }
    | { kind: "when"; cases: { when: Expression; then: Expression }[]; otherwise?: Expression }
    /** The one value, the array of all values, whether there is a row, or whether `value` is among the values. */
    | { kind: "subquery"; plan: Plan; as: "value" | "array" | "exists" | "in"; value?: Expression }
  );

/** A column of a result, or all those of the input or of one of its tables. */
export type Output = { value: Expression; name?: string } | (Placed & { all: true; table?: string; except?: string[] });

export interface Select {
  step: "select";
  columns: Output[];
  /** As in SQL, a whole number or a name in these three may stand for one of `columns`. */
  group_by?: Expression[];
  order_by?: SortKey[];
  distinct?: true | Expression[];
  having?: Expression;
}

export interface Join {
  step: "join";
  plan: Plan;
  how: "inner" | "left" | "right" | "full" | "cross";
  on?: Expression;
  using?: string[];
  /** `plan` may refer to the columns so far. */
  lateral?: boolean;
}

export type Step = Placed &
  (
    | Select
    | Join
    /** Replaces a column of that name, or else adds one. */
    | { step: "with_column"; name: string; value: Expression }
    | { step: "filter"; where: Expression }
    | { step: "sort"; by: SortKey[] }
    | { step: "limit"; count?: Expression; offset?: Expression }
    /** Columns are matched by position, or by name. Without `all`, repeated rows are dropped. */
    | { step: "union" | "intersect" | "except"; plan: Plan; all?: boolean; by_name?: boolean }
    /** A row for each item of an array. The item replaces a column of its name, unless it is a `table` of its own, whose `columns` may be named. */
    | {
        step: "explode";
        value: Expression;
        name: string;
        position?: string;
        table?: string;
        columns?: string[];
        keep_empty?: boolean;
      }
    /** A struct column is replaced by a column for each of its fields. */
    | { step: "unnest"; column: string }
    /** Names the rows so far, and perhaps their first columns, for `{ kind: "column", table }`. */
    | { step: "alias"; name: string; columns?: string[] }
  );

export type Origin = Placed &
  (
    | { table: string }
    | { plan: Plan }
    /** SQL's VALUES. */
    | { values: Expression[][] }
    /** Rows of the caller's own, each value spelled as a result spells it. */
    | { columns: { name: string; type: string }[]; rows: Json[][] }
  );

export interface Plan {
  with?: { name: string; plan: Plan }[];
  /** Without it, one row that has no columns. */
  from?: Origin;
  steps: Step[];
}
