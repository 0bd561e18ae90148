import { LIMITS, pastLimit } from "@/lib/limits";
import { refuse } from "../mistake";
import type { Plan } from "../plan";
import { type Reading, subPlan } from "./reading";
import { planOf } from "./select";

/** Loaded late, since it takes 30 MB. */
const parser = () => import("libpg-query");

/** PostgreSQL knows only $1. Each `:name` becomes that, padded so that nothing moves. */
async function withNumberedParameters(sql: string) {
  const bytes = Buffer.from(sql);
  const parameters = new Map<number, string>();
  // What cannot be scanned cannot be parsed either, and the parser says where.
  const { tokens } = sql.includes(":")
    ? await (await parser()).scan(sql).catch(() => ({ tokens: [] }))
    : { tokens: [] };
  let depth = 0;
  for (const [index, { text, start, end }] of tokens.entries()) {
    const next = tokens[index + 1];
    depth += text === "[" ? 1 : text === "]" ? -1 : 0;
    // In places[1:n] it is a slice.
    if (depth > 0 && /^(?:[\w)]|")/.test(tokens[index - 1]?.text ?? "")) continue;
    if (text !== ":" || next?.start !== end || !/^[A-Za-z_]\w*$/.test(next.text)) continue;
    parameters.set(start, next.text);
    bytes.write("$1".padEnd(next.end - start), start);
  }
  return { text: bytes.toString(), bytes, parameters };
}

/** By how the text ends where the parser gave up. */
const HINTS: [RegExp, string][] = [
  [/\bin\s+\$1$/i, "For a list, write = ANY(:name)."],
  [/try_cast\s*\([^]*as$/i, "Write try_cast(value, 'type')."],
  [/\)\.\w?$/, "Put the call in brackets: (f(x)).field."],
];

async function statementsOf(text: string) {
  const { loadModule, parse, hasSqlDetails } = await parser();
  // Apart, so that a failure to load is not taken for the query's.
  await loadModule();
  try {
    return (await parse(text)).stmts ?? [];
  } catch (error) {
    if (!hasSqlDetails(error) || /^(?:stack depth|memory exhausted)/.test(error.message))
      return refuse("The query is nested too deeply to be read. Split it with WITH.");
    const at = [...text].slice(0, Math.max(0, error.sqlDetails?.cursorPosition ?? 0)).join("").length;
    const hint = HINTS.find(([before]) => before.test(text.slice(Math.max(0, at - 200), at + 2)))?.[1] ?? "";
    return refuse(
      `This is not valid SQL: ${error.message.replace('"$1"', "the parameter").slice(0, 200)}. ${hint}`.trim(),
      at,
    );
  }
}

/** Parses with PostgreSQL's own parser. Names and types are the checker's to judge. */
export async function planOfSql(sql: string): Promise<Plan> {
  if (sql.length > LIMITS.queryCharacters) throw pastLimit("queryCharacters");
  if (sql.includes("\0")) refuse("SQL cannot hold the character NUL. Take it out.", sql.indexOf("\0"));
  const { text, bytes, parameters } = await withNumberedParameters(sql);
  const isAscii = bytes.length === text.length;
  const at: Reading["at"] = ({ location = 0 }) =>
    location < 0 ? undefined : isAscii ? location : bytes.toString("utf8", 0, location).length;

  const [first, second] = text.trim() ? await statementsOf(text) : [];
  if (!first) refuse("The query is empty. Try: select * from issues", 0);
  if (second) refuse("One statement runs at a time. Take this one out.", at({ location: second.stmt_location }));
  const start = at({ location: first.stmt_location });
  if (first.stmt && "ExplainStmt" in first.stmt) refuse("Leave out EXPLAIN, and give the query to `explain`.", start);
  return subPlan(first.stmt, { at, parameters, windows: [], planOf }, start);
}
