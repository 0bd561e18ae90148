import { createHash } from "node:crypto";
import { z } from "zod";
import type { Report } from "@/lib/formats/event";
import { customOf, DEFAULT_PLACEHOLDER } from "./custom-fingerprint";
import { placesOf, stableTypeOf, type TellingException, tellingExceptions } from "./exceptions";
import { locationOf } from "./frames";
import { readingOf } from "./frames/read";
import { maskMessage, withoutUnits } from "./mask";
import { routeOf } from "./route";
import { isGeneric, patternOf } from "./wording";

/** Stored with every fingerprint. Raise it with any change that gives an event another key. */
export const FINGERPRINT_VERSION = 1;

const UNPARSED_LINES = 40;
const STOCK_PANIC =
  /^(?:called `|index out of|range \w+ index|byte index|slice index|attempt to |assertion|explicit panic|internal error|not (?:yet )?implemented|no entry found|(?:RefCell )?already|capacity overflow)/;

export const fingerprintPartsSchema = z.object({
  service: z.string(),
  /** The exception's type. */
  symbol: z.string(),
  /** The culprit, as "file#function". Without a stack, the logger or the transaction. */
  location: z.string(),
  /** The masked message, then that of each root cause. */
  pattern: z.string(),
  /** A hash of each exception's type and telling frames. Empty when there is no stack. */
  stack: z.string(),
  /** The event's own fingerprint, or a rule's, with its variables filled in. "{{ default }}" stands for the parts above. */
  custom: z.array(z.string()).optional(),
});
export type FingerprintParts = z.infer<typeof fingerprintPartsSchema>;

export const digest = (value: unknown, length: number) =>
  createHash("sha256").update(JSON.stringify(value)).digest("hex").slice(0, length);

/**
 * Rust prints a backtrace only on request, so a panic is known by what it always prints, its file and message. But
 * the standard library's own words may come from any line of that file, and then every frame is needed.
 */
function panicFileOf({ platform, stackText }: Report, telling: TellingException[]): string | undefined {
  const [panic] = telling;
  if (platform !== "rust" || !stackText || panic?.type !== "panic") return undefined;
  if (STOCK_PANIC.test(panic.pattern) || isGeneric(panic.pattern)) return undefined;
  const file = placesOf(telling)[0]?.file;
  return file && readingOf({ file }).key;
}

function signatureOf(report: Report, telling: TellingException[], mostFrames: number): string {
  const { stackText } = report;
  const panicFile = panicFileOf(report, telling);
  if (panicFile) return digest(panicFile, 12);
  if (telling.length > 1 || telling.some(({ keys }) => keys.length > 0)) {
    const stacks = telling.map(({ type, keys }) => [type, ...keys.slice(0, mostFrames)].join("\n"));
    return digest([...new Set(stacks)], 12);
  }
  // A stack that no parser reads still tells two bugs apart, once its values are masked.
  return stackText?.trim() ? digest([...new Set(stackText.split("\n", UNPARSED_LINES).map(maskMessage))], 12) : "";
}

/** The parts that do not come from the message. Only so many of each exception's innermost frames count. */
export function placeOf(
  report: Report,
  mostFrames = Infinity,
  telling = tellingExceptions(report),
): Omit<FingerprintParts, "pattern"> {
  const [culprit] = placesOf(telling);
  const custom = customOf(report, culprit);
  return {
    service: report.service ?? "",
    symbol: stableTypeOf({ type: report.errorType, isSynthetic: report.exceptions[0]?.isSynthetic }),
    location: culprit ? locationOf(culprit) : "",
    stack: signatureOf(report, telling, mostFrames),
    ...(custom && { custom }),
  };
}

/** One outage strikes every transaction, so that counts only where the message could mean anything. */
function placeWithoutStack({ tags: { logger = "", transaction, culprit } }: Report, pattern: string): string {
  const during = isGeneric(pattern) ? (transaction ?? culprit ?? "") : "";
  const path = /\/\S*/.exec(during.replace(/^https?:\/\/[^/]*/, ""))?.[0];
  return [maskMessage(logger), path ? routeOf(path) : maskMessage(during)].filter(Boolean).join(" ");
}

/** Whether the sender or a rule alone decides the issue. */
export function isFullyCustom({ custom }: Pick<FingerprintParts, "custom">): boolean {
  return custom !== undefined && !custom.includes(DEFAULT_PLACEHOLDER);
}

export function fingerprintOf(report: Report): { hash: string; parts: FingerprintParts } {
  const telling = tellingExceptions(report);
  const { service, symbol, location, stack, custom } = placeOf(report, Infinity, telling);
  const pattern = patternOf(report, telling);
  const place = stack ? location : placeWithoutStack(report, pattern);
  const parts = { service, symbol, location: place, pattern, stack, ...(custom && { custom }) };
  // The stack holds the culprit already, and without its file, which comes and goes with debug information.
  const computed = isFullyCustom(parts) ? [] : [service, symbol, withoutUnits(pattern), stack || place];
  return { hash: digest([computed, custom], 32), parts };
}

export function printFingerprint(parts: FingerprintParts): string {
  const { service, symbol, location, pattern, stack, custom } = parts;
  const own = custom ? [`custom ${custom.join(", ")}`] : [];
  if (isFullyCustom(parts)) return own.join("");
  const computed = [service, symbol, location, pattern].map((part) => part || "-");
  return [...computed, ...(stack ? [`stack ${stack}`] : []), ...own].join(" | ");
}
