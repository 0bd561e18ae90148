import { refuse } from "@/lib/plan/mistake";
import { arrayOf, type DataType, isText, structOf } from "@/lib/plan/types";
import { asJson } from "../check/cast";
import { definite } from "../check/coerce";
import { call, placesOf, type Term } from "../planner/term";
import { exploded, partOf, textOfPart } from "./collections";
import {
  argument,
  ask,
  counted,
  define,
  type Definition,
  fixedText,
  JSON_TYPE,
  native,
  STRING,
  type Use,
} from "./define";

/** PostgreSQL has most of these under two names. */
const both = (name: string) => [`jsonb_${name}`, `json_${name}`];

/** JSON of another form has no parts, where PostgreSQL would fail. */
const partsOf = (form: string, cell: string, parts: string) =>
  `ARRAY(SELECT ${cell} FROM coalesce($1) whole, ${parts}(CASE WHEN jsonb_typeof(whole) = '${form}' THEN whole END) part)`;

function rowsOf(name: string, description: string, item: DataType, template: string): Definition {
  const make = (use: Use) =>
    exploded(call(template, arrayOf(item), argument(use, counted(use, 1)[0], JSON_TYPE, "argument")));
  return define(`jsonb_${name}(json)`, description, make, { kind: "set", names: both(name) });
}

const KEYS = partsOf("object", "part", "jsonb_object_keys");

const built = (name: string, args: Term[]) =>
  call(`jsonb_build_${name}(${placesOf(args).join(", ")})`, JSON_TYPE, ...args.map(definite));

function buildObject(use: Use): Term {
  if (use.args.length % 2 === 1) refuse(`${use.name} takes a value after each key.`, use.at);
  return built(
    "object",
    counted(use, 0, 100).map((arg, index) => (index % 2 === 0 ? argument(use, arg, STRING, "key") : arg)),
  );
}

function jq(use: Use): Term {
  const [given, program] = counted(use, 2);
  const json = isText(given.type) ? argument(use, given, JSON_TYPE, "input") : asJson(definite(given));
  const text = fixedText(use, program, "program") || ".";
  use.checking.programs.push({ text, at: program.at });
  return ask({ by: "thread", name: "jq", option: text }, arrayOf(JSON_TYPE), json);
}

export const JSON_FUNCTIONS: Definition[] = [
  define("json -> 'key'", "A key's value, or an item counted from 0, as JSON", partOf, { names: ["->"] }),
  define("json ->> 'key'", "The same as text", textOfPart, { names: ["->>"] }),
  native("json #> '{a,0}'", "What is at a path, as JSON", [["json, array<string> -> json", "($1 #> $2)"]], {
    names: ["#>"],
  }),
  native("json #>> '{a,0}'", "The same as text", [["json, array<string> -> string", "($1 #>> $2)"]], {
    names: ["#>>"],
  }),
  native("json ? 'key'", "Has the key", [["json, string -> boolean", "jsonb_exists($1, $2)"]], { names: ["?"] }),
  native("json_typeof(json)", "object, array, string, number, boolean or null", ["json -> string"], {
    names: both("typeof"),
  }),
  native("json_text(json)", "As text, but a string without its quotes", [["json -> string", "($1 #>> '{}')"]]),
  native("json_keys(json)", "The keys of an object", [["json -> array<string>", KEYS]]),
  native("jsonb_pretty(json)", "As indented text", ["json -> string"]),
  define("to_json(value)", "Any value as JSON, or a table's row", (use) => asJson(definite(counted(use, 1)[0])), {
    names: ["to_json", "to_jsonb", "row_to_json"],
  }),
  define("jsonb_build_object('key', value, …)", "An object", buildObject, { names: both("build_object") }),
  define("jsonb_build_array(a, b, …)", "An array of any values", (use) => built("array", counted(use, 0, 100)), {
    names: both("build_array"),
  }),
  rowsOf(
    "array_elements",
    "A row for each item, as value",
    JSON_TYPE,
    partsOf("array", "part", "jsonb_array_elements"),
  ),
  rowsOf("array_elements_text", "The same as text", STRING, partsOf("array", "part", "jsonb_array_elements_text")),
  rowsOf("object_keys", "A row for each key", STRING, KEYS),
  rowsOf(
    "each",
    "A row for each key and value",
    structOf({ key: STRING, value: JSON_TYPE }),
    partsOf("object", "to_jsonb(part)", "jsonb_each"),
  ),
  rowsOf(
    "each_text",
    "The same with values as text",
    structOf({ key: STRING, value: STRING }),
    partsOf("object", "to_jsonb(part)", "jsonb_each_text"),
  ),
  define("jq(json, 'program')", "An array of all that the program puts out", jq),
];
