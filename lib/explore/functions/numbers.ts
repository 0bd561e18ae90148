import { NUMBER_KINDS } from "@/lib/plan/types";
import { type Definition, native, type Signature } from "./define";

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
  real("trunc", "Rounded towards zero"),
  real("sign", "-1, 0 or 1"),
  real("sqrt", "Its square root"),
  real("ln", "Its natural logarithm"),
  real("log", "Its logarithm to base 10", ["log10"]),
  real("exp", "e to its power"),
  native(
    "power(a, b)",
    "a to the power of b; also a ^ b",
    [
      ["integer, integer -> double", "power($1::float8, $2::float8)"],
      "decimal, decimal -> decimal",
      "double, double -> double",
    ],
    { names: ["power", "^"] },
  ),
  native("width_bucket(number, low, high, buckets)", "Its bucket in a histogram, from 1", [
    "double, double, double, integer -> integer",
  ]),
];
