import type { Event, Exception } from "@/lib/formats/event";
import { shorten } from "@/lib/text";
import { shortTypeName, tellingExceptions } from "./exceptions";
import { digest, type FingerprintParts, isFullyCustom, placeOf } from "./fingerprint";
import { failedRouteOf } from "./route";
import type { Severity } from "./severity";
import { TITLE_CHARACTERS } from "./title";
import { causesOf } from "./wording";

/** A log record gets no second chance by similarity, so the way by which a failure was reached must not count. */
const LOG_FRAMES = 3;

const firstLineOf = (text: string) => {
  const end = text.indexOf("\n");
  return end < 0 ? text : text.slice(0, end);
};

const nameOf = ({ type, message }: Exception) => [shortTypeName(type), firstLineOf(message)].filter(Boolean).join(": ");

/** The root cause, or that of each distinct member of a group. */
function rootsOf(exceptions: Exception[]): Exception[] {
  if (!exceptions.some(({ isMember }) => isMember)) return exceptions.slice(-1);
  return causesOf(tellingExceptions({ exceptions })).map(({ exception }) => exception);
}

/** What a log record's pattern is mined from: its first line, and the root cause of its stack. */
export function headlineOf({ message, exceptions }: Pick<Event, "message" | "exceptions">): string {
  const [raised] = exceptions;
  if (!raised) return firstLineOf(message);
  // A group's own message counts or repeats its members.
  const line = raised.isGroup ? firstLineOf(message).replace(firstLineOf(raised.message), "") : firstLineOf(message);
  const roots = rootsOf(exceptions).filter(
    (root) => !line.includes(firstLineOf(root.message) || shortTypeName(root.type)),
  );
  if (roots.length === 0) return line;
  const isTold = roots.includes(raised) || line.includes(shortTypeName(raised.type));
  const wrapper = isTold ? "" : ` (raised as ${raised.isGroup ? shortTypeName(raised.type) : nameOf(raised)})`;
  return [line.replace(/[\s.:]{1,3}$/, ""), roots.map(nameOf).join(" + ") + wrapper].filter(Boolean).join(": ");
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
  // A culprit is in the stack already.
  const route = location.startsWith("/") ? location : "";
  const computed = isFullyCustom(parts) ? [] : [service, symbol, route, patternId, stack, severity];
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
