import { z } from "zod";
import { LIMITS } from "@/lib/limits";
import { levelOf } from "../../level";
import type { Clock } from "../../time/clock";
import { TIME } from "../../time/spellings";
import { type Direction, Literal } from "./literal";
import { setAttribute } from "../known/match";
import { parseTemplate, SKIPPED } from "./syntax";
import type { LineFields, LineFormat } from "../line";

export const templateSchema = z
  .string()
  .max(LIMITS.ruleCharacters, { error: `must have at most ${LIMITS.ruleCharacters} characters`, abort: true })
  .superRefine((text, context) => {
    const parts = parseTemplate(text);
    if ("problem" in parts) context.addIssue({ code: "custom", message: parts.problem });
  });

const WHOLE_TIME = new RegExp(`^(?:${TIME})$`);
const TIME_CHARACTERS = 48;
const TRACE_ID = new RegExp(String.raw`^[\w.:=;/+|-]{0,${LIMITS.idCharacters}}$`);

/** A field, and the literal that ends it on the way to the message. */
interface Step {
  name: string;
  until: Literal;
  /** Only between brackets, quotes or bars can a service of several words be told from the start of a sentence. */
  enclosed: boolean;
}

/** One side of the message, read from the line's edge inwards, so that the message may hold any of the literals. */
interface Side {
  direction: Direction;
  edge: Literal;
  steps: Step[];
}

type Found = LineFields & { attributes: Record<string, string> };

const between = (line: string, from: number, to: number, direction: Direction) =>
  (direction === 1 ? line.slice(from, to) : line.slice(to + 1, from + 1)).trim();

/** A time has blanks and colons of its own, so it runs to the last literal before which it is still a time. */
function endOfTime(line: string, from: number, first: number, until: Literal, direction: Direction) {
  let longest = first;
  let end: number | undefined = first;
  while (end !== undefined) {
    if (WHOLE_TIME.test(between(line, from, end, direction))) longest = end;
    end = until.find(line, until.skip(line, end) ?? end + direction, from + direction * TIME_CHARACTERS);
  }
  return longest;
}

/** Answers whether the value is valid for its field. */
function fill(found: Found, { name, enclosed }: Step, value: string, clock: Clock): boolean {
  switch (name) {
    case "timestamp":
      found.timestamp = value.length > TIME_CHARACTERS ? undefined : clock.read(value);
      return found.timestamp !== undefined;
    case "level":
      found.level = levelOf(value);
      return found.level !== undefined;
    case "service":
      if (value !== "-") found.service = value;
      return value !== "" && value.length <= LIMITS.nameCharacters && (enclosed || !/\s/.test(value));
    case "trace_id":
      if (value !== "" && value !== "-") found.traceId = value;
      return TRACE_ID.test(value);
    default:
      if (name !== SKIPPED) setAttribute(found.attributes, name, value);
      return true;
  }
}

/** Fills in the side's fields, and answers the position of the message's outermost character. */
function readSide(side: Side, line: string, start: number, limit: number, found: Found, clock: Clock) {
  const { direction } = side;
  let position = side.edge.skip(line, start);
  for (const step of side.steps) {
    if (position === undefined) return undefined;
    let end = step.until.find(line, position, limit);
    if (end === undefined) return undefined;
    if (step.name === "timestamp") end = endOfTime(line, position, end, step.until, direction);
    if (!fill(found, step, between(line, position, end, direction), clock)) return undefined;
    position = step.until.skip(line, end);
  }
  return position;
}

/** `fields` and `literals` are in the order in which the side meets them. */
function createSide(fields: string[], literals: string[], direction: Direction): Side {
  const steps = fields.slice(0, fields.indexOf("message")).map((name, index) => ({
    name,
    until: new Literal(literals[index + 1] ?? "", direction),
    enclosed: /[[(<"'|]\s*$/.test(literals[direction === 1 ? index : index + 1] ?? ""),
  }));
  return { direction, edge: new Literal(literals[0] ?? "", direction), steps };
}

/** Makes a format of a template such as `{timestamp} [{level}] {service}: {message}`. Throws if it is not valid. */
export function compileTemplate(text: string): LineFormat {
  const parts = parseTemplate(text);
  if ("problem" in parts) throw new Error(`The template ${parts.problem}`);
  const head = createSide(parts.fields, parts.literals, 1);
  const tail = createSide(parts.fields.toReversed(), parts.literals.toReversed(), -1);
  return (line, clock) => {
    const found: Found = { format: "template", message: "", attributes: {} };
    const first = readSide(head, line, 0, line.length, found, clock);
    if (first === undefined) return undefined;
    const last = readSide(tail, line, Math.max(line.trimEnd().length, first) - 1, first - 1, found, clock);
    if (last === undefined || last < first - 1) return undefined;
    found.message = line.slice(first, last + 1);
    return found;
  };
}
