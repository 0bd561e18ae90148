import { quoted, refuse } from "@/lib/plan/mistake";
import { type Column, type DataType, isSameType, isText, type Value } from "@/lib/plan/types";
import { fieldOf } from "@/lib/tabular/table";
import { constant, type Term } from "../planner/term";
import { aType, choicesOf, loose, meetTypes, typeOfValue, valueAs } from "./coerce";

/** How a query's parameters get their terms, and what it has used of them. */
export interface Parameters {
  termOf: (name: string, at?: number) => Term;
  /** The type is undefined where no use asks for one. */
  used: Map<string, DataType | undefined>;
}

/** @param types Of a saved tool's. Any other is read as if it were written in its place. */
export function givenParameters(values: Record<string, Value>, types: Column[] = []): Parameters {
  const used: Parameters["used"] = new Map();
  function termOf(name: string, at?: number): Term {
    const value = fieldOf(values, name);
    if (value === undefined) refuse(`The parameter ${quoted(name)} has no value. Give one in params.`, at);
    const isPlain = typeof value === "number" || typeof value === "boolean";
    const type = types.find((each) => each.name === name)?.type ?? (isPlain ? typeOfValue(value) : undefined);
    used.set(name, type);
    return type && !isText(type) ? constant(valueAs(value, type, at), type) : loose(value);
  }
  return { termOf, used };
}

/** For a query that is only checked. Each parameter takes the narrowest type that its uses ask for. */
export function inferredParameters(): Parameters {
  const used: Parameters["used"] = new Map();
  function termOf(name: string): Term {
    used.set(name, used.get(name));
    const unknown = loose(null, (type, at) => {
      const known = used.get(name) ?? type;
      const wider = meetTypes(known, type);
      if (!wider)
        refuse(
          `The parameter ${quoted(name)} is used as ${aType(known)} and as ${aType(type)}. Cast it in one place.`,
          at,
        );
      used.set(name, choicesOf(type) || (isSameType(wider, known) && !choicesOf(known)) ? type : known);
    });
    return { ...unknown, isUnknown: true, key: `:${name}` } as Term;
  }
  return { termOf, used };
}
