import { isUtf8 } from "node:buffer";
import { LIMITS } from "@/lib/limits";
import { decodeText } from "./bytes";
import { cleanText } from "./fields";

/** A line that is not blank, without its ending and its colour codes. */
export interface TextLine {
  /** From 1, blank lines included, as an editor counts. */
  number: number;
  text: string;
  cut?: boolean;
  guessedEncoding?: boolean;
}

const NEWLINE = 0x0a;
const RETURN = 0x0d;
// eslint-disable-next-line no-control-regex -- these are what cleaning removes
const NEEDS_CLEANING = /[\0\u001B\uFEFF]/;

/** Cuts a stream into lines. It holds one line at most, and only so much of that. */
export class LineSplitter {
  private count = 0;
  private open: Buffer[] = [];
  private openBytes = 0;
  private readonly ending: number;

  /** @param head The start of the stream, which shows whether its lines end in a bare carriage return. */
  constructor(
    head: Buffer = Buffer.alloc(0),
    private readonly mostBytes: number = LIMITS.logLineBytes,
  ) {
    this.ending = head.subarray(0, -1).includes(RETURN) && !head.includes(NEWLINE) ? RETURN : NEWLINE;
  }

  push(chunk: Buffer): TextLine[] {
    const lines: TextLine[] = [];
    // Within a piece no longer than the limit, no line can be too long.
    for (let start = 0; start < chunk.length; start += this.mostBytes) {
      this.split(chunk.subarray(start, start + this.mostBytes), lines);
    }
    return lines;
  }

  end(): TextLine[] {
    const lines: TextLine[] = [];
    if (this.openBytes > 0) this.closeLine(lines);
    return lines;
  }

  private split(piece: Buffer, lines: TextLine[]): void {
    const [first, last] = [piece.indexOf(this.ending), piece.lastIndexOf(this.ending)];
    if (first >= 0) {
      this.keep(piece.subarray(0, first));
      this.closeLine(lines);
    }
    if (last > first) {
      const whole = piece.subarray(first + 1, last);
      const ending = String.fromCharCode(this.ending);
      if (isUtf8(whole)) {
        const text = whole.toString();
        const clean = !NEEDS_CLEANING.test(text);
        for (const line of text.split(ending)) this.add(lines, line, clean);
      } else {
        for (const line of whole.toString("latin1").split(ending)) this.addBytes(lines, Buffer.from(line, "latin1"));
      }
    }
    this.keep(piece.subarray(last + 1));
  }

  private keep(bytes: Buffer): void {
    if (this.openBytes <= this.mostBytes) this.open.push(bytes);
    this.openBytes += bytes.length;
  }

  private closeLine(lines: TextLine[]): void {
    const bytes = Buffer.concat(this.open);
    let end = Math.min(bytes.length, this.mostBytes);
    // Not in the middle of a character.
    while (end > this.mostBytes - 3 && ((bytes[end] ?? 0) & 0xc0) === 0x80) end--;
    const line = this.addBytes(lines, bytes.subarray(0, end));
    if (line && this.openBytes > this.mostBytes) line.cut = true;
    [this.open, this.openBytes] = [[], 0];
  }

  private addBytes(lines: TextLine[], bytes: Buffer): TextLine | undefined {
    const { text, guess } = decodeText(bytes);
    const line = this.add(lines, text, false);
    if (line && guess) line.guessedEncoding = true;
    return line;
  }

  private add(lines: TextLine[], written: string, clean: boolean): TextLine | undefined {
    const number = ++this.count;
    // A byte-order mark within a file comes from joining files with `cat`.
    let text = clean ? written : cleanText(written).replace(/^\uFEFF/, "");
    while (text.endsWith("\r")) text = text.slice(0, -1);
    if (!text.trim()) return undefined;
    const line = { number, text };
    lines.push(line);
    return line;
  }
}
