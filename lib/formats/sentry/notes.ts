import { z } from "zod";
import { LIMITS } from "@/lib/limits";
import { formatCount } from "@/lib/text";
import { isRecord, optional } from "../fields";
import { cutList } from "../lists";

// As lenient as Sentry itself: a field that is wrong is blanked and noted, and the event is kept.

/** zod passes no context to a fallback. Parsing never waits, so no other event's notes can come between. */
let current: Set<string> | undefined;

/** Never with the value, which may be a secret. */
export function note(text: string): void {
  if (current && current.size < LIMITS.notesPerEvent) current.add(text);
}

export function withNotes<Value>(read: () => Value): [Value, string[]] {
  const notes = (current = new Set<string>());
  try {
    return [read(), [...notes]];
  } finally {
    current = undefined;
  }
}

type Lenient<Shape extends Record<string, z.ZodType>> = {
  [Key in keyof Shape]: z.ZodOptional<z.ZodType<z.output<Shape[Key]> | undefined>>;
};

/** An object of which every field may be missing or wrong. `owner` goes before a field's name in a note. */
export function lenientObject<Shape extends Record<string, z.ZodType>>(owner: string, shape: Shape) {
  const fields = Object.entries(shape).map(([key, schema]) => {
    const name = owner ? `${owner}.${key}` : key;
    const blank = () => void note(`${name} could not be read, and was left out.`);
    return [key, optional(schema).catch(blank)];
  });
  return z.object(Object.fromEntries(fields) as Lenient<Shape>);
}

/** The same for an object that comes by the dozen. One with nothing wrong takes a compiled path, which allows no notes. */
export function frequentObject<Shape extends Record<string, z.ZodType>>(owner: string, shape: Shape) {
  const fields = Object.entries(shape).map(([key, schema]) => [key, optional(schema)]);
  const sound = z.object(Object.fromEntries(fields) as Lenient<Shape>);
  return z.union([z.lazy(() => z.compile(sound)), lenientObject(owner, shape)]);
}

/** `{values: [...]}`, a bare list, or one bare object. */
export function listOf<Schema extends z.ZodType>(
  name: string,
  entry: Schema,
  cut: (entries: unknown[]) => unknown[] = (entries) => entries,
) {
  function entriesOf(value: unknown): unknown[] {
    const all = [isRecord(value) && "values" in value ? value.values : value].flat().filter((each) => each !== null);
    const objects = all.filter(isRecord);
    if (objects.length < all.length) note(`${name} held something that is no object, which was left out.`);
    return objects;
  }
  return z.preprocess(entriesOf, cutList(entry, cut));
}

/** A cut that says so. */
export function atMost(name: string, most: number, end: "first" | "last" = "first") {
  return <Item>(items: Item[]): Item[] => {
    if (items.length <= most) return items;
    note(`Only the ${end} ${formatCount(most)} ${name} are shown.`);
    return end === "first" ? items.slice(0, most) : items.slice(-most);
  };
}
