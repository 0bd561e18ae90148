import { RESERVED_WORDS } from "@/lib/tabular/names";
import { doubleQuoted } from "@/lib/text";

/** A table's or a column's name as SQL must have it. */
export const identifier = (name: string) =>
  /^[\p{Ll}\p{Lo}_][\p{Ll}\p{Lo}\p{M}\d_]*$/u.test(name) && !RESERVED_WORDS.has(name) ? name : doubleQuoted(name);

export const firstRowsOf = (table: string) => `select *\nfrom ${identifier(table)}\nlimit 100`;
