import { z } from "zod";
import { LIMITS } from "@/lib/limits";

/** One more than the limits, so that `cutStack` sees the excess and marks it. */
export const MOST_FRAMES = LIMITS.framesPerException + 1;
export const MOST_EXCEPTIONS = LIMITS.exceptionsPerEvent + 1;

/** A list that is cut before its entries are validated, so that a huge one costs little. */
export function cutList<Schema extends z.ZodType>(entry: Schema, cut: (entries: unknown[]) => unknown[]) {
  return z.preprocess((value) => (Array.isArray(value) ? cut(value) : value), z.array(entry));
}

/** In a stack, what was raised lies at one end and its root cause at the other. */
export function bothEnds<Item>(items: Item[], most: number): Item[] {
  const half = Math.floor(most / 2);
  return items.length <= most ? items : [...items.slice(0, most - half), ...items.slice(-half)];
}
