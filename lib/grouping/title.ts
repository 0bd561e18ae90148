import type { Report } from "@/lib/formats/event";
import { shorten } from "@/lib/text";
import { frameName, tellingFrames } from "./frames";
import { maskMessage } from "./mask";

export const TITLE_CHARACTERS = 160;
const PLACES = 8;
/** What is left of a message such as "IOException in Disk.read" without its type. */
const PLACE = /^(?:in|below) [\w$]+\./;

/** "java.io.IOException" is "IOException": one sender includes the package and another does not. */
export function shortTypeName(type: string): string {
  return type.replace(/^(?:[a-z_]\w*\.)+(?=[A-Z])/, "");
}

/** The masked message without a leading repeat of the type, as in "IOException: IOException in Disk.read". */
export function patternBesideType({ errorType, message }: Pick<Report, "errorType" | "message">): string {
  const pattern = maskMessage(message);
  const repeat = [errorType, shortTypeName(errorType)].find((type) => type && pattern.split(/[ :]/, 1)[0] === type);
  return repeat ? pattern.slice(repeat.length).replace(/^[ :]+/, "") : pattern;
}

/** An issue's title, and the names of its innermost telling frames, the culprit first. */
export function describe(report: Report): { title: string; places: string[] } {
  const places = tellingFrames(report.exceptions.flatMap(({ frames }) => frames))
    .slice(0, PLACES)
    .map(frameName);
  const [culprit] = places;
  const type = shortTypeName(report.errorType);
  const pattern = patternBesideType(report);
  // Without a message, the place is all that tells one error of a type from another.
  const place = pattern ? PLACE.exec(pattern)?.input : culprit && `in ${culprit}`;
  const title = place ? `${type || "Error"} ${place}` : [type, pattern].filter(Boolean).join(": ");
  return { title: shorten(title || "Error without a message", TITLE_CHARACTERS), places };
}
