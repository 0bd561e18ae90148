import { distance } from "fastest-levenshtein";
import { AppError, isAppError } from "@/lib/errors";
import { shorten } from "@/lib/text";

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

function nearest(given: string, names: readonly string[]): string | undefined {
  const wanted = given.toLowerCase().slice(0, 200);
  const gapTo = (name: string) =>
    Math.min(distance(wanted, name.toLowerCase()), wanted.length > 1 && name.includes(wanted) ? 2.5 : Infinity);
  const [best] = names.map((name) => ({ name, gap: gapTo(name) })).sort((a, b) => a.gap - b.gap);
  return best && best.gap <= Math.max(2.5, wanted.length / 2) ? best.name : undefined;
}

const MOST_LISTED = 30;

export function refuseName(noun: string, given: string, names: readonly string[], at?: number): never {
  const known = [...new Set(names)];
  const suggestion = nearest(given, known);
  const listed = known.length > MOST_LISTED ? "describe_tables and describe_functions list them" : known.join(", ");
  const help = suggestion ? `Did you mean ${quoted(suggestion)}?` : listed && `There are: ${listed}.`;
  throw new PlanMistake(`There is no ${noun} ${quoted(given)}. ${help}`.trim(), at, suggestion);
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
  const name = /^[a-z_][a-z\d_]*$/.test(suggestion) ? suggestion : `"${suggestion.replaceAll('"', '""')}"`;
  const isQualifier = advice.startsWith("There is no table");
  if (qualifier && isQualifier) return { ...found, end: at + qualifier.search(/\s*\.\s*$/), suggestion: name };
  return { ...found, start: at + qualifier.length, suggestion: name };
}
