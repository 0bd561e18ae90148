import { parseJson } from "@/lib/formats/json";
import { Numeral } from "../numbers";

const LONG_NUMBER = /(?:^|[:,[])\s*-?[\d.]{16}/;

function keepDigits(_: string, value: unknown, { source = "" }: { source?: string } = {}): unknown {
  if (typeof value !== "number" || Number.isSafeInteger(value)) return value;
  return source.length > 15 && !/e/i.test(source) ? new Numeral(source) : value;
}

/** JSON in which a long number keeps every digit. */
export const parseExactly = (text: string) => parseJson(text, LONG_NUMBER.test(text) ? keepDigits : undefined);
