import type { Level } from "./event";

const WORDS: Record<Level, string> = {
  debug: "debug trace verbose finest finer fine silly dbg trc vrb debu dbug trce",
  info: "information informational info notice inf",
  warn: "warning warn wrn",
  error: "error severe erro err",
  fatal: "fatal critical crit panic dpanic emergency emerg alert ftl fata",
};
/** Levels where a field is known to hold one, but too common to be taken for one elsewhere. */
const ONLY_IN_A_FIELD: Record<Level, string> = {
  debug: "d t v 10",
  info: "i n log ok note system config http 20",
  warn: "w 30",
  error: "e fail failure exception 40",
  fatal: "f c 50",
};

const LEVEL_BY_NAME = new Map(
  [WORDS, ONLY_IN_A_FIELD].flatMap((table) =>
    Object.entries(table).flatMap(([level, names]) => names.split(" ").map((name) => [name, level as Level] as const)),
  ),
);

export function levelOf(name: string): Level | undefined {
  return LEVEL_BY_NAME.get(name.toLowerCase());
}

/** The source of an expression for a level's name in lower, upper or title case. It has no groups, and the lookahead makes it quick to compile. */
export const LEVEL = `(?=(?:${Object.values(WORDS)
  .flatMap((names) => names.split(" "))
  .flatMap((name) => [name.toUpperCase(), name, name.charAt(0).toUpperCase() + name.slice(1)])
  .join("|")})(?![A-Za-z]))[A-Za-z]+(?![A-Za-z])`;
