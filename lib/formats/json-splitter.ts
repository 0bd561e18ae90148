import { LIMITS } from "@/lib/limits";

/** The bytes of one top-level value, or why there are none, and the line on which it starts. */
export type Piece = { line: number } & ({ bytes: Buffer } | Fault);

interface Fault {
  fault: string;
  /** Whether any number of records may be lost with it. */
  endsFile?: boolean;
}

const code = (character: string) => character.charCodeAt(0);
const [NEWLINE, QUOTE, BACKSLASH, COMMA, COLON] = [...'\n"\\,:'].map(code);
const [OPEN_BRACE, CLOSE_BRACE, OPEN_BRACKET, CLOSE_BRACKET] = [..."{}[]"].map(code);
const SPACE = code(" ");
/** A byte-order mark between records comes from joining files with `cat`. */
const MARK_BYTES = new Set([0xef, 0xbb, 0xbf]);

/**
 * Cuts a stream into its records without parsing them: one object, an array of them, JSON lines, or objects back to
 * back. It holds one record at a time, and a broken record does not take the next one with it.
 */
export class JsonSplitter {
  private line = 1;
  private indent = 0;
  /** Whether the line has held only blanks so far. */
  private atLineStart = true;
  /** The line on which the enclosing array opened. */
  private arrayLine: number | undefined;
  private record: OpenRecord | undefined;

  constructor(private readonly mostBytes: number = LIMITS.recordBytes) {}

  push(chunk: Buffer): Piece[] {
    const pieces: Piece[] = [];
    let start = 0;
    const close = (record: OpenRecord, end: number) => {
      record.keep(chunk.subarray(start, end));
      pieces.push(record.toPiece());
      this.record = undefined;
    };

    for (let index = 0; index < chunk.length; index++) {
      const byte = chunk[index] ?? 0;
      if (this.record?.endsBefore(byte, this.atLineStart ? this.indent : undefined, this.arrayLine !== undefined)) {
        // Bare text from a bracket to the end of its line, such as a colour code, was no array after all.
        if (byte === NEWLINE && this.arrayLine === this.line) this.arrayLine = undefined;
        close(this.record, index);
      }
      if (!this.record && this.startsRecord(byte)) {
        this.record = new OpenRecord(
          this.line,
          this.indent,
          byte === OPEN_BRACE || byte === OPEN_BRACKET,
          this.mostBytes,
        );
        start = index;
      }
      if (this.record?.endsWith(byte)) close(this.record, index + 1);
      if (byte === NEWLINE) [this.line, this.indent, this.atLineStart] = [this.line + 1, 0, true];
      else if (byte > SPACE) this.atLineStart = false;
      else if (this.atLineStart) this.indent++;
    }
    this.record?.keep(chunk.subarray(start));
    return pieces;
  }

  end(): Piece[] {
    const last = this.record?.toPiece();
    if (!this.arrayLine) return last ? [last] : [];
    const fault = "the array is never closed: the file is cut short, or a quote or brace is missing from here on";
    return [{ line: last?.line ?? this.line, fault, endsFile: true }];
  }

  /** Passes over what stands between records: blanks, commas, and the brackets of an enclosing array. */
  private startsRecord(byte: number): boolean {
    if (byte === (this.arrayLine ? CLOSE_BRACKET : OPEN_BRACKET)) {
      this.arrayLine = this.arrayLine ? undefined : this.line;
      return false;
    }
    return byte > SPACE && byte !== COMMA && !MARK_BYTES.has(byte);
  }
}

class OpenRecord {
  private parts: Buffer[] = [];
  private size = 0;
  private depth = 0;
  private inString = false;
  private escaped = false;
  private lastSign = 0;
  private signs = 0;
  /** Whether its first line holds only the opening brace, as indented JSON does. */
  private spread = false;
  private indented = false;

  constructor(
    private readonly line: number,
    private readonly indent: number,
    /** False for a bare word or number, which is no record but must be reported as a bad one. */
    private readonly bracketed: boolean,
    private readonly mostBytes: number,
  ) {}

  /** @param indent Given when the byte is the first on its line that is not blank. */
  endsBefore(byte: number, indent: number | undefined, inArray: boolean): boolean {
    if (!this.bracketed)
      return byte === NEWLINE || (inArray && !this.inString && (byte === COMMA || byte === CLOSE_BRACKET));
    this.indented ||= indent !== undefined && indent > this.indent;
    if (byte !== OPEN_BRACE || indent === undefined || indent > this.indent) return false;
    // A brace that opens a line no deeper than this record starts the next, except in JSON spread without indents.
    const awaitsValue = this.lastSign === COMMA || this.lastSign === COLON || this.lastSign === OPEN_BRACKET;
    return !(this.spread && !this.indented && awaitsValue);
  }

  endsWith(byte: number): boolean {
    if (byte === NEWLINE) {
      // No JSON string holds a raw newline, so a missing quote does its harm on one line only.
      this.inString = this.escaped = false;
      this.spread ||= this.signs === 1;
    } else if (this.inString) {
      this.inString = this.escaped || byte !== QUOTE;
      this.escaped = !this.escaped && byte === BACKSLASH;
    } else if (byte > SPACE) {
      this.lastSign = byte;
      this.signs++;
      if (byte === QUOTE) this.inString = true;
      else if (byte === OPEN_BRACE || byte === OPEN_BRACKET) this.depth++;
      else if (byte === CLOSE_BRACE || byte === CLOSE_BRACKET) return --this.depth === 0 && this.bracketed;
    }
    return false;
  }

  keep(bytes: Buffer): void {
    this.size += bytes.length;
    if (this.size <= this.mostBytes) this.parts.push(bytes);
    else this.parts = [];
  }

  toPiece(): Piece {
    if (this.size <= this.mostBytes) return { line: this.line, bytes: Buffer.concat(this.parts) };
    return { line: this.line, fault: `larger than the limit of ${this.mostBytes / 2 ** 20} MiB for one record` };
  }
}
