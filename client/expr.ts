import type { Call, Expression, SortKey } from "@/lib/plan/plan";
import type { Frame } from "./frame";
import { spell, type Value } from "./json";

/** Here a string is a value. */
export type Operand = Expr | Value | readonly Operand[];
/** Here a string names a column. */
export type Column = Expr | string;
/** A column, ascending, or what `asc` or `desc` gave. */
export type Sorting = Column | SortKey;

export interface Aliased {
  value: Expression;
  name: string;
}

const isList = (operand: Operand): operand is readonly Operand[] => Array.isArray(operand);

function typeOf(value: Value): string | undefined {
  // It would be sent as null, and quietly match no row.
  if (value instanceof Date && Number.isNaN(value.getTime())) throw new RangeError("This Date is invalid.");
  if (value instanceof Date) return "timestamp";
  if (typeof value === "bigint") return "integer";
  if (typeof value === "number" && !Number.isFinite(value)) return "double";
  return typeof value === "object" && value !== null && !isList(value) ? "json" : undefined;
}

export function nodeOf(operand: Operand): Expression {
  if (operand instanceof Expr) return operand.node;
  if (isList(operand)) return callOf("array", operand);
  return lit(operand).node;
}

export const listOf = <Item>(items: Item | readonly Item[]) => [items].flat() as Item[];
export const exprOf = (column: Column) => (typeof column === "string" ? col(column) : column);
export const sortKeyOf = (key: Sorting): SortKey =>
  typeof key === "object" && "by" in key ? key : { by: nodeOf(exprOf(key)) };

/** Arguments that are left out at the end, or named and undefined, are not sent. */
export function callOf(
  name: string,
  args: readonly (Operand | undefined)[],
  named: Record<string, Operand | undefined> = {},
): Call {
  const given = args.slice(0, args.findLastIndex((arg) => arg !== undefined) + 1);
  const entries = Object.entries(named).flatMap(([key, arg]) =>
    arg === undefined ? [] : [[key, nodeOf(arg)] as const],
  );
  return {
    kind: "call",
    name,
    args: given.map((arg) => nodeOf(arg ?? null)),
    ...(entries.length > 0 && { named: Object.fromEntries(entries) }),
  };
}

/** Any function of the catalog, by its name in SQL. */
export const call = (name: string, ...args: (Operand | undefined)[]): Expr => new Expr(callOf(name, args));

/** A column. `table` is the name or the alias of its table, where two have such a column. */
export const col = (name: string, table?: string): Expr => new Expr({ kind: "column", name, table });

/** A constant. Without a type, a string or a null takes the type that its place asks for. */
export const lit = (value: Value, type = typeOf(value)): Expr => new Expr({ kind: "value", value: spell(value), type });

/** A value that comes with each run: in `params`, or as an argument of a saved tool. */
export const param = (name: string): Expr => new Expr({ kind: "parameter", name });

/** How to work out a value for each row. Each method gives a new one. */
export class Expr {
  /** @internal */
  readonly node: Expression;

  /** @internal */
  constructor(node: Expression) {
    this.node = node;
  }

  /** Names it as a column of a result. */
  alias(name: string): Aliased {
    return { value: this.node, name };
  }
  asc(options: Pick<SortKey, "nulls"> = {}): SortKey {
    return { by: this.node, nulls: options.nulls };
  }
  desc(options: Pick<SortKey, "nulls"> = {}): SortKey {
    return { ...this.asc(options), descending: true };
  }
  cast(type: string): Expr {
    return new Expr({ kind: "cast", value: this.node, type });
  }
  /** Null where `cast` would fail. */
  tryCast(type: string): Expr {
    return call("try_cast", this, type);
  }

  eq(other: Operand): Expr {
    return call("=", this, other);
  }
  ne(other: Operand): Expr {
    return call("<>", this, other);
  }
  lt(other: Operand): Expr {
    return call("<", this, other);
  }
  le(other: Operand): Expr {
    return call("<=", this, other);
  }
  gt(other: Operand): Expr {
    return call(">", this, other);
  }
  ge(other: Operand): Expr {
    return call(">=", this, other);
  }
  /** Both ends count. */
  between(low: Operand, high: Operand): Expr {
    return call("between", this, low, high);
  }
  /** Whether it is among the items, or the values of a query of one column. */
  isIn(items: readonly Operand[] | Frame): Expr {
    if ("plan" in items) return new Expr({ kind: "subquery", as: "in", plan: items.plan, value: this.node });
    return items.length > 0 ? call("in", this, ...items) : lit(false);
  }
  /** Whether it equals an item of an array. */
  eqAny(array: Operand): Expr {
    return call("any", this, array);
  }
  /** Like `ne`, with null as a value like any other. */
  isDistinctFrom(other: Operand): Expr {
    return call("is_distinct_from", this, other);
  }
  isNull(): Expr {
    return call("is_null", this);
  }
  isNotNull(): Expr {
    return this.isNull().not();
  }
  isTrue(): Expr {
    return call("is_true", this);
  }
  isFalse(): Expr {
    return call("is_false", this);
  }

  and(other: Operand): Expr {
    return call("and", this, other);
  }
  or(other: Operand): Expr {
    return call("or", this, other);
  }
  not(): Expr {
    return call("not", this);
  }

  add(other: Operand): Expr {
    return call("+", this, other);
  }
  sub(other: Operand): Expr {
    return call("-", this, other);
  }
  mul(other: Operand): Expr {
    return call("*", this, other);
  }
  /** As in PostgreSQL, two integers give an integer. */
  div(other: Operand): Expr {
    return call("/", this, other);
  }
  mod(other: Operand): Expr {
    return call("%", this, other);
  }
  pow(other: Operand): Expr {
    return call("^", this, other);
  }
  neg(): Expr {
    return call("-", this);
  }
  /** Joins texts or arrays. Unlike `concat`, it is null if either is. */
  append(other: Operand): Expr {
    return call("||", this, other);
  }

  contains(part: Operand): Expr {
    return call("contains", this, part);
  }
  containsAny(parts: Operand): Expr {
    return call("contains_any", this, parts);
  }
  startsWith(prefix: Operand): Expr {
    return call("starts_with", this, prefix);
  }
  endsWith(suffix: Operand): Expr {
    return call("ends_with", this, suffix);
  }
  like(pattern: Operand): Expr {
    return call("like", this, pattern);
  }
  ilike(pattern: Operand): Expr {
    return call("ilike", this, pattern);
  }
  /** Whether a regular expression matches any part of it. */
  matches(pattern: Operand | RegExp, options: { ignoreCase?: boolean } = {}): Expr {
    if (pattern instanceof RegExp) return this.matches(pattern.source, { ignoreCase: pattern.ignoreCase, ...options });
    return call(options.ignoreCase ? "~*" : "~", this, pattern);
  }

  /** Of an array, counting from 1, or of JSON. */
  item(key: Operand): Expr {
    return call("item", this, key);
  }
  /** Of a struct. */
  field(name: string): Expr {
    return call("field", this, name);
  }
  /** A part of JSON, as JSON. */
  get(key: Operand): Expr {
    return call("->", this, key);
  }
  /** A part of JSON, as text. */
  getText(key: Operand): Expr {
    return call("->>", this, key);
  }
}
