import { Entries, type Value } from "./entries";
import { type Key, keyOf } from "./keys";

const MOST_DEPTH = 8;
const decoder = new TextDecoder();

const isValue = (value: unknown): value is Value =>
  typeof value === "string" || typeof value === "number" || typeof value === "boolean";

const isByte = (value: unknown): value is number => typeof value === "number" && value >= 0 && value < 256;

function listAsText(key: Key, list: Value[]): string {
  // journald writes a message that is not plain text, such as one with colour codes, as its bytes.
  if (key.plain === "message" && list.every(isByte)) return decoder.decode(Uint8Array.from(list));
  return list.join(/stack|traceback/.test(key.plain) ? "\n" : ", ");
}

function addObject(entries: Entries, object: object, parent: Key | undefined, depth: number): void {
  for (const name in object) {
    const value = (object as Record<string, unknown>)[name];
    const key = keyOf(name, parent);
    if (isValue(value)) entries.add(key, value);
    else if (typeof value !== "object" || value === null) continue;
    else if (Array.isArray(value) && value.every(isValue)) entries.add(key, listAsText(key, value));
    else if (depth < MOST_DEPTH) addObject(entries, value, key, depth + 1);
    else entries.add(key, "…");
  }
}

/** Nested keys are joined with dots. */
export function flatten(record: Record<string, unknown>): Entries {
  const entries = new Entries();
  addObject(entries, record, undefined, 1);
  return entries;
}
