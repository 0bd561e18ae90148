import { z } from "zod";
import { AppError, messageOf } from "@/lib/errors";

/** Narrowest first: two numbers meet in the later of their types. */
export const NUMBER_KINDS = ["integer", "decimal", "float", "double"] as const;
/** Text that is known to be of some form. It serves wherever a string does. */
const LOGICAL_TEXT_KINDS = ["markdown", "html", "transcript", "document_path"] as const;
export const PLAIN_KINDS = [
  "string",
  ...NUMBER_KINDS,
  "boolean",
  "date",
  "timestamp",
  "interval",
  "json",
  ...LOGICAL_TEXT_KINDS,
] as const;
export type PlainKind = (typeof PLAIN_KINDS)[number];

/** The values of a catalog column that is an enum in the database, in their order. */
export interface Choices {
  enumName: string;
  values: readonly string[];
}

export type DataType =
  | { kind: PlainKind; choices?: Choices }
  | { kind: "array"; item: DataType }
  | { kind: "struct"; fields: Column[] }
  | { kind: "embedding"; size: number; model: string };

export interface Column {
  name: string;
  type: DataType;
}

/**
 * A value as it is stored and sent. A date is "2026-03-01", a timestamp ISO 8601 in UTC to the millisecond, and an
 * interval ISO 8601 too. A number that JSON cannot hold (past 2^53, "NaN", "Infinity") is a string.
 */
export type Value = z.infer<typeof valueSchema>;
export const valueSchema = z.json();

export const plain = (kind: PlainKind): DataType => ({ kind });
export const arrayOf = (item: DataType): DataType => ({ kind: "array", item });
export const structOf = (fields: Record<string, DataType>): DataType => ({
  kind: "struct",
  fields: Object.entries(fields).map(([name, type]) => ({ name, type })),
});

/** Text that is ranked, and stays so in a saved table. */
export const SEVERITY: DataType = {
  kind: "string",
  choices: { enumName: "severity", values: ["info", "warn", "error"] },
};

export const isNumber = ({ kind }: DataType) => NUMBER_KINDS.some((each) => each === kind);
export const widthOf = ({ kind }: DataType) => NUMBER_KINDS.findIndex((each) => each === kind);
export const isText = ({ kind }: DataType) => kind === "string" || LOGICAL_TEXT_KINDS.some((each) => each === kind);

const fieldName = (name: string) => (/^[A-Za-z_]\w*$/.test(name) ? name : JSON.stringify(name));

/** `string`, `array<integer>`, `struct<cause: string>`, `embedding<384, "model">`. `parseType` reads it back. */
export function typeName(type: DataType): string {
  if (type.kind === "array") return `array<${typeName(type.item)}>`;
  if (type.kind === "embedding") return `embedding<${type.size}, ${JSON.stringify(type.model)}>`;
  if (type.kind !== "struct") return type.choices?.enumName === "severity" ? "severity" : type.kind;
  return `struct<${type.fields.map(({ name, type }) => `${fieldName(name)}: ${typeName(type)}`).join(", ")}>`;
}

export const isSameType = (one: DataType, other: DataType) => typeName(one) === typeName(other);

/** What PostgreSQL calls them. */
const OTHER_NAMES: Record<PlainKind, string[]> = {
  string: ["text", "varchar", "bpchar"],
  integer: ["int", "int2", "int4", "int8", "bigint", "smallint"],
  decimal: ["numeric"],
  float: ["float4", "real"],
  double: ["float8"],
  boolean: ["bool"],
  date: [],
  timestamp: ["timestamptz"],
  interval: [],
  json: ["jsonb"],
  markdown: [],
  html: [],
  transcript: [],
  document_path: [],
};

const MOST_DEPTH = 16;
/** pgvector's own bound. */
const MOST_DIMENSIONS = 16_000;

export function parseType(text: string): DataType {
  const tokens: string[] = text.match(/"(?:[^"\\]|\\["\\/bfnrt]|\\u[\da-f]{4})*"|\w+|\S/gi) ?? [];
  function refuse(): never {
    throw new AppError(
      "invalid_input",
      `${JSON.stringify(text)} is no type. Use ${PLAIN_KINDS.join(", ")}, severity, array<TYPE>, struct<name: TYPE, …> or embedding<SIZE, "MODEL">.`,
    );
  }
  const skip = (token: string) => tokens[0] === token && tokens.shift() !== undefined;
  const expect = (token: string) => skip(token) || refuse();
  function word(): string {
    const token = tokens.shift() ?? "";
    if (/^"[^\p{Cc}]+"$/u.test(token)) return String(JSON.parse(token));
    return /^\w/.test(token) ? token : refuse();
  }
  function inner(kind: string, depth: number): DataType {
    if (kind === "array") return arrayOf(next(depth));
    if (kind === "embedding") {
      const size = Number(word());
      if (!Number.isInteger(size) || size < 1 || size > MOST_DIMENSIONS) refuse();
      return { kind, size, model: expect(",") && word() };
    }
    const fields: Column[] = [];
    do fields.push({ name: word(), type: expect(":") && next(depth) });
    while (skip(","));
    return new Set(fields.map(({ name }) => name)).size === fields.length ? { kind: "struct", fields } : refuse();
  }
  function next(depth: number): DataType {
    const name = word().toLowerCase();
    const kind = PLAIN_KINDS.find((each) => each === name || OTHER_NAMES[each].includes(name));
    if (kind) return { kind };
    if (name === "severity") return SEVERITY;
    if (!["array", "struct", "embedding"].includes(name) || depth === MOST_DEPTH) refuse();
    const type = expect("<") && inner(name, depth + 1);
    return expect(">") && type;
  }
  const type = next(0);
  return tokens.length === 0 ? type : refuse();
}

export const typeSchema = z.string().transform((text, context) => {
  try {
    return parseType(text);
  } catch (error) {
    context.addIssue({ code: "custom", message: messageOf(error) });
    return z.NEVER;
  }
});

/** A column as it is sent and stored: `{ name, type: "array<string>" }`. */
export const columnSchema = z.object({ name: z.string().min(1), type: typeSchema });
export const spelled = ({ name, type }: Column) => ({ name, type: typeName(type) });
