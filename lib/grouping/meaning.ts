import type { Frame, Report } from "@/lib/formats/event";
import { parseStack } from "@/lib/formats/stacks/parse";
import { oneLine, shorten } from "@/lib/text";
import type { FingerprintParts } from "./fingerprint";
import { frameName, tellingFrames } from "./frames";
import type { Severity } from "./severity";
import { patternBesideType, shortTypeName } from "./title";

const MEANINGFUL_FRAMES = 10;
const PATTERN_CHARACTERS = 200;
const QUERY_CHARACTERS = 1000;

/** The model knows words, not identifiers: "NumberFormatException" means more to it as "Number Format Exception". */
export function words(text: string): string {
  return oneLine(
    text.replace(/<[a-z]+>/g, " ").replace(/(?<=[a-z\d])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])|[^\p{L}\p{M}\p{N}]+/gu, " "),
  );
}

/** The frame that threw, then the application's. The framework below them is the same under every error. */
function meaningfulFrames(frames: Frame[]): Frame[] {
  const thrower = frames.filter((frame) => frame.function).slice(0, 1);
  return [...new Set([...thrower, ...tellingFrames(frames)])].slice(0, MEANINGFUL_FRAMES);
}

/** The text that stands for an error in search and clustering: type, message, and the ten most meaningful frames. */
export function meaningOf(report: Pick<Report, "errorType" | "message" | "exceptions">): string {
  const [raised, ...causes] = report.exceptions;
  const root = causes.at(-1);
  const headings = [report, ...(root ? [{ errorType: root.type, message: root.message }] : [])].map((error) =>
    words(`${shortTypeName(error.errorType)} ${shorten(patternBesideType(error), PATTERN_CHARACTERS)}`),
  );
  const frames = meaningfulFrames([raised, root].flatMap((exception) => exception?.frames ?? [])).map((frame) =>
    words(frameName(frame).replace(/\.\w+\)$/, "")),
  );
  // Each word once: frames repeat their class and file, which costs time and drowns the message.
  const places = [...new Set(frames.join(" ").toLowerCase().split(" "))].join(" ");
  return [...new Set(headings), places].filter(Boolean).join(". ");
}

/** The text that stands for a log issue: its pattern, with its service and severity. */
export function meaningOfLog({ service, symbol, location, pattern }: FingerprintParts, severity: Severity): string {
  const wording = words(shorten(pattern, PATTERN_CHARACTERS));
  return [wording, words(`${symbol} ${location.replace(/\.\w+#/, " ")}`), words(`${service} ${severity}`)]
    .filter(Boolean)
    .join(". ");
}

/** A search in the same terms as what it searches. A pasted stack is read as an error. */
export function meaningOfQuery(query: string): string {
  const exceptions = parseStack(query)?.exceptions ?? [];
  const [raised] = exceptions;
  if (raised) return meaningOf({ errorType: raised.type, message: raised.message, exceptions });
  return words(shorten(query, QUERY_CHARACTERS));
}
