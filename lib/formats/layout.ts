import { isRecord } from "./fields";
import { parseJson } from "./json";
import { isErrorRecord } from "./record";

const SAMPLE_LINES = 200;
const OPENS_JSON = /^\s*(?:\{(?!')|\[\s*(?:[{"\]]|$))/;
/** A line of JSON that is spread over many. */
const PIECE_OF_JSON = /^\s|^(?:[{}\]",]|\[(?![\w ]))/;

export function parseObject(line: string): Record<string, unknown> | undefined {
  if (!line.startsWith("{")) return undefined;
  // Lines copied out of an array keep their commas.
  const trimmed = line.trimEnd();
  const text = trimmed.endsWith(",") ? trimmed.slice(0, -1) : trimmed;
  if (!text.endsWith("}")) return undefined;
  try {
    const value = parseJson(text);
    return isRecord(value) ? value : undefined;
  } catch {
    return undefined;
  }
}

function isLogLine(line: string): boolean {
  const record = parseObject(line);
  return record ? !isErrorRecord(record) : !PIECE_OF_JSON.test(line);
}

/**
 * Whether a file that starts so is JSON through and through: an array, indented objects, or lines of error reports.
 * There a value may span lines, and what cannot be read is a fault. Any other file is a log, read line by line.
 */
export function isJsonDocument(head: string): boolean {
  if (!OPENS_JSON.test(head)) return false;
  const lines = head
    .split(/\r?\n/)
    // A log may well open with its settings, printed over many indented lines.
    .filter((line) => /^\S/.test(line))
    .slice(0, SAMPLE_LINES);
  const [first = ""] = lines;
  return !isLogLine(first) && lines.filter(isLogLine).length <= lines.length / 2;
}
