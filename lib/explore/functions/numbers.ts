import { NUMBER_KINDS } from "@/lib/plan/types";
import { constant, newId, term } from "../planner/term";
import { counted, define, type Definition, DOUBLE, native, type Signature, STRING } from "./define";

/** As in PostgreSQL, decimals stay exact and all others work in doubles. */
const ofReals = (name: string): Signature[] => [
  ["integer -> double", `${name}($1::float8)`],
  "decimal -> decimal",
  "double -> double",
];

const real = (name: string, description: string, others: string[] = []) =>
  native(`${name}(number)`, description, ofReals(name), { names: [name, ...others] });

export const NUMBERS: Definition[] = [
  native(
    "abs(number)",
    "Without its sign",
    NUMBER_KINDS.map((kind): Signature => [`${kind} -> ${kind}`, "abs($1)"]),
  ),
  native("round(number, places?)", "To the nearest whole number, or so many places", [
    ...ofReals("round"),
    ["decimal, integer -> decimal", "round($1, $2::int)"],
    ["double, integer -> decimal", "round($1::numeric, $2::int)"],
  ]),
  real("floor", "Rounded down"),
  real("ceil", "Rounded up", ["ceiling"]),
  native("trunc(number, places?)", "Rounded towards zero", [
    ...ofReals("trunc"),
    ["decimal, integer -> decimal", "trunc($1, $2::int)"],
    ["double, integer -> decimal", "trunc($1::numeric, $2::int)"],
  ]),
  real("sign", "-1, 0 or 1"),
  real("sqrt", "Its square root"),
  real("ln", "Its natural logarithm"),
  native(
    "log(base?, number)",
    "Its logarithm, by default to base 10",
    [...ofReals("log"), "decimal, decimal -> decimal"],
    { names: ["log", "log10"] },
  ),
  real("exp", "e to its power"),
  native(
    "power(a, b)",
    "a to the power of b; also a ^ b",
    [
      ["integer, integer -> double", "power($1::float8, $2::float8)"],
      "decimal, decimal -> decimal",
      "double, double -> double",
    ],
    { names: ["power", "pow", "^"] },
  ),
  // As a window, it is worked out once for each row, however often its column is read.
  define("random()", "From 0 to 1", (use) =>
    term({ kind: "window", template: "random()" }, DOUBLE, [...counted(use, 0), constant(newId(), STRING)]),
  ),
  native("width_bucket(number, low, high, buckets)", "Its bucket in a histogram, from 1", [
    "decimal, decimal, decimal, integer -> integer",
    "double, double, double, integer -> integer",
  ]),
];
