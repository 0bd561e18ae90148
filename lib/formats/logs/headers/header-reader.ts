import type { Clock } from "../../time/clock";
import type { LineFields, LineFormat } from "../line";
import { compileHeader, type Header } from "./header";
import { learnHeaders } from "./learn";

/** Each line may be tried against all of them. */
const MOST_HEADERS = 40;

function readWith(formats: LineFormat[], line: string, clock: Clock): LineFields | undefined {
  for (const format of formats) {
    const fields = format(line, clock);
    if (fields) return fields;
  }
  return undefined;
}

/** Reads the lines of one source that no format knows, and learns their headers as it goes. */
export class HeaderReader {
  /** Those that are worth keeping: the ones it was given, then the ones it has learned. */
  readonly headers: Header[];
  private readonly formats: LineFormat[];

  constructor(known: Header[] = []) {
    this.headers = [...known];
    this.formats = known.map(compileHeader);
  }

  /** The lines are also the sample. A header learned from too few is used for these alone. */
  read(lines: string[], clock: Clock): (LineFields | undefined)[] {
    const read = lines.map((line) => readWith(this.formats, line, clock));
    const learned = learnHeaders(lines.filter((_, index) => !read[index])).slice(0, MOST_HEADERS);
    if (learned.length === 0) return read;

    const formats = learned.map(({ header, settled }) => {
      const format = compileHeader(header);
      if (settled && this.headers.length < MOST_HEADERS) {
        this.headers.push(header);
        this.formats.push(format);
      }
      return format;
    });
    return lines.map((line, index) => read[index] ?? readWith(formats, line, clock));
  }
}
