import { patternFinder } from "./spans";

/** Issuers' prefixes with the lengths they use. No timestamp begins like any of them. */
const ISSUED = [
  /^4\d{15}(?:\d{3})?$/, // Visa
  /^(?:5[1-5]\d\d|222[1-9]|22[3-9]\d|2[3-6]\d\d|27[01]\d|2720)\d{12}$/, // Mastercard
  /^3[47]\d{13}$/, // American Express
  /^3(?:0[0-5]|[689]\d)\d{11}(?:\d\d)?$/, // Diners Club
  /^(?:6011|64[4-9]\d|6[25]\d\d|35(?:2[89]|[3-8]\d))\d{12}(?:\d{3})?$/, // Discover, UnionPay, JCB
];

function passesLuhn(digits: string): boolean {
  let sum = 0;
  for (let place = 0; place < digits.length; place++) {
    const value = Number(digits[digits.length - 1 - place]) * (1 + (place % 2));
    sum += value > 9 ? value - 9 : value;
  }
  return sum % 10 === 0;
}

function accept([number]: RegExpExecArray): boolean {
  const digits = number.replace(/[ -]/g, "");
  return ISSUED.some((issuer) => issuer.test(digits)) && passesLuhn(digits);
}

const HINTS = ["00000000000000", "0000 0000 0000", "0000-0000-0000", "0000 000000 0000", "0000-000000-0000"];

export const CARD_FINDERS = [
  patternFinder(HINTS, /(?<![\w-]|\d\.)[2-6]\d{3}([ -]?)(?:\d{4}\1\d{4}\1\d{4}|\d{6}\1\d{4,5})(?!\w|[.-]\w)/g, {
    accept,
  }),
  // Nineteen digits count only in groups: unbroken, they are nearly always a 64-bit id.
  patternFinder(HINTS.slice(1), /(?<![\w.-])[3-6]\d{3}([ -])(?:\d{4}\1){3}\d{3}(?!\w|[.-]\w)/g, { accept }),
];
