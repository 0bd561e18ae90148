import { AppError, messageOf } from "@/lib/errors";
import { pastLimit, LIMITS } from "@/lib/limits";
import { oneLine } from "@/lib/text";

const STRING_OR_NOT_A_NUMBER = /("[^"\\]*(?:\\.[^"\\]*)*"?)|-?Infinity|NaN/g;

/** V8 quotes the text around a fault, which may be a secret. Its line number is not the file's. */
const QUOTATION = /(?:^|, )(?:\.\.\.)?".* is not valid JSON$| \(line \d+ column \d+\)$/s;

export function parseJson(text: string, reviver?: Parameters<JSON["parse"]>[1]): unknown {
  try {
    return JSON.parse(text, reviver);
  } catch (error) {
    // Python writes these words for numbers that JSON does not have.
    const mended = /NaN|Infinity/.test(text)
      ? text.replace(STRING_OR_NOT_A_NUMBER, (_, quoted?: string) => quoted ?? "null")
      : text;
    if (mended !== text) return parseJson(mended, reviver);
    throw new AppError("invalid_input", `not valid JSON (${oneLine(messageOf(error)).replace(QUOTATION, "")})`);
  }
}

/** After the closing quote, or -1. */
export function endOfString(json: string, start: number): number {
  for (let quote = json.indexOf('"', start + 1); quote >= 0; quote = json.indexOf('"', quote + 1)) {
    let backslashes = 0;
    while (json[quote - 1 - backslashes] === "\\") backslashes++;
    if (backslashes % 2 === 0) return quote + 1;
  }
  return -1;
}

/** For JSON from the network. It is measured first, since three bytes of it can cost a hundred of memory. */
export function parseBoundedJson(text: string): unknown {
  let [depth, containers] = [0, 0];
  for (let at = 0; at >= 0 && at < text.length;) {
    const character = text[at];
    at = character === '"' ? endOfString(text, at) : at + 1;
    if (character === "}" || character === "]") depth--;
    if (character !== "{" && character !== "[") continue;
    if (++depth > LIMITS.nesting) throw pastLimit("nesting");
    if (++containers > LIMITS.objectsPerRequest) throw pastLimit("objectsPerRequest");
  }
  return parseJson(text);
}
