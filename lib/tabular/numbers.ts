const NUMERAL = /^([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:e([+-]?\d{1,3}))?$/i;
/** As many as PostgreSQL lets a numeric declare. */
const MOST_DIGITS = 1000;

/** A number of a file whose digits a double might not hold. */
export class Numeral {
  constructor(readonly text: string) {}
}

/** Without an exponent, a plus or idle zeros. Undefined for what is no number. */
export function plainDigits(text: string): string | undefined {
  const match = text.length <= MOST_DIGITS && NUMERAL.exec(text);
  if (!match) return undefined;
  const [, sign, whole = "", fraction = "", exponent = "0"] = match;
  const point = whole.length + Number(exponent);
  const digits = "0".repeat(Math.max(-point, 0)) + (whole + fraction).padEnd(point, "0");
  const [before, after] = [digits.slice(0, Math.max(point, 0)), digits.slice(Math.max(point, 0))];
  const plain = `${before.replace(/^0+/, "") || "0"}.${after}`.replace(/\.?0*$/, "");
  if (plain.length >= MOST_DIGITS) return undefined;
  return sign === "-" && plain !== "0" ? `-${plain}` : plain;
}

/** A number where that loses no digit, and otherwise the digits. */
export function exactly(digits: string): number | string {
  const number = Number(digits);
  if (digits.length < 16) return number;
  return Math.abs(number) <= Number.MAX_SAFE_INTEGER && plainDigits(String(number)) === digits ? number : digits;
}

export const fitsInteger = (digits: string) =>
  !digits.includes(".") && (digits.length < 19 || BigInt.asIntN(64, BigInt(digits)) === BigInt(digits));

export function notFinite(text: string): string | undefined {
  if (/^nan$/i.test(text)) return "NaN";
  return /^[+-]?inf(?:inity)?$/i.test(text) ? `${text.startsWith("-") ? "-" : ""}Infinity` : undefined;
}

/** The fewest digits that name the nearest 32-bit float: 0.1, not 0.10000000149011612. */
export function shortestFloat(number: number): number {
  const float = Math.fround(number);
  for (let digits = 1; digits < 9; digits++) {
    const short = Number(float.toPrecision(digits));
    if (Math.fround(short) === float) return short;
  }
  return Number(float.toPrecision(9));
}

/** The narrowest type that loses no digit of these numbers. Seventeen digits are how programs print a double. */
export function numberKindOf(numerals: string[]): "integer" | "decimal" | "double" {
  const isWhole = (text: string) => /^[+-]?\d+$/.test(text);
  if (numerals.every(isWhole)) return numerals.every(fitsInteger) ? "integer" : "decimal";
  const isTooLong = (text: string) =>
    text.length > 15 &&
    !/e/i.test(text) &&
    (Math.abs(Number(text)) > Number.MAX_SAFE_INTEGER || text.replace(/\D/g, "").replace(/^0+|0+$/g, "").length > 17);
  return numerals.some(isTooLong) ? "decimal" : "double";
}
