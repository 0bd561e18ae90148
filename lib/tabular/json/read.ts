import { z } from "zod";
import { isAppError, parseInput } from "@/lib/errors";
import { columnSchema, type DataType } from "@/lib/plan/types";
import { byRow, checkSize, type Sheet, unfit } from "../sheet";
import { fieldOf, isRecord } from "../table";
import { parseExactly } from "./parse";

interface Piece {
  value: unknown;
  line: number;
}

/** Each value that stands by itself: one to a line, one after another as `jq` prints them, or the whole text. */
function piecesOf(text: string): Piece[] {
  const [first = "", second = ""] = text
    .trimStart()
    .split("\n", 2)
    .map((line) => line.trim());
  // The first line may be the one that is cut short.
  const isLines = first.startsWith("{") && (/\},?$/.test(first) || (second.startsWith("{") && !first.endsWith("[")));
  const texts = isLines
    ? text.split("\n")
    : text.trimStart().startsWith("{")
      ? text.split(/(?<=^\}[ \t]*)\n/m)
      : [text];
  let next = 1;
  return texts.flatMap((piece) => {
    const line = next;
    next += isLines ? 1 : piece.split("\n").length;
    if (!piece.trim()) return [];
    try {
      return { value: parseExactly(piece.trim().replace(/,$/, "")), line };
    } catch (error) {
      if (!isAppError(error)) throw error;
      const what = isLines ? `Line ${line} is` : `What begins on line ${line} is`;
      throw unfit(`${what} ${error.message}. Give one object to a line, or one array of objects.`, error);
    }
  });
}

const exportSchema = z.object({ table_schema: z.array(columnSchema), rows: z.array(z.unknown()) });

/** The rows in a single value: an export, an array, or an array under an object's only key. */
function rowsIn(value: unknown): { rows: unknown[]; types?: [string, DataType][]; note?: string } | undefined {
  if (Array.isArray(value)) return { rows: value };
  if (!isRecord(value)) return undefined;
  if ("table_schema" in value && "rows" in value) {
    const { table_schema, rows } = parseInput(exportSchema, value);
    return { rows, types: table_schema.map(({ name, type }) => [name, type]) };
  }
  const [[key, rows] = [], ...others] = Object.entries(value);
  const holdsRows = others.length === 0 && Array.isArray(rows) && rows.length > 0 && rows.every(isRecord);
  return holdsRows ? { rows, note: `The rows are those under ${JSON.stringify(key)}.` } : undefined;
}

/** @param name A file that is named as JSON lines has a row to a line, even if it has only one. */
export function readJson(text: string, name = ""): Sheet {
  const pieces = piecesOf(text.replace(/\r+\n?/g, "\n").replace(/(?<=\n)\uFEFF/g, ""));
  const only = pieces.length === 1 ? pieces[0]?.value : undefined;
  const whole = Array.isArray(only) || !/\.(?:jsonl|ndjson)\b/i.test(name) ? rowsIn(only) : undefined;
  const placeOf = whole ? byRow : (row: number) => `Line ${pieces[row]?.line}`;
  const types = new Map<string, DataType | undefined>(whole?.types);
  const rows = (whole?.rows ?? pieces.map(({ value }) => value)).map((row, index) => {
    if (!isRecord(row)) throw unfit(`${placeOf(index)} is no object. Write each row as {"column": value, …}.`);
    for (const key of Object.keys(row)) if (!types.has(key)) types.set(key, undefined);
    return row;
  });
  checkSize(types.size, rows.length);
  return {
    format: "json",
    columns: [...types].map(([name, type]) => ({ name, type, cells: rows.map((row) => fieldOf(row, name) ?? null) })),
    placeOf,
    notes: whole?.note ? [whole.note] : [],
    favoursPoint: true,
  };
}
