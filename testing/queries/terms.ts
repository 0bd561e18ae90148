// Random expressions, each written twice: as SQL, and with the builder.
import * as b from "@/client";
import type { Draw } from "./draw";

export const KINDS = ["integer", "string", "boolean", "double", "decimal", "timestamp", "date"] as const;
export type Kind = (typeof KINDS)[number];

export interface Term {
  sql: string;
  expr: b.Expr;
}

export interface Field extends Term {
  kind: Kind;
}

export interface Scene {
  draw: Draw;
  /** What an expression may refer to. */
  fields: Field[];
  /** Makes a subquery that gives a value of this kind, where one may stand. */
  subquery?: (kind: Kind) => Term;
}

export const SQL_TYPES = {
  integer: "bigint",
  string: "text",
  boolean: "boolean",
  double: "double precision",
  decimal: "numeric",
  timestamp: "timestamptz",
  date: "date",
};

/** `sql` has $1 and so on for the parts. */
export function form<const Parts extends Term[]>(
  sql: string,
  parts: Parts,
  build: (...exprs: { [Index in keyof Parts]: b.Expr }) => b.Expr,
): Term {
  return {
    sql: sql.replace(/\$(\d)/g, (_, place: string) => parts[Number(place) - 1]?.sql ?? ""),
    expr: build(...(parts.map(({ expr }) => expr) as { [Index in keyof Parts]: b.Expr })),
  };
}

export const cast = (term: Term, kind: Kind) => form(`($1)::${SQL_TYPES[kind]}`, [term], (x) => x.cast(kind));

export function constant(value: string | number | boolean): Term {
  const sql = typeof value === "string" ? `'${value.replaceAll("'", "''")}'` : String(value);
  return { sql: sql.startsWith("-") ? `(${sql})` : sql, expr: b.lit(value) };
}

const TEXTS = ["checkout", "e", "", "card", "search", "It's", "%", "a\\b", "é", "; --", "o"];

function literal(draw: Draw, kind: Kind): Term {
  if (kind === "integer") return constant(draw.integer(-2, 9));
  if (kind === "string") return constant(draw.pick(TEXTS));
  if (kind === "boolean") return constant(!draw.chance(30));
  if (kind === "decimal") return constant(draw.pick([0.5, 2.25, -1.75, 10.1]));
  if (kind === "double") return cast(constant(draw.integer(-8, 40) / 4), "double");
  if (kind === "date") return cast(constant(`2026-03-0${draw.integer(1, 9)}`), "date");
  const time = `2026-03-0${draw.integer(1, 9)}T12:00:00.000Z`;
  return { sql: `timestamptz '${time}'`, expr: b.lit(new Date(time)) };
}

const COMPARISONS = { "<>": "ne", "=": "eq", "<": "lt", "<=": "le", ">": "gt", ">=": "ge" } as const;

export function comparison(draw: Draw, one: Term, other: Term): Term {
  const [sign, method] = draw.pick(Object.entries(COMPARISONS));
  return form(`($1 ${sign} $2)`, [one, other], (x, y) => x[method](y));
}

type Maker = (kind: Kind) => Term;

function formsOf(kind: Kind, draw: Draw, of: Maker): (() => Term)[] {
  const some = draw.pick(KINDS);
  const small = draw.integer(1, 4);
  const text = () => of("string");
  const whole = () => of("integer");
  const arithmetic = (other: Kind) => [
    () => form("($1 + $2)", [of(kind), of(other)], (x, y) => x.add(y)),
    () => form("($1 - $2)", [of(other), of(kind)], (x, y) => x.sub(y)),
    () => form(`($1 * ${small})`, [of(kind)], (x) => x.mul(small)),
    () => form("abs($1)", [of(kind)], b.abs),
  ];
  const unit = draw.pick(["day", "hour", "month"]);
  const pattern = draw.pick(["%e%", "c%", "%_T", "%\\%%"]);
  const expression = draw.pick(["e", "^[a-m]", "\\d+", "(ar|ou)."]);
  return {
    integer: [
      ...arithmetic("integer"),
      () => form("(- $1)", [whole()], (x) => x.neg()),
      () => form("($1 / nullif($2, 0))", [whole(), whole()], (x, y) => x.div(b.nullif(y, 0))),
      () => form(`($1 % ${small})`, [whole()], (x) => x.mod(small)),
      () => form("length($1)", [text()], b.length),
      () => form("($1 - $2)", [of("date"), of("date")], (x, y) => x.sub(y)),
      () => form("cardinality(string_to_array($1, 'e'))", [text()], (x) => b.cardinality(b.stringToArray(x, "e"))),
      () => form("strpos($1, $2)", [text(), text()], b.strpos),
      () => cast(of(draw.pick(["double", "decimal"])), "integer"),
      () =>
        cast(
          form(`extract(${unit} from $1)`, [of("timestamp")], (x) => b.extract(x, unit)),
          "integer",
        ),
    ],
    string: [
      () => form("lower($1)", [text()], b.lower),
      () => form("upper($1)", [text()], b.upper),
      () => form("btrim($1)", [text()], b.trim),
      () => form("($1 || $2)", [text(), text()], (x, y) => x.append(y)),
      () => form("concat($1, '-', $2)", [text(), whole()], (x, y) => b.concat(x, "-", y)),
      () => form(`left($1, ${small})`, [text()], (x) => b.left(x, small)),
      () => form(`substring($1 from ${small} for 3)`, [text()], (x) => b.substring(x, small, 3)),
      () => form("replace($1, $2, '_')", [text(), text()], (x, y) => b.replace(x, y, "_")),
      () => form(`split_part($1, ' ', ${small})`, [text()], (x) => b.splitPart(x, " ", small)),
      () => form(`(string_to_array($1, ' '))[${small}]`, [text()], (x) => b.stringToArray(x, " ").item(small)),
      () => form(`regexp_replace($1, '${expression}', '#')`, [text()], (x) => b.regexpReplace(x, expression, "#")),
      () => form("to_char($1, 'MM-DD HH24')", [of("timestamp")], (x) => b.toChar(x, "MM-DD HH24")),
      () =>
        form("concat_ws('/', $1, $2)", [text(), of(draw.pick(["boolean", "date", "double"]))], (x, y) =>
          b.concatWs("/", x, y),
        ),
      () =>
        form("array_to_string(ARRAY[$1, $2], '+')", [whole(), whole()], (x, y) => b.arrayToString(b.array(x, y), "+")),
      () => form("(to_jsonb(ARRAY[$1, $2]) ->> 1)", [text(), text()], (x, y) => b.toJson(b.array(x, y)).getText(1)),
      () => form(`lpad($1, ${small}, '0')`, [text()], (x) => b.lpad(x, small, "0")),
      () => cast(of(draw.pick(["integer", "boolean", "date", "double"])), "string"),
    ],
    boolean: [
      () => comparison(draw, of(some), of(some)),
      () => comparison(draw, whole(), of(draw.pick(["integer", "double", "decimal"]))),
      () => comparison(draw, of("date"), of("timestamp")),
      () => form("($1 OR $2)", [of(kind), of(kind)], b.or),
      () => form("($1 AND $2)", [of(kind), of(kind)], b.and),
      () => form("(NOT $1)", [of(kind)], b.not),
      () => form("($1 IS NULL)", [of(some)], (x) => x.isNull()),
      () => form("($1 IS NOT NULL)", [of(some)], (x) => x.isNotNull()),
      () => form("($1 IS NOT TRUE)", [of(kind)], (x) => x.isTrue().not()),
      () => form("($1 IS DISTINCT FROM $2)", [of(some), of(some)], (x, y) => x.isDistinctFrom(y)),
      () => form("($1 BETWEEN $2 AND $3)", [of(some), of(some), of(some)], (x, y, z) => x.between(y, z)),
      () => form("($1 IN ($2, $3, NULL))", [of(some), of(some), of(some)], (x, y, z) => x.isIn([y, z, null])),
      () => form("($1 NOT IN ($2, $3))", [of(some), of(some), of(some)], (x, y, z) => x.isIn([y, z]).not()),
      () => form("($1 = ANY(ARRAY[$2, $3]))", [whole(), whole(), whole()], (x, y, z) => x.eqAny([y, z])),
      () => form(`($1 LIKE '${pattern}')`, [text()], (x) => x.like(pattern)),
      () => form(`($1 NOT ILIKE '${pattern}')`, [text()], (x) => x.ilike(pattern).not()),
      () => form(`($1 ~ '${expression}')`, [text()], (x) => x.matches(expression)),
      () => form("starts_with($1, $2)", [text(), text()], (x, y) => x.startsWith(y)),
    ],
    // In quarters, so that no sum depends on the order of its rows.
    double: [
      ...arithmetic("integer"),
      () => form("floor($1)", [of(kind)], b.floor),
      () => form("round($1)", [of(kind)], b.round),
      () => cast(whole(), "double"),
    ],
    decimal: [
      ...arithmetic("integer"),
      () => form(`($1 / ${small})`, [of(kind)], (x) => x.div(small)),
      () =>
        form("extract(epoch from $1 - $2)", [of("timestamp"), of("timestamp")], (x, y) => b.extract(x.sub(y), "epoch")),
      () => form("round($1, 1)", [of(kind)], (x) => b.round(x, 1)),
      () => cast(of(draw.pick(["integer", "double"])), "decimal"),
    ],
    date: [() => cast(of("timestamp"), "date"), () => form(`($1 + ${small})`, [of(kind)], (x) => x.add(small))],
    timestamp: [
      () => cast(of("date"), "timestamp"),
      () => form("date_bin('7 hours', $1, $2)", [of(kind), of(kind)], (x, y) => b.dateBin(x, "7 hours", y)),
      () => form(`date_trunc('${unit}', $1)`, [of(kind)], (x) => b.dateTrunc(x, unit)),
      () => form(`($1 + interval '${small} ${unit}')`, [of(kind)], (x) => x.add(b.interval(`${small} ${unit}`))),
    ],
  }[kind];
}

/** An expression of this kind, with at most `depth` operators above any column. */
export function termOf(scene: Scene, kind: Kind, depth: number): Term {
  const { draw, fields, subquery } = scene;
  const of = (inner: Kind) => termOf(scene, inner, depth - 1);
  const columns = fields.filter((field) => field.kind === kind);
  if (depth === 0 || !draw.chance(kind === "boolean" ? 90 : 60))
    return columns.length === 0 || draw.chance(20) ? literal(draw, kind) : draw.pick(columns);
  if (subquery && draw.chance(kind === "boolean" ? 25 : 10)) return subquery(kind);
  if (!draw.chance(25)) return draw.pick(formsOf(kind, draw, of))();
  return draw.pick([
    () => form("coalesce($1, $2)", [of(kind), of(kind)], b.coalesce),
    () => form("nullif($1, $2)", [of(kind), of(kind)], b.nullif),
    () => form("greatest($1, $2)", [of(kind), of(kind)], b.greatest),
    () => form("CASE WHEN $1 THEN $2 END", [of("boolean"), of(kind)], b.when),
    () =>
      form("CASE WHEN $1 THEN $2 ELSE $3 END", [of("boolean"), of(kind), of(kind)], (x, y, z) =>
        b.when(x, y).otherwise(z),
      ),
  ])();
}

/** One that is not a constant, which SQL would take for a position among the keys of a group or a sort. */
export function keyOf(scene: Scene, kind: Kind): Term {
  const term = termOf({ ...scene, subquery: undefined }, kind, 1);
  return /\bt\d+\./.test(term.sql) ? term : cast(term, kind);
}
