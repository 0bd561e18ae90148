import type { Event } from "@/lib/formats/event";
import { shorten } from "@/lib/text";
import { digest, type FingerprintParts, isFullyCustom, placeOf } from "./fingerprint";
import { failedRouteOf } from "./route";
import type { Severity } from "./severity";
import { shortTypeName, TITLE_CHARACTERS } from "./title";

/** A log record gets no second chance by similarity, so the way by which a failure was reached must not count. */
const LOG_FRAMES = 3;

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
  const nameOf = ({ type, message }: typeof root) =>
    [shortTypeName(type), firstLineOf(message)].filter(Boolean).join(": ");
  const [raised = root] = exceptions;
  const wrapper = raised === root || line.includes(shortTypeName(raised.type)) ? "" : ` (raised as ${nameOf(raised)})`;
  return [line.replace(/[\s.:]{1,3}$/, ""), nameOf(root) + wrapper].filter(Boolean).join(": ");
}

export function logPartsOf(event: Event, severity: Severity, pattern: string): FingerprintParts {
  const { service, symbol, location, stack, custom } = placeOf(event, LOG_FRAMES);
  return {
    service,
    symbol,
    location: location || (severity === "error" && failedRouteOf(event)) || "",
    pattern,
    stack,
    ...(custom && { custom }),
  };
}

/**
 * It holds the pattern's id and not its text, which changes as the pattern widens. It holds the severity too, or one
 * error would make errors of a thousand ordinary lines with the same wording.
 */
export function logHashOf(parts: FingerprintParts, severity: Severity, patternId: number) {
  const { service, symbol, location, stack, custom } = parts;
  const computed = isFullyCustom(parts) ? [] : [service, symbol, location, patternId, stack, severity];
  return digest(["log", ...computed, ...(custom ? [custom] : [])], 32);
}

export function logTitleOf({ pattern, location }: FingerprintParts): string {
  const routed = location.startsWith("/") && !pattern.includes(location);
  const title = routed
    ? pattern.includes("<path>")
      ? pattern.replace("<path>", () => location)
      : `${location}: ${pattern}`
    : pattern;
  return shorten(title || "(no message)", TITLE_CHARACTERS);
}
