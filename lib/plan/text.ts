import { type Column, NUMBER_KINDS, typeName, type Value } from "./types";

/** A value for a reader: text as it is, an array or a struct as JSON, and nothing for a null. */
export function cellText(value: Value | undefined): string {
  if (value === null || value === undefined) return "";
  return typeof value === "object" ? JSON.stringify(value) : String(value);
}

export const listedColumns = (columns: Column[]) =>
  columns.map(({ name, type }) => `${name}: ${typeName(type)}`).join(", ");

/** Of a type as a result spells it. */
export const isNumeric = (type: string) => NUMBER_KINDS.some((kind) => kind === type);
