import { refuse } from "@/lib/plan/mistake";
import { type DataType, isNumber, isSameType, isText, plain } from "@/lib/plan/types";
import { fromJson, storedAs } from "../compile/storage";
import { call, constant, placesOf, type Term } from "../planner/term";
import { aType, choicesOf, coerced, described, isLoose } from "./coerce";

const JSON_TYPE = plain("json");
const STRING = plain("string");
const isComposite = ({ kind }: DataType) => kind === "array" || kind === "struct" || kind === "embedding";

export const asJson = (given: Term): Term =>
  given.type.kind === "json"
    ? given
    : call(given.type.kind === "embedding" ? "to_jsonb($1::float4[])" : "to_jsonb($1)", JSON_TYPE, given);

/** jsonb_build_object takes no more than 100 arguments. */
export function struct(fields: [name: string, value: Term][]): Term {
  const args = fields.flatMap(([name, value]) => [constant(name, STRING), value]);
  const objects = Object.values(Object.groupBy(placesOf(args), (_, index) => Math.floor(index / 100)));
  const type: DataType = { kind: "struct", fields: fields.map(([name, { type }]) => ({ name, type })) };
  return call(`(${objects.map((places) => `jsonb_build_object(${places?.join()})`).join(" || ")})`, type, ...args);
}

function fromJsonValue(json: Term, type: DataType, at?: number): Term {
  if (type.kind === "struct") {
    const part = (name: string) => call("($1 -> $2)", JSON_TYPE, json, constant(name, STRING));
    const whole = struct(type.fields.map(({ name, type }) => [name, fromJsonValue(part(name), type, at)]));
    return call("CASE WHEN jsonb_typeof($1) = 'object' THEN $2 END", type, json, whole);
  }
  if (type.kind === "array" && isComposite(type.item))
    refuse(`Nothing would check the items of ${aType(type)}. Unnest them, and cast each.`, at);
  if (type.kind === "array" || type.kind === "embedding") return call(sized(fromJson(type, "$1"), type), type, json);
  return cast(call("($1 #>> '{}')", STRING, json), type, at);
}

const sized = (sql: string, type: DataType) => (type.kind === "embedding" ? `${sql}::vector(${type.size})` : sql);

const needsDatabase = (text: string, { kind }: DataType) =>
  kind === "struct" || (kind === "json" && /\d{16}|^\s*null\s*$/.test(text));

/** The rules are in docs/explore.md. */
export function cast(given: Term, type: DataType, at?: number): Term {
  const from = given.type;
  // As text, since JavaScript would round a long number in it, and drop a field that the type has not.
  if (isLoose(given) && given.kind === "value" && typeof given.value === "string" && needsDatabase(given.value, type)) {
    coerced(given, JSON_TYPE);
    return cast(constant(given.value, STRING), type, at);
  }
  const implicit = (isLoose(given) || !isText(type)) && coerced(given, type);
  if (implicit) return implicit;
  const plainly = () => call(sized(`$1::${storedAs(type)}`, type), type, given);
  if (isSameType(from, type)) return plainly();

  if (isText(type)) {
    if (choicesOf(type)) return call(`$1::${storedAs(type)}`, type, cast(given, STRING, at));
    if (type.kind === "string") return isComposite(from) ? cast(asJson(given), type) : plainly();
    if (from.kind === "string") return plainly();
  } else if (isText(from)) {
    if (type.kind === "timestamp") return call("$1::text::timestamptz::timestamp", type, given);
    if (isComposite(type)) return fromJsonValue(cast(given, JSON_TYPE), type, at);
    return call(`$1::text::${storedAs(type)}`, type, given);
  }
  if (type.kind === "json") return asJson(given);
  if (from.kind === "json") return fromJsonValue(given, type, at);
  const pair = `${from.kind} ${type.kind}`;
  if ((isNumber(from) && isNumber(type)) || pair === "timestamp date") return plainly();
  if (pair === "integer boolean") return call("($1 <> 0)", type, given);
  if (pair === "boolean integer") return call("$1::int", type, given);
  if (pair === "struct struct") return fromJsonValue(asJson(given), type, at);
  if (from.kind === "embedding" && type.kind === "array" && isNumber(type.item))
    return call(`$1::float4[]::${storedAs(type)}`, type, given);
  if (from.kind === "array" && type.kind === "embedding" && isNumber(from.item))
    return call(sized("$1::float4[]", type), type, given);
  if (from.kind === "array" && type.kind === "array") {
    cast(call("NULL", from.item), type.item, at);
    if ([from.item.kind, type.item.kind].sort().join() === "boolean,integer")
      return call(`$1::int[]::${storedAs(type)}`, type, given);
    const isPlain =
      (isNumber(from.item) && isNumber(type.item)) ||
      (isText(type.item) && !isComposite(from.item) && !choicesOf(type.item));
    return isPlain ? plainly() : fromJsonValue(asJson(given), type, at);
  }
  const way =
    pair === "html markdown"
      ? "Use to_markdown."
      : pair === "embedding embedding"
        ? "Embed the text again."
        : "docs/explore.md has the rules.";
  return refuse(`There is no cast from ${described(given)} to ${aType(type)}. ${way}`, at);
}
