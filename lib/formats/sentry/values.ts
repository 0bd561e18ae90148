import { z } from "zod";
import { LIMITS } from "@/lib/limits";
import { cleanName, isRecord, valueText } from "../fields";
import { atMost, note } from "./notes";

const pairOf = (entry: unknown) => (isRecord(entry) && "key" in entry ? [entry.key, entry.value] : entry);
const isPair = (entry: unknown): entry is [string | number, unknown] =>
  Array.isArray(entry) && entry.length === 2 && ["string", "number"].includes(typeof entry[0]);

/** Names with values of any kind, sent as an object or as a list of pairs. Each value becomes text. */
export function namedValues(name: string, textOf: (value: unknown) => string | undefined = valueText) {
  return z
    .custom<Record<string, unknown> | unknown[]>((given) => typeof given === "object")
    .transform((given): Record<string, string> => {
      const entries = Array.isArray(given) ? given.filter(Boolean) : Object.entries(given);
      const pairs = atMost(name, LIMITS.tagsPerEvent)<unknown>(entries).map(pairOf);
      if (!pairs.every(isPair)) note(`One of the ${name} was no pair of a name and a value, and was left out.`);
      return Object.fromEntries(
        pairs.filter(isPair).flatMap(([key, value]) => {
          const text = textOf(value);
          return text === undefined ? [] : [[cleanName(String(key)), text]];
        }),
      );
    });
}

/** For where a null says nothing. */
export const unlessNull = (value: unknown) => (value === null ? undefined : valueText(value));
