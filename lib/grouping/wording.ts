import type { Report } from "@/lib/formats/event";
import { codesIn } from "./codes";
import type { TellingException } from "./exceptions";
import { maskMessage } from "./mask";

/** The slots of printf, of Python's and SLF4J's formats, and of Serilog's. */
const SLOT = /%(?:\(\w+\)|\d\$)?[-+#0]?\d{0,3}(?:\.\d)?[sdifrvqxo@]|\{[@$]?[\w.]{0,40}(?:[:!,][^{}]{1,20})?\}/g;
const EMPTY_WORDS = new Set(
  (
    "a an the of to in on at for with was is has be not no could unable cannot please try again later while after ms s " +
    "error errors exception failed failure fail fatal unexpected unknown unhandled uncaught internal server occurred " +
    "something went wrong request operation task job call processing process script invalid bad found timeout timed " +
    "out null undefined nil none object assertion"
  ).split(" "),
);

/** Whether any failure anywhere might say this: "Something went wrong", "Error: <*>". */
export function isGeneric(pattern: string): boolean {
  const words =
    pattern
      .replace(/<[a-z*]+>/g, " ")
      .toLowerCase()
      .match(/\p{L}+/gu) ?? [];
  return words.every((word) => EMPTY_WORDS.has(word));
}

/** Adds the codes of another text that the pattern lacks, since a 401 and a 503 are different problems. */
function withCodesOf(other: string, pattern: string): string {
  const held = codesIn(pattern);
  const missing = codesIn(other).filter((code) => !held.includes(code));
  return missing.length > 0 ? `${pattern} (${missing.map((code) => `error code ${code}`).join(", ")})` : pattern;
}

/** The pattern of an event's own message. Its template knows better than any mask which parts are values. */
export function ownPatternOf(report: Report, raised: TellingException | undefined): string {
  const { message, messageTemplate } = report;
  const formatted = raised?.exception.message === message ? raised.pattern : maskMessage(message);
  if (!messageTemplate) return formatted;
  const template = maskMessage(messageTemplate.replace(SLOT, "<*>"));
  return isGeneric(template) ? formatted : withCodesOf(formatted, template);
}

export const headingOf = ({ type, pattern }: Pick<TellingException, "type" | "pattern">) =>
  [type, pattern].filter(Boolean).join(": ");

/** The root causes that lie behind the raised exception. */
export const causesOf = (telling: TellingException[]) => telling.slice(0, -1).filter(({ isRoot }) => isRoot);

/** The event's own pattern, then what it does not already say of its root causes. */
export function patternOf(report: Report, telling: TellingException[]): string {
  const own = ownPatternOf(report, telling.at(-1));
  if (telling.length < 2) return own;
  const untold = causesOf(telling).filter(({ pattern }) => !own.includes(pattern));
  const whole = [own, [...new Set(untold.map(headingOf))].join(" + ")].filter(Boolean).join(": ");
  return withCodesOf(
    telling
      .slice(0, -1)
      .map(({ pattern }) => pattern)
      .join("\n"),
    whole,
  );
}
