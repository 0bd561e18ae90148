import { LIMITS } from "@/lib/limits";
import type { JoinableLine } from "../../logs/join";

const BEGINS = /-----BEGIN [A-Z ]{0,30}PRIVATE KEY(?: BLOCK)?-----(?![^]*-----(?:END|BEGIN) )/;
const ENDS = /^[A-Za-z\d+/=]*-----END /;
const ARMOUR = /^(?:(?:Proc-Type|DEK-Info|Version|Comment): |$)/;
const BASE64 = /^[A-Za-z\d+/=]+$/;
/** Unlike a word, a number, a path or a hash. */
const LOOKS_RANDOM = /.[A-Z]|[+=]/;
const WORD = /^[A-Za-z][a-z]{0,15}$/;
const FULL_LINE = 16;
const MOST_LINES = 1000;
/** How many lines of input may pass between two of a key. */
const LONGEST_GAP = 400;

interface OpenKey<Line> {
  begin: Line;
  rest: Line[];
  characters: number;
  position: number;
  /** The stream's last line was the key's, and too long to be its last. */
  expectsMore: boolean;
}

function fits(text: string, expectsMore: boolean): boolean {
  if (!BASE64.test(text)) return ENDS.test(text) || (expectsMore && ARMOUR.test(text));
  if (WORD.test(text)) return false;
  const [isWhole, isRandom] = [text.length % 4 === 0, LOOKS_RANDOM.test(text)];
  return expectsMore ? isWhole || isRandom : isWhole && isRandom;
}

/**
 * Keeps the lines of a PEM private key with the line that begins it, since redaction knows them only by that.
 * They bypass the joining of stacks, so a key may stand within a stack, or have other records between its lines.
 */
export class PrivateKeys<Line extends JoinableLine> {
  private readonly open = new Map<string, OpenKey<Line>>();
  private readonly restAfter = new Map<Line, Line[]>();

  /** True where the line goes on with a key. `restore` gives it back. */
  takes(line: Line, position: number): boolean {
    if (line.text.includes("-----BEGIN ") && BEGINS.test(line.text)) {
      const key = { begin: line, rest: [], characters: 0, position, expectsMore: true };
      this.open.set(line.stream, key);
      this.restAfter.set(line, key.rest);
      return false;
    }
    const key = this.open.size > 0 ? this.open.get(line.stream) : undefined;
    if (!key) return false;
    const text = line.text.trim();
    if (line.header === "own" || !fits(text, key.expectsMore)) return (key.expectsMore = false);
    key.rest.push(line);
    key.characters += text.length;
    key.position = position;
    key.expectsMore = text.length >= FULL_LINE || !BASE64.test(text) || text.endsWith("=");
    const isFull = key.rest.length >= MOST_LINES || key.characters >= LIMITS.logRecordCharacters;
    if (isFull || ENDS.test(text)) this.open.delete(line.stream);
    return true;
  }

  /** Whether one of these lines begins a key that may still grow. */
  isOpenIn(lines: Line[]): boolean {
    return this.open.size > 0 && lines.some((line) => this.open.get(line.stream)?.begin === line);
  }

  /** A record's lines, with each key's below the line that begins it. */
  restore(lines: Line[]): Line[] {
    if (this.restAfter.size === 0) return lines;
    return lines.flatMap((line) => {
      const rest = this.restAfter.get(line) ?? [];
      this.restAfter.delete(line);
      return [line, ...rest];
    });
  }

  /** Gives up on the keys whose END has not come by this position. */
  closeStale(position = Infinity): void {
    for (const [stream, key] of this.open) if (position - key.position > LONGEST_GAP) this.open.delete(stream);
  }
}
