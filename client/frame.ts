import type { Join, Output, Plan, Select, Step } from "@/lib/plan/plan";
import { count } from "./aggregates";
import type { Explanation, Routes, Table } from "./api";
import { type Collected, Collector, type Failure, Unfilled } from "./collect";
import { SentryLensError } from "./error";
import {
  type Aliased,
  call,
  callOf,
  col,
  type Column,
  Expr,
  exprOf,
  listOf,
  nodeOf,
  type Sorting,
  sortKeyOf,
} from "./expr";
import type { Filler, FillOptions, Row } from "./fill";
import { type Connection, request } from "./http";
import { spell } from "./json";
import { MOST_ROWS, type RunOptions } from "./run";

/** A column, or what `alias` or `all` gave. */
export type Selected = Column | Output;

export interface JoinOptions {
  /** "inner" unless given. */
  how?: Exclude<Join["how"], "cross">;
  /** The other frame may use the columns of this one. */
  lateral?: boolean;
}

/** A column of this frame, and one of the other. */
export interface Pairing {
  left: Column;
  right: Column;
  how?: "inner" | "left";
}

export interface Combining {
  /** Keeps repeated rows. */
  all?: boolean;
  /** Matches columns by name, and not by position. */
  byName?: boolean;
}

export interface Groups {
  /** Keeps the groups where this holds. It may use aggregates that `agg` leaves out. */
  having(condition: Expr): Groups;
  /** A row for each group: its keys, then these. */
  agg(...aggregates: Selected[]): Frame;
}

type Whole = Omit<RunOptions, "limit" | "lineage">;
type Saving = Pick<Routes["POST /tools/save_table"]["input"], "mode" | "description">;

const outputOf = (column: Selected): Output =>
  typeof column === "string" || column instanceof Expr ? { value: exprOf(column).node } : column;

/** For `select`: every column, or those of one table. */
export const all = ({ table, except }: { table?: string; except?: readonly string[] } = {}): Output => ({
  all: true,
  table,
  except: except && [...except],
});

/** A query. Each step gives a new one, and nothing is sent or checked until one is run. */
export class Frame {
  /** @internal */
  readonly plan: Plan;
  readonly #connection: Connection | undefined;

  /** @internal */
  constructor(plan: Plan, connection?: Connection) {
    this.plan = plan;
    this.#connection = connection;
  }

  #then(step: Step, other: Frame = this): Frame {
    return new Frame({ ...this.plan, steps: [...this.plan.steps, step] }, this.#connection ?? other.#connection);
  }

  select(...columns: Selected[]): Frame {
    return this.#then({ step: "select", columns: columns.map(outputOf) });
  }

  /** Replaces the column of that name, or else adds one. */
  withColumn(name: string, value: Expr): Frame {
    return this.#then({ step: "with_column", name, value: nodeOf(value) });
  }

  /** Fills a column by calling a function for each row, in this process, when the query is run. */
  withAsyncColumn(name: string, fill: Filler, options: FillOptions): Frame {
    const { with: named, ...before } = this.plan;
    const from = new Unfilled(before, { ...options, name, fill });
    return new Frame({ with: named, from, steps: [] }, this.#connection);
  }

  drop(...names: string[]): Frame {
    return this.select(all({ except: names }));
  }

  /** The column becomes the last. */
  rename(name: string, newName: string): Frame {
    return this.select(all({ except: [name] }), col(name).alias(newName));
  }

  filter(condition: Column): Frame {
    return this.#then({ step: "filter", where: exprOf(condition).node });
  }

  /** On a condition, or on the columns that have these names in both. */
  join(other: Frame, on: Expr | string | readonly string[], { how = "inner", lateral }: JoinOptions = {}): Frame {
    const matching = on instanceof Expr ? { on: on.node } : { using: listOf(on) };
    return this.#then({ step: "join", plan: other.plan, how, lateral, ...matching }, other);
  }

  crossJoin(other: Frame, { lateral }: Pick<JoinOptions, "lateral"> = {}): Frame {
    return this.#then({ step: "join", plan: other.plan, how: "cross", lateral }, other);
  }

  /** Pairs each row with the `k` of the other frame that are nearest in meaning. */
  nearestJoin(other: Frame, { left, right, k = 1, how }: Pairing & { k?: number }): Frame {
    return this.join(other, call("nearest", exprOf(left), exprOf(right), k), { how });
  }

  /** Keeps the pairs of which a language model finds the statement true, among each row's nearest `candidates`. */
  semanticJoin(other: Frame, options: Pairing & { statement: string; candidates?: number }): Frame {
    const { left, right, statement, candidates, how } = options;
    const match = callOf("semantic_match", [exprOf(left), exprOf(right), statement], { candidates });
    return this.join(other, new Expr(match), { how });
  }

  groupBy(...keys: (Column | Aliased)[]): Groups {
    const groups = (having?: Expr): Groups => ({
      having: (condition) => groups(having?.and(condition) ?? condition),
      agg: (...aggregates) =>
        this.#then({
          step: "select",
          columns: [...keys, ...aggregates].map(outputOf),
          group_by: keys.map((_, index) => nodeOf(index + 1)),
          having: having?.node,
        }),
    });
    return groups();
  }

  /** One row, from all. */
  agg(...aggregates: Selected[]): Frame {
    return this.groupBy().agg(...aggregates);
  }

  sort(...keys: Sorting[]): Frame {
    return this.#then({ step: "sort", by: keys.map(sortKeyOf) });
  }

  distinct(): Frame {
    return this.#then({ step: "select", columns: [all()], distinct: true });
  }

  /** One row for each value of the keys: the first by `orderBy`. */
  distinctOn(keys: Column | readonly Column[], orderBy: Sorting | readonly Sorting[] = []): Frame {
    const step: Select = { step: "select", columns: [all()], distinct: listOf(keys).map((key) => exprOf(key).node) };
    return this.#then({ ...step, order_by: [...listOf(keys), ...listOf(orderBy)].map(sortKeyOf) });
  }

  limit(rows: number | Expr): Frame {
    return this.#then({ step: "limit", count: nodeOf(rows) });
  }

  /** Skips the first rows. */
  offset(rows: number | Expr): Frame {
    return this.#then({ step: "limit", offset: nodeOf(rows) });
  }

  #combine(step: "union" | "intersect" | "except", other: Frame, options: Combining = {}): Frame {
    return this.#then({ step, plan: other.plan, all: options.all, by_name: options.byName }, other);
  }

  union(other: Frame, options?: Combining): Frame {
    return this.#combine("union", other, options);
  }

  intersect(other: Frame, options?: Combining): Frame {
    return this.#combine("intersect", other, options);
  }

  except(other: Frame, options?: Combining): Frame {
    return this.#combine("except", other, options);
  }

  /**
   * A row for each item of an array, in the column `name`. The array is that column, or `from`. `position` names a
   * column that counts the items from 1, and `keepEmpty` keeps a row that has none.
   */
  explode(name: string, options: { from?: Column; position?: string; keepEmpty?: boolean } = {}): Frame {
    const { from = name, position, keepEmpty } = options;
    return this.#then({ step: "explode", value: exprOf(from).node, name, position, keep_empty: keepEmpty });
  }

  /** Replaces a struct column with a column for each of its fields. */
  unnest(column: string): Frame {
    return this.#then({ step: "unnest", column });
  }

  /** Names the rows so far, for `col(name, table)`. */
  alias(name: string): Frame {
    return this.#then({ step: "alias", name });
  }

  /** SQL's WITH: `table(name)` is `other` anywhere in this query, and in those that are named after it. */
  with(name: string, other: Frame): Frame {
    const named = [...(this.plan.with ?? []), { name, plan: other.plan }];
    return new Frame({ ...this.plan, with: named }, this.#connection ?? other.#connection);
  }

  /** As a subquery: its one value. Like the next two, it may use the columns of the query that it is put in. */
  asValue(): Expr {
    return new Expr({ kind: "subquery", plan: this.plan, as: "value" });
  }

  /** As a subquery: the values of its one column. */
  asArray(): Expr {
    return new Expr({ kind: "subquery", plan: this.plan, as: "array" });
  }

  /** As a subquery: whether it has a row. */
  exists(): Expr {
    return new Expr({ kind: "subquery", plan: this.plan, as: "exists" });
  }

  /** The plan, as run_query, save_view and save_tool take it. */
  toJSON(): Plan {
    return spell(this.plan) as unknown as Plan;
  }

  get #server(): Connection {
    if (this.#connection) return this.#connection;
    throw new SentryLensError(
      "invalid_input",
      "This query has no server. Begin it with client.table(), or pass it to client.run() or client.from().",
    );
  }

  /** Runs it. `Shape` is what the caller expects of a row, and is not checked. */
  async collect<Shape = Row>(options: RunOptions = {}): Promise<Collected<Shape>> {
    return new Collector(this.#server, options).collect({ plan: this.plan });
  }

  async count(options?: Whole): Promise<number> {
    const { rows } = await this.agg(count().alias("rows")).collect(options);
    return Number(rows[0]?.rows);
  }

  /** Its columns, and its steps with their estimated rows, calls, tokens and cost. */
  async explain({ params, signal }: Pick<RunOptions, "params" | "signal"> = {}): Promise<Explanation> {
    return request(
      this.#server,
      "POST /explore/explain",
      { plan: this.toJSON(), params, limit: MOST_ROWS },
      { signal },
    );
  }

  async export(format: Routes["POST /explore/export"]["input"]["format"], options: Whole = {}): Promise<Blob> {
    return new Collector(this.#server, options).keep(this.plan, (source) =>
      request(this.#server, "POST /explore/export", { ...source, format }, { signal: options.signal }),
    );
  }

  /** Keeps its rows as a table of the project's. */
  async saveTable(name: string, options: Saving & Whole = {}): Promise<Table & { failures: Failure[] }> {
    const collector = new Collector(this.#server, options);
    const { mode, description, signal } = options;
    const saved = await collector.keep(this.plan, (source) =>
      request(this.#server, "POST /tools/save_table", { ...source, name, mode, description }, { signal }),
    );
    return { ...saved, failures: collector.failures };
  }
}

/** A table of the catalog, a view, or a name that `with` gives. */
export const table = (name: string): Frame => new Frame({ from: { table: name }, steps: [] });

/** Rows of the caller's own. `types` has the type of each column, by its name. */
export function fromRows(types: Record<string, string>, rows: readonly Partial<Row>[]): Frame {
  const columns = Object.entries(types).map(([name, type]) => ({ name, type }));
  const cells = rows.map((row) => columns.map(({ name }) => spell(row[name])));
  return new Frame({ from: { columns, rows: cells }, steps: [] });
}
