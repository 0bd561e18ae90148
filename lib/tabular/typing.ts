import { isAppError } from "@/lib/errors";
import { isText, plain, type Value } from "@/lib/plan/types";
import { shorten } from "@/lib/text";
import { conform } from "./conform";
import { inferType } from "./json/infer";
import { parseExactly } from "./json/parse";
import { Numeral } from "./numbers";
import type { ReadingOptions } from "./options";
import { quote, type Sheet, unfit } from "./sheet";
import { type Context, type Reading, readSpelled } from "./spelled-column";
import { isGap, surveyOf, wayShownBy } from "./survey";
import { isRecord } from "./table";

const WITH_UNIT = /^[-(]?(?:\p{Sc} ?-?\d[\d.,]*|\d[\d.,]* ?[\p{Sc}%])\)?$/u;
const NESTED = ["array", "struct", "embedding", "json"];

function jsonOf(cell: unknown): string {
  const json = conform(cell, plain("json"));
  return "value" in json ? JSON.stringify(json.value) : "";
}

function readPlain(isCsv: boolean, { column, note }: Context): Reading {
  if (column.type) return { type: column.type };
  const cells = column.cells.filter((cell) => cell !== null && !(typeof cell === "string" && isGap(cell)));
  const isAll = (form: RegExp) =>
    cells.length > 0 && cells.every((cell) => typeof cell === "string" && form.test(cell));
  if (isAll(WITH_UNIT)) note(cells[0], "has a unit, so the column is string. Take the unit out to get numbers.");
  if (isCsv) return { type: plain(isAll(/^(?:true|false)$/i) ? "boolean" : "string") };
  const type = inferType(cells);
  const other = type.kind === "string" ? cells.find((cell) => typeof cell !== "string") : undefined;
  if (other !== undefined) note(other, "stands among values of other kinds, so the column is string.");
  return { type };
}

function valuesOf({ type, meanings }: Reading, isCsv: boolean, { column, note, stop }: Context): Value[] {
  const [isTextual, isNested] = [isText(type), NESTED.includes(type.kind)];
  let gap: string | undefined;
  function meaningOf(cell: unknown): unknown {
    if (typeof cell !== "string") return isTextual && (Array.isArray(cell) || isRecord(cell)) ? jsonOf(cell) : cell;
    if (isTextual || (type.kind === "json" && !isCsv)) return cell;
    const meaning = meanings?.get(cell);
    if (meaning !== undefined) return meaning;
    if (!isGap(cell)) return isNested ? parseExactly(cell) : cell;
    if (cell.trim()) gap ??= cell;
    return null;
  }
  const values = column.cells.map((cell) => {
    let meaning: unknown;
    try {
      meaning = meaningOf(cell);
    } catch (error) {
      if (!isAppError(error)) throw error;
      return stop(cell, `is ${error.message}`);
    }
    const result = conform(meaning, type);
    return "value" in result ? result.value : stop(cell, result.fault);
  });
  if (gap) note(gap, "is read as null.");
  return values;
}

const shown = (cell: unknown) =>
  typeof cell === "string"
    ? quote(cell)
    : shorten(cell instanceof Numeral ? cell.text : jsonOf(cell) || "the value", 60);

/** Gives each column its type, declared or inferred, and each cell its value. */
export function typed(sheet: Sheet, options: ReadingOptions) {
  const notes: string[] = [];
  const isCsv = sheet.format === "csv";
  const surveys = sheet.columns.map((column) => surveyOf(column, sheet, options));
  const columns = sheet.columns.map((column, at) => {
    const about = (cell: unknown) =>
      `${sheet.placeOf(column.cells.findIndex((each) => Object.is(each, cell)))}: ${shown(cell)} in ${column.name}`;
    const context: Context = {
      column,
      options,
      favoursPoint: sheet.favoursPoint,
      note: (cell, words) => notes.push(`${about(cell)} ${words}`),
      stop(cell, fault, advice = "Mend it, or declare another type.") {
        throw unfit(`${about(cell)} ${fault}. ${advice}`);
      },
    };
    const survey = surveys[at];
    const reading = survey
      ? readSpelled(survey, wayShownBy(surveys, survey.spelling), context)
      : readPlain(isCsv, context);
    return { name: column.name, type: reading.type, values: valuesOf(reading, isCsv, context) };
  });
  return { columns, notes };
}
