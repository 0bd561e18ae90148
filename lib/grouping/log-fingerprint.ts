import type { Event } from "@/lib/formats/event";
import { shorten } from "@/lib/text";
import { digest, type FingerprintParts, placeOf } from "./fingerprint";
import { shortTypeName, TITLE_CHARACTERS } from "./title";

const firstLineOf = (text: string) => {
  const end = text.indexOf("\n");
  return end < 0 ? text : text.slice(0, end);
};

/** What a log record's pattern is mined from: its first line, and the root cause of its stack. */
export function headlineOf({ message, exceptions }: Pick<Event, "message" | "exceptions">): string {
  const line = firstLineOf(message);
  const root = exceptions.at(-1);
  const cause = root ? firstLineOf(root.message) : "";
  if (!root || line.includes(cause || shortTypeName(root.type))) return line;
  return [line.replace(/[\s.:]{1,3}$/, ""), shortTypeName(root.type), cause].filter(Boolean).join(": ");
}

export function logPartsOf(event: Event, pattern: string): FingerprintParts {
  const { service, symbol, location, stack } = placeOf(event);
  return { service, symbol, location, pattern, stack };
}

/** It holds the pattern's id and not its text, which changes as the pattern widens. */
export function logHashOf({ service, symbol, location, stack }: Omit<FingerprintParts, "pattern">, patternId: number) {
  return digest(["log", service, symbol, location, patternId, stack], 32);
}

export const logTitleOf = (pattern: string) => shorten(pattern || "(no message)", TITLE_CHARACTERS);
