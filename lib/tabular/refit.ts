import { type DataType, isText, type Value } from "@/lib/plan/types";
import { fieldOf, isRecord } from "./table";

/** After words such as "[erased]" were put into a value: null wherever its type has no room for words. */
export function refit(before: Value, after: Value | undefined, type: DataType): Value {
  if (JSON.stringify(before) === JSON.stringify(after)) return before;
  if (after === undefined) return null;
  if (isText(type) || type.kind === "json") return after;
  if (type.kind === "array" && Array.isArray(before) && Array.isArray(after))
    return before.map((item, at) => refit(item, after[at], type.item));
  if (type.kind !== "struct" || !isRecord(before) || !isRecord(after)) return null;
  const fieldIn = (struct: Record<string, Value>, name: string) => fieldOf(struct, name) ?? null;
  return Object.fromEntries(
    type.fields.map(({ name, type }) => [name, refit(fieldIn(before, name), fieldIn(after, name), type)]),
  );
}
