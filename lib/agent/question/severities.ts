import { SEVERITIES, type Severity } from "@/lib/grouping/severity";

/** At most one of `only` and `floor`. With neither, the question leaves it open. */
export interface Severities {
  only?: Severity;
  floor?: Severity;
  /** Whether it said "above warn", which the answer has to explain. */
  saidAbove?: boolean;
}

const NAME = "(errors?|warn(?:ings?)?|info)";
const ABOVE = new RegExp(
  String.raw`(?:\b(?:above|over|(?:worse|higher) than) |> ?)(?:level |severity )?${NAME}\b`,
  "i",
);
const AT_LEAST = new RegExp(
  String.raw`(?:\b(?:at least|at or above|including|down to) |>= ?)${NAME}\b|\b${NAME}(?:\+|(?: level)? (?:and|or) (?:above|higher|worse|up)\b)`,
  "i",
);
const WITHOUT = /\b(?:without|except|excluding|ignoring|no|not) (warn(?:ings?)?|info)\b/i;
const ALL = /\b(?:all|any|every) (?:severit(?:y|ies)|levels?)\b/i;
/** "Info on the checkout" names no severity. */
const NAMED = new RegExp(String.raw`\b${NAME}\b(?<!info(?= (?:on|about)\b))(?: or\b)?`, "gi");

const severityNamed = (word = "") => SEVERITIES.find((severity) => word.toLowerCase().startsWith(severity));

export function severitiesOf(question: string): Severities {
  const [atLeast, above, without] = [AT_LEAST, ABOVE, WITHOUT].map((pattern) =>
    severityNamed(pattern.exec(question)?.slice(1).find(Boolean)),
  );
  if (without) return without === "warn" ? { only: "error" } : { floor: "warn" };
  if (atLeast ?? above) return { floor: atLeast ?? above, saidAbove: !atLeast };
  if (ALL.test(question)) return { floor: "info" };
  const words = question.match(NAMED) ?? [];
  const [lowest, another] = SEVERITIES.filter((severity) => words.some((word) => severityNamed(word) === severity));
  return another ? { floor: lowest } : { only: lowest };
}

export function withoutSeverity(question: string): string {
  return [WITHOUT, AT_LEAST, ABOVE, ALL, NAMED].reduce((text, pattern) => text.replace(pattern, ""), question);
}
