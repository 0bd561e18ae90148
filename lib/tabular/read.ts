import { isAppError } from "@/lib/errors";
import { decodeText, textBytes } from "@/lib/formats/bytes";
import { LIMITS, pastLimit } from "@/lib/limits";
import { type Column, plain } from "@/lib/plan/types";
import { arranged } from "./arrange";
import { readCsv } from "./csv/read";
import { readJson } from "./json/read";
import { columnName, withColumnNames } from "./names";
import type { ReadingOptions } from "./options";
import { readParquet } from "./parquet/read";
import { quote, type Sheet, unfit } from "./sheet";
import type { Rows } from "./table";
import { typed } from "./typing";

export interface ReadOptions extends ReadingOptions {
  /** Of the file. */
  name?: string;
  /** Of some columns, or of all. */
  schema?: Column[];
  /** The columns of the table that the file is appended to. */
  into?: Column[];
}

const WORKBOOK = /^(?:PK\p{Cc}{2}[^]*(?:\[Content_Types\]\.xml|xl\/|opendocument)|\xD0\xCF\p{Cc}\xE0)/u;
const LIKE_JSON = /^\s*(?:\{\s*["}]|\[\s*(?:[{[]|\]\s*$))/;
/** As a chat shows it. The first line is left empty, so that the others keep their numbers. */
const FENCED = /^```\w*(\r?\n[^]*\n)```\s*$/;
const RENAMED_NAMED = 8;

async function textOf(bytes: Buffer): Promise<{ text: string; notes: string[] }> {
  if (WORKBOOK.test(bytes.toString("latin1", 0, 4096)))
    throw unfit("This is a workbook or another office file. Save the sheet as CSV, and load that.");
  const chunks: Buffer[] = [];
  let size = 0;
  try {
    for await (const chunk of textBytes([bytes])) {
      if ((size += chunk.length) > LIMITS.tableFileBytes) break;
      chunks.push(chunk);
    }
  } catch (error) {
    if (!isAppError(error)) throw error;
    throw unfit("This is an archive, or a binary or damaged file. Load CSV, JSON lines or Parquet.", error);
  }
  if (size > LIMITS.tableFileBytes) throw pastLimit("tableFileBytes");
  const { text, guess } = decodeText(Buffer.concat(chunks));
  const notes =
    guess === "unlikely" ? ["Its encoding is unknown, so some letters may be wrong. Save it as UTF-8."] : [];
  // Old programs of Windows end a file with Ctrl-Z.
  return {
    text: text
      .replace(/^\uFEFF+/, "")
      .replace(/\cZ$/, "")
      .replace(FENCED, "$1"),
    notes,
  };
}

async function sheetOf(data: Uint8Array | string, options: ReadOptions): Promise<Sheet> {
  const { format, name = "" } = options;
  const bytes = Buffer.from(data);
  if (bytes.length > LIMITS.tableFileBytes) throw pastLimit("tableFileBytes");
  if (format ? format === "parquet" : /^PAR[1E]\p{Cc}/u.test(bytes.toString("latin1", 0, 5))) return readParquet(bytes);
  const { text, notes } = await textOf(bytes);
  if (!text.trim()) throw unfit("The file is empty.");
  const isJson = format ? format === "json" : LIKE_JSON.test(text) || /\.(?:jsonl?|ndjson)(?:\.gz)?$/i.test(name);
  const sheet = isJson ? readJson(text, name) : readCsv(text, options);
  return { ...sheet, notes: [...notes, ...sheet.notes] };
}

function noteOnNames(before: { name: string }[], after: { name: string }[]): string[] {
  const changes = before.flatMap(({ name }, at) =>
    name === after[at]?.name ? [] : `${quote(name)} is ${after[at]?.name}`,
  );
  const more = changes.length > RENAMED_NAMED ? ", and so on" : "";
  return changes.length > 0
    ? [`So that SQL needs no quotes, ${changes.slice(0, RENAMED_NAMED).join(", ")}${more}.`]
    : [];
}

/** Reads CSV, JSON lines, a JSON array or Parquet. docs/tables.md states the rules. */
export async function readTable(
  data: Uint8Array | string,
  options: ReadOptions = {},
): Promise<Rows & { notes: string[] }> {
  const { schema = [], into } = options;
  const sheet = await sheetOf(data, options);
  const named = withColumnNames(sheet.columns);
  const notes = [...sheet.notes, ...noteOnNames(sheet.columns, named)];
  const [first] = named;
  if (!first) throw unfit("The file has no columns. Give it at least one row with a value.");

  const declared = new Map(into?.map(({ name, type }) => [name, type]));
  for (const { name, type } of schema) {
    const column = named.find((each, at) => sheet.columns[at]?.name === name || each.name === columnName(name));
    if (!column)
      throw unfit(
        `The schema names ${quote(name)}, but the file's columns are ${named.map((each) => each.name).join(", ")}.`,
      );
    declared.set(column.name, type);
  }
  // JSON leaves out what is null, so a few rows may well lack a column.
  const absent =
    sheet.format === "json" ? (into ?? []).filter(({ name }) => !named.some((each) => each.name === name)) : [];
  if (absent.length > 0) notes.push(`No row has ${absent.map(({ name }) => name).join(", ")}, which is null in them.`);
  const raw = [
    ...named.map((column) => ({ ...column, type: declared.get(column.name) ?? column.type })),
    ...absent.map((column) => ({ ...column, cells: first.cells.map(() => null) })),
  ];
  // A column that is missing or too many explains more than the faults in its neighbours would.
  if (into) arranged({ columns: raw.map(({ name, type = plain("string") }) => ({ name, type })), rows: [] }, into);

  const { columns, notes: typeNotes } = typed({ ...sheet, columns: raw }, options);
  const table = {
    columns: columns.map(({ name, type }) => ({ name, type })),
    rows: first.cells.map((_, row) => columns.map(({ values }) => values[row] ?? null)),
  };
  return { ...(into ? arranged(table, into) : table), notes: [...notes, ...typeNotes] };
}
