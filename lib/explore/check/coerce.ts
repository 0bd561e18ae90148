// What becomes of one type where another is wanted, without a cast.
import { DAY_MS, fromNow } from "@/lib/clock";
import { readTime } from "@/lib/formats/time/moment";
import { isPlanMistake, quoted, refuse, refuseChoice } from "@/lib/plan/mistake";
import {
  arrayOf,
  type DataType,
  isNumber,
  isSameType,
  isText,
  plain,
  structOf,
  typeName,
  type Value,
  widthOf,
} from "@/lib/plan/types";
import { conform } from "@/lib/tabular/conform";
import { shorten, storable } from "@/lib/text";
import { storedAs } from "../compile/storage";
import { call, constant, type Term, term } from "../planner/term";

export const isLoose = (value: Term) => value.kind === "value" && value.onTyped !== undefined;
export const choicesOf = (type: DataType) => ("choices" in type ? type.choices : undefined);

export const aType = (type: DataType) =>
  /^(?:markdown|html|json)$/.test(type.kind)
    ? type.kind
    : `${/^[aeiou]/.test(type.kind) ? "an" : "a"} ${typeName(type)}`;

/** How a message speaks of a term: `"message" (a string)`. */
export const described = ({ written, type }: Term) => (written ? `${quoted(written)} (${aType(type)})` : aType(type));

/** Kept as it is written, since 1.50 has two places. */
const DECIMAL = /^[-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d{1,3})?$/i;

const DAYS_AHEAD = new Map(Object.entries({ yesterday: -1, today: 0, tomorrow: 1 }));

/** PostgreSQL's '{a,"b c",NULL}'. */
function itemsOfLiteral(text: string): Value[] {
  return [...text.slice(1, -1).matchAll(/"((?:[^"\\]|\\.)*)"|[^,\s](?:[^,]*[^,\s])?/gs)].map(([bare, inQuotes]) =>
    inQuotes === undefined ? (/^null$/i.test(bare) ? null : bare) : inQuotes.replace(/\\(.)/gs, "$1"),
  );
}

/** The type that a value has by itself. */
export function typeOfValue(value: Value): DataType {
  if (typeof value === "number") return plain(Number.isSafeInteger(value) ? "integer" : "decimal");
  if (typeof value === "boolean") return plain("boolean");
  if (value === null || typeof value === "string") return plain("string");
  if (!Array.isArray(value)) {
    const fields = Object.entries(value).map(([name, field]) => [name, typeOfValue(field)] as const);
    return fields.length > 0 ? structOf(Object.fromEntries(fields)) : plain("json");
  }
  const [first = plain("string"), ...others] = value.filter((item) => item !== null).map(typeOfValue);
  return arrayOf(others.reduce((met, type) => meetTypes(met, type) ?? plain("json"), first));
}

/** A value as a query wrote it, in the spelling of its type. */
export function valueAs(value: Value, type: DataType, at?: number): Value {
  const choices = choicesOf(type)?.values;
  if (typeof value === "string") {
    const text = value.trim();
    if (choices) return choices.includes(value) ? value : refuseChoice(value, choices, at);
    if (isText(type)) return storable(value);
    if (type.kind === "decimal" && DECIMAL.test(text)) return text;
    const moment = type.kind === "timestamp" && /^\d+[smhdw]$/.test(text) && readTime(text);
    if (moment) return moment.toISOString();
    const days = type.kind === "timestamp" || type.kind === "date" ? DAYS_AHEAD.get(text.toLowerCase()) : undefined;
    if (days !== undefined)
      return valueAs(
        fromNow(days * DAY_MS)
          .toISOString()
          .slice(0, 10),
        type,
        at,
      );
    if (type.kind === "array" && /^\{[^]*\}$/.test(text)) return valueAs(itemsOfLiteral(text), type, at);
  }
  const given =
    typeof value === "string" && /^(?:json|array|struct|embedding)$/.test(type.kind) ? fromText(value, at) : value;
  const result = conform(given, type);
  return "value" in result
    ? result.value
    : refuse(
        `${shorten(JSON.stringify(value), 80)} ${result.fault}${type.kind === "timestamp" ? ", or as a span back from now such as 1h or 7d" : ""}.`,
        at,
      );
}

function fromText(text: string, at?: number): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return refuse(
      `${quoted(text)} is not JSON. For the text in JSON use ->>, and write an array as ARRAY['a', 'b'].`,
      at,
    );
  }
}

export function loose(value: Value, onTyped: (type: DataType, at?: number) => void = () => {}): Term {
  const type = typeOfValue(value);
  return term({ kind: "value", value: valueAs(value, type), onTyped }, type);
}

export function meetTypes(one: DataType, other: DataType): DataType | undefined {
  if (isText(one) && isText(other))
    return one.kind === other.kind && choicesOf(one)?.enumName === choicesOf(other)?.enumName ? one : plain("string");
  if (isNumber(one) && isNumber(other)) return widthOf(one) > widthOf(other) ? one : other;
  if (one.kind === "array" && other.kind === "array" && one.item.kind !== "array") {
    const item = meetTypes(one.item, other.item);
    return item && arrayOf(item);
  }
  if ([one.kind, other.kind].sort().join() === "date,timestamp") return plain("timestamp");
  return isSameType(one, other) ? one : undefined;
}

/** Undefined where it would take a cast. A loose value that does not spell one of the type is refused. */
export function coerced(given: Term, type: DataType): Term | undefined {
  const { at, written } = given;
  if (given.kind === "value" && (given.onTyped ?? (choicesOf(type) && isText(given.type)))) {
    const value = constant(valueAs(given.value, type, at), type);
    given.onTyped?.(type, at);
    return { ...value, at, written };
  }
  const met = meetTypes(given.type, type);
  if (!met || !isSameType(met, type) || (choicesOf(type) && !choicesOf(met))) return undefined;
  if (storedAs(given.type) === storedAs(type)) return { ...given, type };
  if (given.kind === "value" && isNumber(type) && given.type.kind !== "float")
    return { ...constant(given.value, type), at, written };
  return { ...call(`$1::${storedAs(type)}`, type, given), at, written };
}

/** Whether `coerced` would give it, without settling a parameter's type. */
export function fits(given: Term, type: DataType): boolean {
  try {
    return coerced(given.kind === "value" && given.onTyped ? { ...given, onTyped() {} } : given, type) !== undefined;
  } catch (error) {
    if (isPlanMistake(error)) return false;
    throw error;
  }
}

export function expected(given: Term, type: DataType, place: string): Term {
  return coerced(given, type) ?? refuse(`${place} must be ${aType(type)}, and this is ${described(given)}.`, given.at);
}

/** A loose value as its own type. */
export const definite = (given: Term): Term =>
  given.kind === "value" && given.onTyped ? { ...given, onTyped: undefined } : given;

function refuseMeeting(one: Term, other: Term, what: string, at?: number): never {
  const [a, b] = [one.type, other.type];
  if (a.kind === "embedding" && b.kind === "embedding")
    refuse(
      `Embeddings of different models cannot be compared: one is of ${quoted(a.model)} (${a.size}), the other of ${quoted(b.model)} (${b.size}). Embed both texts with one model.`,
      at,
    );
  return refuse(`${what} cannot take ${described(one)} with ${described(other)}. Cast one of them.`, at);
}

/**
 * Brings terms to one type.
 * @param mixed "values" for results, such as those of CASE, which may be any text even beside a column of few values.
 */
export function met(terms: Term[], what: string, at: number | undefined, mixed: "operands" | "values"): Term[] {
  const hasChoices = terms.some(({ type }) => choicesOf(type));
  const isFree = (each: Term) => isLoose(each) || (hasChoices && each.kind === "value" && isText(each.type));
  const firm = terms.filter((each) => !isFree(each));
  // Among loose values alone, a string or a null follows an array.
  const [first = terms[0], ...others] = firm.length > 0 ? firm : terms.filter(({ type }) => !isText(type));
  if (!first) return [];
  let type = others.reduce(
    (type, other) => meetTypes(type, other.type) ?? refuseMeeting({ ...first, type }, other, what, at),
    first.type,
  );
  if (mixed === "values" && choicesOf(type) && !terms.every((each) => fits(each, type))) type = plain("string");
  // As in PostgreSQL, an operator on a float and any other number works in doubles.
  if (mixed === "operands" && type.kind === "float" && firm.some((each) => each.type.kind !== "float"))
    type = plain("double");
  return terms.map((each) => coerced(each, type) ?? refuseMeeting(first, each, what, at));
}
