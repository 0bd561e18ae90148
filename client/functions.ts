// The functions of the catalog. The first argument is what they work on, so a string there names a column.
import type { Expression } from "@/lib/plan/plan";
import { call, callOf, type Column, Expr, exprOf, lit, nodeOf, type Operand } from "./expr";

const on =
  <Rest extends (Operand | undefined)[] = []>(name: string) =>
  (column: Column, ...rest: Rest): Expr =>
    call(name, exprOf(column), ...rest);

/** For those whose arguments are all alike. A string among them is a value. */
const among =
  <Args extends (Operand | undefined)[] = [first: Expr, ...others: Operand[]]>(name: string) =>
  (...args: Args): Expr =>
    call(name, ...args);

export const lower = on("lower");
export const upper = on("upper");
export const initcap = on("initcap");
export const length = on("length");
export const octetLength = on("octet_length");
export const trim = on<[characters?: Operand]>("trim");
export const ltrim = on<[characters?: Operand]>("ltrim");
export const rtrim = on<[characters?: Operand]>("rtrim");
export const left = on<[count: Operand]>("left");
export const right = on<[count: Operand]>("right");
export const substring = on<[start: Operand, count?: Operand]>("substring");
export const replace = on<[from: Operand, to: Operand]>("replace");
export const splitPart = on<[separator: Operand, position: Operand]>("split_part");
export const stringToArray = on<[separator: Operand]>("string_to_array");
export const strpos = on<[part: Operand]>("strpos");
export const lpad = on<[length: Operand, fill?: Operand]>("lpad");
export const rpad = on<[length: Operand, fill?: Operand]>("rpad");
export const reverse = on("reverse");
export const repeat = on<[count: Operand]>("repeat");
export const translate = on<[from: Operand, to: Operand]>("translate");
export const chr = on("chr");
export const format = among<[format: Operand, ...values: Operand[]]>("format");
export const md5 = on("md5");
export const concat = among<Operand[]>("concat");
export const concatWs = among<[separator: Operand, ...parts: Operand[]]>("concat_ws");
export const regexpLike = on<[pattern: Operand, flags?: Operand]>("regexp_like");
export const regexpExtract = on<[pattern: Operand, group?: Operand]>("regexp_extract");
export const regexpMatch = on<[pattern: Operand, flags?: Operand]>("regexp_match");
export const regexpCount = on<[pattern: Operand]>("regexp_count");
export const regexpReplace = on<[pattern: Operand, replacement: Operand, flags?: Operand]>("regexp_replace");
export const regexpSplitToArray = on<[pattern: Operand]>("regexp_split_to_array");
export const fuzzyRatio = on<[other: Operand]>("fuzzy_ratio");
export const fuzzyTokenSortRatio = on<[other: Operand]>("fuzzy_token_sort_ratio");
export const fuzzyTokenSetRatio = on<[other: Operand]>("fuzzy_token_set_ratio");
/** A struct with a field for each name in a template such as "{level} {message}". */
export const extractTemplate = on<[template: string]>("extract_template");

export const coalesce = among("coalesce");
export const nullif = on<[value: Operand]>("nullif");
export const greatest = among("greatest");
export const least = among("least");

export const abs = on("abs");
export const round = on<[digits?: Operand]>("round");
export const floor = on("floor");
export const ceil = on("ceil");
export const trunc = on("trunc");
export const sign = on("sign");
export const sqrt = on("sqrt");
export const ln = on("ln");
export const log = on("log");
export const exp = on("exp");
export const power = on<[exponent: Operand]>("power");
export const random = (): Expr => call("random");
export const widthBucket = on<[low: Operand, high: Operand, buckets: Operand]>("width_bucket");

export const now = (): Expr => call("now");
export const currentDate = (): Expr => call("current_date");
/** Such as "7 days" or "PT5M". */
export const interval = (length: string): Expr => lit(length, "interval");
export const dateTrunc = (time: Column, unit: string): Expr => call("date_trunc", unit, exprOf(time));
export const dateBin = (time: Column, length: Expr | string, origin?: Operand): Expr =>
  call("date_bin", typeof length === "string" ? interval(length) : length, exprOf(time), origin);
export const extract = (time: Column, unit: string): Expr => call("extract", unit, exprOf(time));
export const date = on("date");
export const makeDate = among<[year: Operand, month: Operand, day: Operand]>("make_date");
export const age = on<[earlier?: Operand]>("age");
export const justifyInterval = on("justify_interval");
export const toDate = on<[format: Operand]>("to_date");
export const toChar = on<[format: Operand]>("to_char");
export const toTimestamp = on<[format?: Operand]>("to_timestamp");
export const toLocal = on<[zone: Operand]>("to_local");
export const fromLocal = on<[zone: Operand]>("from_local");

export const array = among<Operand[]>("array");
export const struct = (fields: Record<string, Operand>): Expr => new Expr(callOf("struct", [], fields));
export const cardinality = on("cardinality");
export const arrayContains = on<[item: Operand]>("array_contains");
export const slice = on<[from: Operand, to: Operand]>("slice");
export const arrayPosition = on<[item: Operand]>("array_position");
export const arrayRemove = on<[item: Operand]>("array_remove");
export const arrayAppend = on<[item: Operand]>("array_append");
export const arraysOverlap = on<[other: Operand]>("&&");
export const arrayToString = on<[separator: Operand]>("array_to_string");
export const generateSeries = among<[start: Operand, end: Operand, step?: Operand]>("generate_series");
export const toJson = on("to_json");
export const jsonTypeof = on("json_typeof");
export const jsonText = on("json_text");
export const jsonKeys = on("json_keys");
export const jsonPretty = on("jsonb_pretty");
/** A row for each key and value. Give it to `explode`. */
export const jsonEach = on("jsonb_each");
export const jsonEachText = on("jsonb_each_text");
export const jsonHasKey = on<[key: Operand]>("?");
export const jsonContains = on<[part: Operand]>("@>");
/** An array of all that the program gives. */
export const jq = on<[program: string]>("jq");

export const headingChunks = on("heading_chunks");
export const tokenChunks = on<[size: number]>("token_chunks");
export const transcriptTurns = on("transcript_turns");
export const toMarkdown = on("to_markdown");

/** True of no conditions, so that a list of them may be empty. */
export const and = (...conditions: Expr[]): Expr =>
  conditions.length > 1 ? call("and", ...conditions) : (conditions[0] ?? lit(true));
export const or = (...conditions: Expr[]): Expr =>
  conditions.length > 1 ? call("or", ...conditions) : (conditions[0] ?? lit(false));
export const not = on("not");

type Cases = Extract<Expression, { kind: "when" }>["cases"];

/** The value of the first condition that holds. Without `otherwise`, null if none does. */
export class When extends Expr {
  readonly #cases: Cases;

  /** @internal */
  constructor(cases: Cases) {
    super({ kind: "when", cases });
    this.#cases = cases;
  }

  when(condition: Column, then: Operand): When {
    return new When([...this.#cases, { when: exprOf(condition).node, then: nodeOf(then) }]);
  }

  otherwise(value: Operand): Expr {
    return new Expr({ kind: "when", cases: this.#cases, otherwise: nodeOf(value) });
  }
}

export const when = (condition: Column, then: Operand): When => new When([]).when(condition, then);
