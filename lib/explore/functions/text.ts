import { refuse } from "@/lib/plan/mistake";
import { arrayOf, isText } from "@/lib/plan/types";
import { cast } from "../check/cast";
import { definite, described, isLoose, met } from "../check/coerce";
import { call, constant, placesOf, type Term } from "../planner/term";
import { withItem } from "./arrays";
import { exploded } from "./collections";
import { argument, ask, counted, define, type Definition, DOUBLE, JSON_TYPE, native, STRING, type Use } from "./define";

const asText = (value: Term) => cast(definite(value), STRING);
const test = (usage: string, description: string, template: string, name?: string) =>
  native(usage, description, [["string, string -> boolean", template]], name ? { names: [name] } : {});

function concatenation(use: Use): Term {
  const [left, right] = counted(use, 2);
  if ([left, right].every((side) => side.type.kind === "json" || isLoose(side)) && !(isLoose(left) && isLoose(right)))
    return call("($1 || $2)", JSON_TYPE, ...[left, right].map((side) => argument(use, side, JSON_TYPE, "operand")));
  if (left.type.kind === "array" && right.type.kind !== "array" && !isLoose(right)) {
    const [array, item] = withItem(use, left, right);
    return call("($1 || $2)", array.type, array, item);
  }
  if ([left, right].some((side) => side.type.kind === "array" && !isLoose(side))) {
    const arrays = met([left, right], "||", use.at, "values");
    return call("($1 || $2)", arrays[0]?.type ?? STRING, ...arrays);
  }
  if (!isText(left.type) && !isText(right.type))
    refuse(
      `|| joins texts or arrays, and not ${described(left)} with ${described(right)}. Cast one to a string.`,
      use.at,
    );
  return call("($1 || $2)", STRING, asText(left), asText(right));
}

/** As PostgreSQL prints them, which for a boolean is not what a cast gives. */
function joinedText(use: Use, least: number): Term {
  const args = counted(use, least, 100).map((arg) => (arg.type.kind === "boolean" ? arg : asText(arg)));
  return call(`${use.name}(${placesOf(args).join(", ")})`, STRING, ...args);
}

/**
 * PostgreSQL fails on a lone backslash at the end only once a text has matched up to it, and its planner tries
 * patterns on samples of every project's rows. So it is never given one, and such a backslash stands for itself.
 */
function like(name: "like" | "ilike", description: string): Definition {
  const operator = name.toUpperCase();
  const usage = `text ${operator} pattern`;
  const plainly = test(usage, description, `($1 ${operator} $2)`, name);
  const mended = String.raw`regexp_replace($2, '^((?:[^\\]|\\.)*)\\\Z', '\1\\\\')`;
  const warily = test(usage, description, `($1 ${operator} ${mended})`, name);
  const isSafe = (pattern?: Term) =>
    pattern?.kind === "value" && typeof pattern.value === "string" && !pattern.value.endsWith("\\");
  return { ...plainly, make: (use) => (isSafe(use.args[1]) ? plainly : warily).make(use) };
}

function rowsOf(usage: string, split: string): Definition {
  const { make, ...definition } = native(usage, "A row for each part", [
    ["string, string -> array<string>", `${split}($1, $2)`],
  ]);
  return { ...definition, kind: "set", make: (use) => exploded(make(use)) };
}

const fuzzy = (name: "fuzzy_ratio" | "fuzzy_token_sort_ratio" | "fuzzy_token_set_ratio", description: string) =>
  define(`${name}(a, b)`, description, (use) =>
    ask({ by: "thread", name }, DOUBLE, ...counted(use, 2).map((arg) => argument(use, arg, STRING, "text"))),
  );

export const TEXT: Definition[] = [
  define("a || b", "Texts or arrays, one after the other; JSON, merged", concatenation, { names: ["||"] }),
  like("like", "% stands for any text, and _ for one character"),
  like("ilike", "The same in any letter case"),
  test("text ~ pattern", "Matches a regular expression of PostgreSQL's", "($1 ~ $2)", "~"),
  test("text ~* pattern", "The same in any letter case", "($1 ~* $2)", "~*"),
  test("contains(text, part)", "Holds the part", "(strpos($1, $2) > 0)"),
  native("contains_any(text, parts)", "Holds one of an array of parts", [
    [
      "string, array<string> -> boolean",
      "coalesce((SELECT bool_or(strpos($1, part) > 0) FROM unnest($2) part), nullif(cardinality($2) > 0, true))",
    ],
  ]),
  test("starts_with(text, start)", "Begins with it", "starts_with($1, $2)"),
  test("ends_with(text, end)", "Ends with it", "starts_with(reverse($1), reverse($2))"),
  native("regexp_like(text, pattern, flags?)", "Matches; the flag i ignores case", [
    "string, string, string? -> boolean",
  ]),
  native("regexp_extract(text, pattern, group?)", "The first match, or a group of it; null without one", [
    ["string, string -> string", "regexp_substr($1, $2)"],
    ["string, string, integer -> string", "regexp_substr($1, $2, 1, 1, '', $3::int)"],
  ]),
  native("regexp_match(text, pattern, flags?)", "The groups of the first match", [
    "string, string, string? -> array<string>",
  ]),
  define(
    "regexp_matches(text, pattern, flags?)",
    "A row of groups for the first match, or with the flag g for each",
    (use) => {
      const args = [...counted(use, 2, 3), constant("", STRING)]
        .slice(0, 3)
        .map((arg) => argument(use, arg, STRING, "argument"));
      return exploded(call("ARRAY(SELECT to_jsonb(regexp_matches($1, $2, $3)))", arrayOf(arrayOf(STRING)), ...args));
    },
    { kind: "set" },
  ),
  native("regexp_substr(text, pattern)", "The first match", ["string, string -> string"]),
  native("regexp_count(text, pattern)", "How many matches", ["string, string -> integer"]),
  native("regexp_replace(text, pattern, new, flags?)", "Replaces the first match, or with the flag g all", [
    "string, string, string, string? -> string",
  ]),
  native("regexp_split_to_array(text, pattern)", "The parts between matches", ["string, string -> array<string>"]),
  rowsOf("regexp_split_to_table(text, pattern)", "regexp_split_to_array"),
  rowsOf("string_to_table(text, separator)", "string_to_array"),
  native("text SIMILAR TO pattern", "SQL's own kind of regular expression", ["string, string? -> string"], {
    names: ["similar_to_escape"],
  }),
  native(
    "text LIKE pattern ESCAPE '!'",
    "With another character in place of the backslash",
    ["string, string -> string"],
    { names: ["like_escape"] },
  ),
  native("lower(text)", "In lower case", ["string -> string"]),
  native("upper(text)", "In upper case", ["string -> string"]),
  native("initcap(text)", "Each word with a capital", ["string -> string"]),
  native("length(text)", "How many characters", ["string -> integer"], { names: ["length", "char_length"] }),
  native("octet_length(text)", "How many bytes", ["string -> integer"]),
  native(
    "trim(text, characters?)",
    "Without spaces, or those characters, at both ends",
    ["string, string? -> string"],
    { names: ["btrim", "trim"] },
  ),
  native("ltrim(text, characters?)", "The same at its start", ["string, string? -> string"]),
  native("rtrim(text, characters?)", "The same at its end", ["string, string? -> string"]),
  native("left(text, count)", "Its first characters", ["string, integer -> string"]),
  native("right(text, count)", "Its last characters", ["string, integer -> string"]),
  native(
    "substring(text, start, count?)",
    "A part, counted from 1. With a pattern for start, its first group.",
    ["string, integer, integer? -> string", "string, string -> string"],
    { names: ["substring", "substr"] },
  ),
  native("strpos(text, part)", "Where the part begins, or 0", ["string, string -> integer"], {
    names: ["strpos", "position"],
  }),
  native("replace(text, old, new)", "Replaces every occurrence", ["string, string, string -> string"]),
  native("split_part(text, separator, number)", "One part, counted from 1, or from -1 at the end", [
    "string, string, integer -> string",
  ]),
  native("string_to_array(text, separator)", "All the parts", ["string, string -> array<string>"]),
  native("lpad(text, length, fill?)", "Filled up at its start", ["string, integer, string? -> string"]),
  native("rpad(text, length, fill?)", "Filled up at its end", ["string, integer, string? -> string"]),
  native("reverse(text)", "Backwards", ["string -> string"]),
  native("repeat(text, count)", "So many times", ["string, integer -> string"]),
  native("translate(text, from, to)", "With each character of one text for that of the other", [
    "string, string, string -> string",
  ]),
  native("chr(code)", "The character of a code point", ["integer -> string"]),
  define("format('%s: %s', a, b, …)", "With values put in", (use) => {
    argument(use, counted(use, 1, 100)[0], STRING, "format");
    return joinedText(use, 1);
  }),
  native("md5(text)", "Its hash", ["string -> string"]),
  define("concat(a, b, …)", "As text, one after the other, without nulls", (use) => joinedText(use, 1)),
  define("concat_ws(separator, a, b, …)", "The same with a separator", (use) => {
    argument(use, counted(use, 2, 100)[0], STRING, "separator");
    return joinedText(use, 2);
  }),
  fuzzy("fuzzy_ratio", "From 0 to 100: the share of the longer text that needs no edit"),
  fuzzy("fuzzy_token_sort_ratio", "The same for their words, sorted and in lower case"),
  fuzzy("fuzzy_token_set_ratio", "The same, but 100 where one has all the words of the other"),
];
