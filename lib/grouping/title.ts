import type { Report } from "@/lib/formats/event";
import { shorten } from "@/lib/text";
import { placesOf, shortTypeName, stableTypeOf, tellingExceptions } from "./exceptions";
import { frameName } from "./frames";
import { maskMessage } from "./mask";
import { causesOf, headingOf, isGeneric, ownPatternOf } from "./wording";

export { shortTypeName };

export const TITLE_CHARACTERS = 160;
const PLACES = 8;
/** What is left of a message such as "IOException in Disk.read" without its type. */
const PLACE = /^(?:in|below) [\w$]+\./;

/** Without a leading repeat of the type, as in "IOException: IOException in Disk.read". */
function withoutType(errorType: string, pattern: string): string {
  const repeat = [errorType, shortTypeName(errorType)].find((type) => type && pattern.split(/[ :]/, 1)[0] === type);
  return repeat ? pattern.slice(repeat.length).replace(/^[ :]+/, "") : pattern;
}

export function patternBesideType({ errorType, message }: Pick<Report, "errorType" | "message">): string {
  return withoutType(errorType, maskMessage(message));
}

/** Without a message, the place is all that tells one error of a type from another. */
function headingAt(type: string, pattern: string, culprit: string | undefined): string {
  const place = pattern ? PLACE.exec(pattern)?.input : culprit && `in ${culprit}`;
  return place ? `${type || "Error"} ${place}` : headingOf({ type, pattern });
}

/** An issue's title, which begins with the root cause, and the names of its most telling frames, the culprit first. */
export function describe(report: Report): { title: string; places: string[] } {
  const telling = tellingExceptions(report);
  const places = placesOf(telling).slice(0, PLACES).map(frameName);
  const type = stableTypeOf({ type: report.errorType, isSynthetic: report.exceptions[0]?.isSynthetic });
  const pattern = withoutType(report.errorType, ownPatternOf(report, telling.at(-1)));
  const [root, ...others] = causesOf(telling);
  let title = headingAt(type, pattern, places[0]);
  if (root) {
    const addsNothing = isGeneric(pattern) || pattern.includes(root.pattern || root.type);
    const wrapper = headingOf({
      type: addsNothing && type === root.type ? "" : type,
      pattern: addsNothing ? "" : pattern,
    });
    const notes = [others.length > 0 && `and ${others.length} more`, wrapper && `raised as ${wrapper}`].filter(Boolean);
    title = headingAt(root.type, withoutType(root.exception.type, root.pattern), places[0]);
    if (notes.length > 0) title += ` (${notes.join(", ")})`;
  }
  return { title: shorten(title || "Error without a message", TITLE_CHARACTERS), places };
}
