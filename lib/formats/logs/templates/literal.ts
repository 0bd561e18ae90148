export type Direction = 1 | -1;

const SPACE = 0x20;
const TAB = 0x09;

function codeAt(text: string, position: number): number {
  const code = text.charCodeAt(position);
  return code === TAB ? SPACE : code;
}

/**
 * The fixed text of a template, in which a blank stands for any run of blanks. It reads a line forwards or backwards;
 * positions are those of characters, so backwards a line runs from `length - 1` to -1.
 */
export class Literal {
  private readonly codes: number[];
  /** Knuth, Morris and Pratt's table: how much of a failed match can be kept. It makes the search linear. */
  private readonly kept = [0];

  constructor(
    text: string,
    private readonly direction: Direction,
  ) {
    const units = text.replace(/[ \t]+/g, " ").split("");
    this.codes = (direction === 1 ? units : units.toReversed()).map((unit) => unit.charCodeAt(0));
    for (const code of this.codes.slice(1)) this.kept.push(this.advance(this.kept.at(-1) ?? 0, code));
  }

  private advance(matched: number, code: number): number {
    while (matched > 0 && this.codes[matched] !== code) matched = this.kept[matched - 1] ?? 0;
    return this.codes[matched] === code ? matched + 1 : 0;
  }

  /** The position after the literal if it stands at `position`. */
  skip(line: string, position: number): number | undefined {
    for (const code of this.codes) {
      if (codeAt(line, position) !== code) return undefined;
      position += this.direction;
      if (code === SPACE) while (codeAt(line, position) === SPACE) position += this.direction;
    }
    return position;
  }

  /** Where the literal first stands between `from` and `limit`. */
  find(line: string, from: number, limit: number): number | undefined {
    const { direction, codes } = this;
    let matched = 0;
    let previous = 0;
    for (let position = from; (limit - position) * direction > 0; position += direction) {
      const code = codeAt(line, position);
      if (code === SPACE && previous === SPACE) continue;
      previous = code;
      matched = this.advance(matched, code);
      if (matched === codes.length) return this.startOfMatch(line, from, position);
    }
    return undefined;
  }

  private startOfMatch(line: string, from: number, last: number): number {
    let position = last;
    for (let left = this.codes.length - 1; left > 0; left--) {
      position -= this.direction;
      if (codeAt(line, position) !== SPACE) continue;
      while (position !== from && codeAt(line, position - this.direction) === SPACE) position -= this.direction;
    }
    return position;
  }
}
