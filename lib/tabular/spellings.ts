// Numbers and dates as people write them. Each has two ways to be read, and a column must keep to one.
import { notFinite, plainDigits } from "./numbers";
import { isInRange, timeOf } from "./times";

export interface Spelling {
  option: "decimal" | "dates";
  ways: [string, string];
  /** What `conform` takes, or undefined where the text cannot be read that way. */
  read: (text: string, way: string) => string | undefined;
  /** Whether a column that nobody declared may be taken for this. */
  isLikely: (text: string) => boolean;
  /** Quick, and true only where both ways read the text alike. */
  hasOneWay: (text: string) => boolean;
}

/** Thousands come in threes, but in twos in India. */
function numberWith(mark: string, group: string): RegExp {
  const grouped = String.raw`[1-9]\d{0,2}([${group}'’ ])(?:(?:\d{3}\3)*|(?:\d\d,)*)\d{3}`;
  return new RegExp(String.raw`^([+-]?)(\d*|${grouped})(?:[${mark}](\d+))?(e[+-]?\d+)?$`, "i");
}
const [WITH_POINT, WITH_COMMA] = [numberWith(".", ","), numberWith(",", ".")];

/** Accountants write (7.25) and 7.25-. Without a mark, these are more often a footnote and a range. */
const withPlainSign = (text: string) => text.replace(/^[−–]|^\((\d+[.,][\d.,]+)\)$|^(\d+[.,][\d.,]+)-$/, "-$1$2");

/** An id with leading zeros, a phone number, an IP address, or a hash such as 12e4567. */
const ONLY_LOOKS_NUMERIC = /^(?:-?0\d|\+[\d ]{7,}$|(?:[12]?\d?\d\.){3}[12]\d\d$|\d+e\d{3,}$)/i;

const WHOLE = /^-?\d{1,30}$/;

export const NUMBERS: Spelling = {
  option: "decimal",
  ways: ["point", "comma"],
  read(text, way) {
    if (WHOLE.test(text)) return text;
    const match = (way === "point" ? WITH_POINT : WITH_COMMA).exec(
      withPlainSign(text.replace(/[\s\uFF0B-\uFF19]/g, (wide) => wide.normalize("NFKC"))),
    );
    if (!match) return notFinite(text);
    const [, sign, whole = "", , fraction, exponent = ""] = match;
    const numeral = `${sign}${whole.replace(/\D/g, "")}${fraction ? `.${fraction}` : ""}${exponent}`;
    return plainDigits(numeral) && numeral;
  },
  isLikely: (text) => !ONLY_LOOKS_NUMERIC.test(text),
  hasOneWay: (text) => WHOLE.test(text),
};

const YEAR_LAST = /^(\d\d?)([-/.]) ?(\d\d?)\2 ?(\d{4}|\d\d)(?!\d)/;
const NAMED_MONTH = /^(\d\d?[- ][a-z]{3,9}[- ])(\d\d)(?![\d:])/i;
export const hasShortYear = (text: string) => (YEAR_LAST.exec(text)?.[4] ?? NAMED_MONTH.exec(text)?.[2])?.length === 2;

/** As POSIX has it. */
const fullYear = (year: string) => (year.length === 4 ? year : `${Number(year) < 69 ? 20 : 19}${year}`);

/** Narrower than what can be read: 1.2.10 is a version, and 2026-03-01-0042 an invoice. */
const LIKELY_DAYS = [
  String.raw`\d{4}(?:[-/]\d\d?[-/]\d\d?|\.\d\d\.\d\d)`,
  String.raw`\d\d?/\d\d?/(?:\d\d){1,2}|\d\d?[-.] ?\d\d?[-.] ?\d{4}|\d\d\.\d\d\.\d\d`,
  String.raw`(?:[a-z]+,? )?(?:\d\d?[-/ ][a-z]{3,9}\.?[-/ ](?:\d\d){1,2}|[a-z]{3,9}\.? +\d\d?(?:,? \d{4})?)`,
];
const LIKELY_TIME = new RegExp(String.raw`^(?:${LIKELY_DAYS.join("|")})(?:[T ,:]+\d\d?:\d\d.*)?$`, "i");

export const TIMES: Spelling = {
  option: "dates",
  ways: ["day_first", "month_first"],
  read(text, way) {
    const ordered = text
      .replace(YEAR_LAST, (_, first: string, __, second: string, year: string) =>
        [fullYear(year), ...(way === "day_first" ? [second, first] : [first, second])].join("-"),
      )
      .replace(NAMED_MONTH, (_, start: string, year: string) => start + fullYear(year));
    const time = timeOf(ordered);
    return time !== "ambiguous" && isInRange(time) ? ordered : undefined;
  },
  isLikely: (text) => LIKELY_TIME.test(text),
  hasOneWay: (text) => !YEAR_LAST.test(text),
};
