import { refuse, refuseName } from "@/lib/plan/mistake";
import { type DataType, parseType, plain, type Value } from "@/lib/plan/types";
import { plural } from "@/lib/text";
import { aType, coerced, definite, described, expected, fits, isLoose } from "../check/coerce";
import type { Checking } from "../check/context";
import { call, type Term, term } from "../planner/term";
import type { Work } from "../planner/work";

export interface OverRows {
  /** Without an order of its own, it takes that of its input. */
  isOrdered?: boolean;
  withinGroup?: Term;
  /** A FILTER of its own. */
  only?: Term;
}

/** One call of a function, with its arguments checked. */
export interface Use {
  name: string;
  usage: string;
  args: Term[];
  named: ReadonlyMap<string, Term>;
  at?: number;
  checking: Checking;
  overRows: (sqlName: string, type: DataType, args: Term[], options?: OverRows) => Term;
}

export interface Definition {
  /** The first is the one that `usage` shows. */
  names: string[];
  usage: string;
  description: string;
  /** "set" gives a row for each item, "cluster" reads all rows, and "join" is a condition of a join. */
  kind?: "aggregate" | "window" | "set" | "cluster" | "join";
  /** Its named arguments. */
  options?: string[] | "any";
  make: (use: Use) => Term;
}

/** @param usage Begins with its name, unless `more.names` says otherwise. */
export function define(
  usage: string,
  description: string,
  make: Definition["make"],
  more: Partial<Definition> = {},
): Definition {
  return { names: [usage.replace(/\(.*/, "")], usage, description, make, ...more };
}

export const [BOOLEAN, INTEGER, STRING, DOUBLE, JSON_TYPE] = [
  plain("boolean"),
  plain("integer"),
  plain("string"),
  plain("double"),
  plain("json"),
];

/** The arguments, of which there must be so many. */
export function counted({ name, usage, args, at }: Use, least: number, most = least): [Term, Term, ...Term[]] {
  if (args.length < least || args.length > most)
    refuse(`${name} cannot take ${plural(args.length, "argument")}. Write ${usage}.`, at);
  return args as [Term, Term, ...Term[]];
}

export const argument = ({ name }: Use, given: Term, type: DataType, role: string) =>
  expected(given, type, `The ${role} of ${name}`);

/** An argument that planning must know. Null for a parameter that has no value yet. */
export function fixed(use: Use, given: Term, type: DataType, role: string): Value {
  const known = argument(use, given, type, role);
  if (known.kind !== "value")
    refuse(`The ${role} of ${use.name} must be a fixed value or a parameter, not a column.`, given.at);
  if (known.value === null && !(given.kind === "value" && given.isUnknown))
    refuse(`The ${role} of ${use.name} cannot be null.`, given.at);
  return known.value;
}

export function fixedText(use: Use, given: Term, role: string): string {
  const text = fixed(use, given, STRING, role);
  return typeof text === "string" ? text : "";
}

export function fixedCount(use: Use, given: Term, role: string, least: number, most: number): number {
  const count = Number(fixed(use, given, INTEGER, role) ?? least);
  return count >= least && count <= most
    ? count
    : refuse(`The ${role} of ${use.name} must be from ${least} to ${most}.`, given.at);
}

export function fixedChoice(use: Use, given: Term, role: string, choices: string[]): string {
  const text = fixedText(use, given, role).toLowerCase() || (choices[0] ?? "");
  return (
    choices.find((choice) => choice === text || `${choice}s` === text) ?? refuseName(role, text, choices, given.at)
  );
}

export const ask = (work: Work, type: DataType, ...args: Term[]): Term => term({ kind: "ask", work }, type, args);

/** "string, integer? -> string", perhaps with a template. Without one, it is the function of the definition's name. */
export type Signature = string | [signature: string, template: string];

function readSignature(signature: Signature) {
  const [text, template] = typeof signature === "string" ? [signature] : signature;
  const [given = "", returned = ""] = text.split("->");
  const parameters = given
    .split(",")
    .map((each) => each.trim())
    .filter(Boolean);
  return {
    types: parameters.map((name) => parseType(name.replace("?", ""))),
    least: parameters.filter((name) => !name.endsWith("?")).length,
    returns: parseType(returned),
    template,
  };
}

/** The first signature that the arguments fit, so list the narrowest first. */
export function resolved(use: Use, signatures: ReturnType<typeof readSignature>[]) {
  const { name, usage, args, at } = use;
  const possible = signatures.filter(({ least, types }) => args.length >= least && args.length <= types.length);
  const [first] = possible;
  if (!first) return refuse(`${name} cannot take ${plural(args.length, "argument")}. Write ${usage}.`, at);
  const fitting = (holds: (arg: Term, type: DataType) => boolean) =>
    possible.find(({ types }) => types.every((type, index) => !args[index] || holds(args[index], type)));
  const chosen =
    fitting(fits) ??
    fitting((arg, type) => isLoose(arg) || fits(arg, type)) ??
    (possible.length === 1 ? first : undefined);
  if (!chosen) return refuse(`${name} cannot take ${args.map(described).join(" with ")}. Write ${usage}, or cast.`, at);
  const ready = args.map((arg, index) => {
    const type = chosen.types[index] ?? arg.type;
    const place = args.length > 1 ? `argument ${index + 1}` : "its argument";
    return (
      coerced(arg, type) ??
      refuse(`${name} needs ${aType(type)} as ${place}, and this is ${described(arg)}. Write ${usage}.`, arg.at)
    );
  });
  return { ...chosen, args: ready.map(definite) };
}

export const signaturesOf = (...signatures: Signature[]) => signatures.map(readSignature);

/** A function or an operator that PostgreSQL has. */
export function native(
  usage: string,
  description: string,
  given: Signature[],
  more: Partial<Definition> = {},
): Definition {
  const signatures = signaturesOf(...given);
  const definition = define(usage, description, make, more);
  function make(use: Use): Term {
    const { args, returns, template } = resolved(use, signatures);
    // Its functions count in 32 bits.
    const listed = args.map(({ type }, index) => `$${index + 1}${type.kind === "integer" ? "::int" : ""}`);
    return call(template ?? `${definition.names[0]}(${listed.join(", ")})`, returns, ...args);
  }
  return definition;
}
