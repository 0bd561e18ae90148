import { distance } from "fastest-levenshtein";
import { AppError, isAppError } from "@/lib/errors";
import { doubleQuoted, shorten } from "@/lib/text";

/** What is wrong with a query. `located` says where. */
export class PlanMistake extends AppError {
  constructor(
    readonly advice: string,
    readonly at?: number,
    /** The right name. */
    readonly suggestion?: string,
    /** For a plan that has no SQL: "step 2 (filter)". */
    readonly step?: string,
  ) {
    super("invalid_input", step ? `In ${step}: ${advice}` : advice);
  }
}

export const isPlanMistake = (error: unknown): error is PlanMistake => isAppError(error) && "advice" in error;

export function refuse(advice: string, at?: number): never {
  throw new PlanMistake(advice, at);
}

export const quoted = (name: string) => JSON.stringify(shorten(name, 80));

/** Only what is near enough to be a slip, or a part of a longer name: a far guess would mislead. */
function nearest(given: string, names: readonly string[]): string | undefined {
  const wanted = given.toLowerCase().slice(0, 200);
  const letters = (text: string) => [...text].sort().join("");
  function gapTo(name: string): number {
    if (wanted === `un${name}`) return Infinity;
    if (letters(name) === letters(wanted)) return Math.min(1, distance(wanted, name));
    const isPart = name.split(/[_/]/).includes(wanted) || (wanted.length > 3 && name.startsWith(wanted));
    return Math.min(distance(wanted, name), isPart ? 1 : Infinity);
  }
  const [best] = names.map((name) => ({ name, gap: gapTo(name.toLowerCase()) })).sort((a, b) => a.gap - b.gap);
  return best && best.gap <= Math.max(1, Math.min(3, wanted.length / 3)) ? best.name : undefined;
}

const MOST_LISTED = 40;

/** @param otherwise What to say where no name is near, and they are too many to list. */
export function refuseName(noun: string, given: string, names: readonly string[], at?: number, otherwise = ""): never {
  const known = [...new Set(names)];
  const suggestion = nearest(given, known);
  const listed = known.length > 0 && known.length <= MOST_LISTED ? `There are: ${known.join(", ")}. ` : "";
  const help = suggestion ? `Did you mean ${quoted(suggestion)}?` : listed + otherwise;
  throw new PlanMistake(`There is no ${noun} ${quoted(given)}. ${help}`.trim(), at, suggestion);
}

export function refuseChoice(given: string, choices: readonly string[], at?: number): never {
  throw new PlanMistake(`${quoted(given)} is not one of ${choices.join(", ")}.`, at, nearest(given, choices));
}

const NAME = String.raw`(?:"(?:[^"]|"")*"|[\p{L}\p{N}_$]+)`;
const TOKEN = new RegExp(String.raw`(${NAME}\s*\.\s*)?(?:${NAME}|'(?:[^']|'')*'|:\w+|[-+*/<>=~!|%^#:]+|\S)`, "uy");

/** A mistake as an editor shows it: the stretch of the SQL, and what would mend it. */
export function located({ advice, message, at, suggestion }: PlanMistake, sql: string | undefined) {
  if (sql === undefined || at === undefined)
    return { message: sql ? advice : message, start: 0, end: sql?.length ?? 0 };
  TOKEN.lastIndex = at;
  const [token = "", qualifier = ""] = TOKEN.exec(sql) ?? [];
  const lines = sql.slice(0, at).split("\n");
  const place = `Line ${lines.length}, column ${(lines.at(-1)?.length ?? 0) + 1}`;
  const found = { message: `${place}: ${advice}`, start: at, end: at + token.length };
  if (suggestion === undefined) return found;
  if (token.startsWith("'")) return { ...found, suggestion: `'${suggestion.replaceAll("'", "''")}'` };
  const name = /^[a-z_][a-z\d_]*$/.test(suggestion) ? suggestion : doubleQuoted(suggestion);
  const isQualifier = advice.startsWith("There is no table");
  if (qualifier && isQualifier) return { ...found, end: at + qualifier.search(/\s*\.\s*$/), suggestion: name };
  return { ...found, start: at + qualifier.length, suggestion: name };
}
