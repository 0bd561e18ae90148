import type { Node, SelectStmt, WindowDef } from "libpg-query";
import { refuse } from "../mistake";
import type { Plan } from "../plan";

/** What the translation of one statement needs beside its tree. */
export interface Reading {
  /** The parser counts bytes, and leaves out a location of 0. */
  at: (node: { location?: number }) => number | undefined;
  /** By their locations. */
  parameters: Map<number, string>;
  windows: WindowDef[];
  planOf: (select: SelectStmt, reading: Reading) => Plan;
}

export const namesOf = (nodes: Node[] = []) => nodes.map((node) => ("String" in node ? (node.String.sval ?? "") : "*"));

export const itemsOf = (node: Node | undefined) => (node && "List" in node ? (node.List.items ?? []) : []);

export function lacks(what: string, at: number | undefined, instead = "docs/explore.md lists what it has."): never {
  return refuse(`Explore has no ${what}. ${instead}`, at);
}

/** Without the schema that the parser puts before the names of SQL's own functions and types. */
export function nameOf(nodes: Node[] | undefined, at: number | undefined): string {
  const [name = "", ...more] = namesOf(nodes).filter((part, index) => index > 0 || part !== "pg_catalog");
  return more.length === 0 ? name : lacks("schemas", at, "Write the name alone.");
}

export function subPlan(node: Node | undefined, reading: Reading, at: number | undefined): Plan {
  if (node && "SelectStmt" in node) return reading.planOf(node.SelectStmt, reading);
  return refuse("Only SELECT can run here. describe_tables lists the tables, and other tools change things.", at);
}
