import { ZONE_NAMES } from "./zone";

export const MONTHS = ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"];

// Lists of names stand in lookaheads, where they take V8 a tenth of the time to compile.
const capitalised = (word: string) => word.charAt(0).toUpperCase() + word.slice(1);
const MONTH = `(?=${[...MONTHS.map(capitalised), ...MONTHS.map((name) => name.toUpperCase())].join("|")})[A-Za-z]{3,9}`;
const WEEKDAY = "(?:Mon|Tue|Wed|Thu|Fri|Sat|Sun)[a-z]{0,6},? +";
const YEAR = String.raw`(?:19|20)\d\d`;

const DATE = [
  String.raw`${YEAR}[-/.]\d\d?[-/.]\d\d?`,
  String.raw`${YEAR}[01]\d[0-3]\d`,
  String.raw`\d\d?[-/ ]${MONTH}[-/ ](?:${YEAR}|\d\d(?![\d:]))`,
  String.raw`\d\d?[- ]${MONTH}`,
  String.raw`(?:${YEAR} )?${MONTH}\.? +\d\d?(?:,? ${YEAR})?`,
  String.raw`\d\d?[-/.]\d\d?[-/.](?:${YEAR}|\d\d)`,
].join("|");
const FRACTION = String.raw`(?:[.,]\d{1,9}|:\d{1,3}(?![\d.]))?`;
const CLOCK = String.raw`\d\d?:\d\d?:\d\d?${FRACTION}`;
const ZONE_NAME = `(?=(?:${[...ZONE_NAMES.keys(), "BST", "CDT", "CST", "IST"].join("|")})\\b)[A-Z]+(?![A-Z])`;
const OFFSET = String.raw`(?:[+-][01]\d(?::?[0-5]\d)?| [+-][01]\d:?[0134][05])(?!\d)`;
const ZONE = `(?: ?[AP]M\\b)?(?: ?${ZONE_NAME})?(?:${OFFSET}(?: ${ZONE_NAME})?)?`;

const BEFORE_ZONE = [
  String.raw`(?:${WEEKDAY})?(?:${DATE})(?:[T_:;|-]|,? +|[,\t])(?:${CLOCK}|\d\d\.\d\d\.\d\d${FRACTION}|\d\d:\d\d)`,
  String.raw`(?:\d\d)?\d\d[01]\d[0-3]\d[T _-]?[0-2]\d[0-5]\d[0-5]\d${FRACTION}`,
  String.raw`(?:(?:\d\d)?[01]\d[0-3]\d +|\d\d?[-/.]\d\d? +)?${CLOCK}`,
].join("|");
/** As ctime() prints it, the year comes last. */
const LATE_YEAR = String.raw` (?<=[a-z],? +${MONTH} +\d\d? [\d:.]+(?: [A-Z]+| [+-]\d+)? )${YEAR}`;
const EPOCH = String.raw`1\d{9}(?:\d{3}){0,3}(?:\.\d{1,9})?`;

/** The source of an expression for a time as logs spell it, with a clock or as seconds since 1970. It has no groups. */
export const TIME = String.raw`(?:(?:${BEFORE_ZONE})(?!\d)${ZONE}(?:${LATE_YEAR})?|${EPOCH})(?!\d)`;
