import { isAppError } from "@/lib/errors";
import { decodeText, isLull, QUIET } from "./bytes";
import { cleanText, isRecord } from "./fields";
import { parseJson } from "./json";
import { JsonSplitter, type Piece } from "./json-splitter";
import type { TextLine } from "./line-splitter";
import { readJsonRecord } from "./logs/known/json";
import { type LogOptions, LogReader } from "./logs/log-reader";
import type { Reading } from "./reading";
import { eventOf, isErrorRecord } from "./record";

const NOT_UTF8 = "not UTF-8 text; name its encoding with --encoding, such as windows-1251, gbk or shift_jis";

export interface DocumentOptions extends LogOptions {
  /** Makes a raw log record of what would be a fault, wherever its text is at hand. */
  keepsFaults?: boolean;
}

/** Reads a JSON document, whose values are error reports, log records, or lines of a log as strings. */
export class DocumentReader {
  private readonly splitter = new JsonSplitter();
  private readonly log: LogReader;
  private holdsLog = false;
  private position = 0;

  constructor(private readonly options: DocumentOptions) {
    this.log = new LogReader(options);
  }

  push(chunk: Buffer): Reading[] {
    if (isLull(chunk)) return this.log.flush(chunk === QUIET);
    return this.splitter.push(chunk).flatMap((piece) => this.read(piece));
  }

  end(): Reading[] {
    return [...this.splitter.end().flatMap((piece) => this.read(piece)), ...this.log.flush()];
  }

  private read(piece: Piece): Reading[] {
    const result = this.interpret(piece, ++this.position);
    const before = this.holdsLog && !Array.isArray(result) ? this.log.flush() : [];
    this.holdsLog = Array.isArray(result);
    return Array.isArray(result) ? this.log.push(result) : [...before, result];
  }

  private interpret(piece: Piece, position: number): Reading | TextLine[] {
    const { line } = piece;
    if ("fault" in piece) return { line, position, reason: piece.fault, endsFile: piece.endsFile };
    const { fileName, clock, keepsFaults, mask } = this.options;
    const { text, guess } = decodeText(piece.bytes);
    const guessedEncoding = guess !== undefined;
    const asLines = (lines: string[]) =>
      lines.map(cleanText).flatMap((text) => (text.trim() ? [{ number: line, text, guessedEncoding }] : []));
    const fault = (reason: string) => (keepsFaults ? asLines([text]) : { line, position, reason });

    if (guess === "unlikely") return fault(NOT_UTF8);
    try {
      const value = parseJson(text);
      if (typeof value === "string") return asLines(value.split(/\r?\n/));
      // Without its indentation, so that the record is the same however the file is laid out.
      if (isRecord(value) && !isErrorRecord(value) && readJsonRecord(value, clock))
        return asLines([text.replace(/\r?\n\s*/g, "")]);
      return { line, event: eventOf(value, text, { fileName, position, mask }), cut: false, guessedEncoding };
    } catch (error) {
      if (!isAppError(error)) throw error;
      return fault(guess ? `${error.message}, and ${NOT_UTF8}` : error.message);
    }
  }
}
