import { hash } from "node:crypto";
import { LIMITS, pastLimit } from "@/lib/limits";
import type { DataType, Value } from "@/lib/plan/types";
import type { Branching } from "./branches";
import type { Node } from "./node";
import type { Work } from "./work";

type Particulars =
  /** `isOuter`: it stands for a term of the query around this one. `keyId`: the column whose value fixes this one. */
  | { kind: "column"; id: string; isOuter?: boolean; keyId?: string }
  /** `onTyped` is set while the value is loose: it takes the type that its place asks for. `isUnknown`: it is a parameter that has no value yet. */
  | { kind: "value"; value: Value; onTyped?: (type: DataType, at?: number) => void; isUnknown?: boolean }
  /** A template is our own SQL, with $1 for the first of `args`. No user's text is ever in one. */
  | { kind: "call" | "aggregate" | "window"; template: string; branching?: Branching }
  /** $0 is the subquery, in which `outer` names the first of `args`. */
  | { kind: "subquery"; template: string; node: Node; output?: Term; outer: string[] }
  | { kind: "explode" }
  /** Worked out outside the database, once for each distinct list of `args`. */
  | { kind: "ask"; work: Work };

/** A checked expression. One that names a computed column holds that column's whole term. */
export type Term = Particulars & {
  type: DataType;
  args: Term[];
  /** The same for terms that mean the same. */
  key: string;
  /** How many parts its SQL has. */
  size: number;
  at?: number;
  /** The name by which the query referred to it. */
  written?: string;
};

export type TermOf<Kind extends Term["kind"]> = Term & { kind: Kind };

function identityOf(term: Particulars): unknown {
  if (term.kind === "column") return term.id;
  if (term.kind === "value") return term.value;
  if (term.kind === "ask") return term.work;
  if (term.kind === "subquery") return [term.template, term.node.id, term.output?.key];
  return "template" in term ? term.template : null;
}

export const PLACEHOLDER = /\$(\d+)/g;

export function term<Own extends Particulars>(own: Own, type: DataType, args: Term[] = []): Term & Own {
  const particulars: Particulars = own;
  const written =
    "template" in particulars && particulars.kind !== "subquery"
      ? [...particulars.template.matchAll(PLACEHOLDER)].map(([, place]) => args[Number(place) - 1])
      : args;
  const size = written.reduce((sum, arg) => sum + (arg?.size ?? 0), 1);
  if (size > LIMITS.queryParts) throw pastLimit("queryParts");
  const key = hash("md5", JSON.stringify([own.kind, identityOf(own), type, args.map(({ key }) => key)]), "base64");
  return { ...own, type, args, key, size } as Term & Own;
}

export const call = (template: string, type: DataType, ...args: Term[]): Term =>
  term({ kind: "call", template }, type, args);

/** A call that needs some of its arguments only in some rows. */
export const branching = (kind: Branching, template: string, type: DataType, ...args: Term[]): Term =>
  term({ kind: "call", template, branching: kind }, type, args);

export const constant = (value: Value, type: DataType): Term => term({ kind: "value", value }, type);

let lastId = 0;

/** Unique among all columns and aliases, so that the SQL needs no qualifier and no name can hide another. */
export const newId = (prefix = "c") => `${prefix}${++lastId}`;

export type Slot = TermOf<"column">;
export const newColumn = (type: DataType): Slot => term({ kind: "column", id: newId() }, type);

export function withArgs(whole: Term, change: (arg: Term) => Term): Term {
  const args = whole.args.map(change);
  return args.every((arg, index) => arg === whole.args[index]) ? whole : term(whole, whole.type, args);
}

/** The outermost parts of which this holds. */
export function partsOf(whole: Term, holds: (part: Term) => boolean): Term[] {
  return holds(whole) ? [whole] : whole.args.flatMap((arg) => partsOf(arg, holds));
}

export function replaced(whole: Term, by: (part: Term) => Term | undefined): Term {
  return by(whole) ?? withArgs(whole, (arg) => replaced(arg, by));
}

export const has = (whole: Term, kind: Term["kind"]): boolean =>
  whole.kind === kind || whole.args.some((arg) => has(arg, kind));

/** The columns of its own input that some terms read, each once. */
export function slotsOf(terms: Term[]): Slot[] {
  const found = new Map<string, Slot>();
  const visit = (part: Term) => {
    if (part.kind === "column" && !part.isOuter) found.set(part.id, part);
    part.args.forEach(visit);
  };
  terms.forEach(visit);
  return [...found.values()];
}

export interface Ordering {
  by: Term;
  descending: boolean;
  nullsFirst: boolean;
}

export const ascending = (by: Term): Ordering => ({ by, descending: false, nullsFirst: false });

export const directionOf = ({ descending, nullsFirst }: Ordering) =>
  `${descending ? "DESC" : "ASC"} NULLS ${nullsFirst ? "FIRST" : "LAST"}`;

/** "$3, $4" for two terms that follow two others. */
export const placesOf = (terms: unknown[], before = 0) => terms.map((_, index) => `$${before + index + 1}`);
