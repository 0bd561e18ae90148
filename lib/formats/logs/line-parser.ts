import { isAppError } from "@/lib/errors";
import { cleanText } from "../fields";
import { parseObject } from "../layout";
import { eventOf, isErrorRecord, type Mask } from "../record";
import type { Clock } from "../time/clock";
import { CutLines } from "./cut-lines";
import { CARRIED, type Entry, within } from "./entry";
import type { HeaderReader } from "./headers/header-reader";
import { readKnownLine } from "./known";
import { readJsonRecord } from "./known/json";
import type { LineFields, LineFormat } from "./line";
import { readToolPrefix } from "./prefixes";

/** A container's line, shipped by syslog, shown by a tool. */
const MOST_CARRIERS = 3;
/** A message from syslog seldom has a header of its own, so only one that starts like a header is tried. */
const MAY_HAVE_HEADER = /^(?:[\d[{]|[A-Z]{4,8}[ :]|[DIWEF](?:\d|, )|[\w.@]{1,40}=)/;
/** It reads like a level, but it opens a Go stack. */
const PANIC = "panic: ";

export interface ParserOptions {
  clock: Clock;
  /** The user's own, which go before all others. */
  templates: LineFormat[];
  headers: HeaderReader;
  fileName: string;
  mask?: Mask;
}

/** A blank line in a wrapper is kept with the last line of its stream. */
function withoutBlanks(entries: Entry[]): Entry[] {
  const lastOf = new Map<string, Entry>();
  return entries.filter((entry) => {
    if (!entry.stream.startsWith(CARRIED)) return true;
    const above = entry.text.trim() ? undefined : lastOf.get(entry.stream);
    if (above) above.raw += `\n${entry.raw}`;
    else lastOf.set(entry.stream, entry);
    return !above;
  });
}

/** Finds each line's format, and takes off what carried it. */
export class LineParser {
  private readonly cutLines = new CutLines();
  private lastStream = "";

  constructor(private readonly options: ParserOptions) {}

  /** The entries are also the sample from which headers are learned. Some may be held until the next call. */
  parse(entries: Entry[], isLast: boolean): Entry[] {
    for (const entry of entries) entry.fields ??= this.read(entry);
    const parsed = this.cutLines.mend(entries, isLast);
    const unread = parsed.filter((entry) => !this.unwrap(entry));
    const learned = this.options.headers.read(
      unread.map(({ text }) => text),
      this.options.clock,
    );
    for (const [index, entry] of unread.entries()) {
      const fields = learned[index];
      if (fields) this.adopt(entry, fields);
    }
    for (const entry of parsed) this.place(entry);
    return withoutBlanks(parsed);
  }

  private read(entry: Entry): LineFields | undefined {
    const fields = this.readFormat(entry);
    // Escapes, and journald's lists of bytes, can spell what the line has already been cleaned of.
    if (fields && (fields.format === "journald" || entry.text.includes("\\"))) {
      fields.message = cleanText(fields.message);
      fields.service &&= cleanText(fields.service);
      fields.stack &&= cleanText(fields.stack);
    }
    return fields;
  }

  private readFormat(entry: Entry): LineFields | undefined {
    const { clock, templates, fileName, mask } = this.options;
    const { text } = entry;
    for (const template of templates) {
      const fields = template(text, clock);
      if (fields) return fields;
    }
    const record = parseObject(text);
    if (!record) return readToolPrefix(text, clock) ?? readKnownLine(text, clock);
    if (isErrorRecord(record, true)) {
      try {
        entry.error = eventOf(record, text, { fileName, mask, position: entry.number });
        return { format: "error", message: text };
      } catch (error) {
        if (!isAppError(error)) throw error;
      }
    }
    return readJsonRecord(record, clock);
  }

  /** Reads what its carriers hold. False where that may have a header which is still to be learned. */
  private unwrap(entry: Entry): boolean {
    let outer = entry.fields;
    if (!outer) return entry.text.startsWith(PANIC);
    entry.text = outer.message;
    entry.header = entry.error ? "own" : "carried";
    entry.stream = outer.carrier ? "" : (outer.service ?? "");
    for (let depth = 0; outer.carrier && depth < MOST_CARRIERS; depth++) {
      const { stream, verbatim } = outer.carrier;
      entry.stream += CARRIED + stream;
      if (!verbatim && this.options.templates.length === 0 && !MAY_HAVE_HEADER.test(entry.text)) break;
      const inner = this.read(entry);
      if (!inner) {
        if (verbatim) entry.header = "none";
        return verbatim ? entry.text.startsWith(PANIC) : !MAY_HAVE_HEADER.test(entry.text);
      }
      this.adopt(entry, inner);
      outer = inner;
    }
    return true;
  }

  private adopt(entry: Entry, fields: LineFields): void {
    entry.fields = entry.fields ? within(entry.fields, fields) : fields;
    entry.text = fields.message;
    entry.header = entry.error ? "own" : "carried";
  }

  /** A bare line belongs with whatever stands above it. */
  private place(entry: Entry): void {
    if (entry.fields) this.lastStream = entry.stream;
    else entry.stream = this.lastStream;
    entry.level = entry.fields?.level;
    if (entry.fields?.continues) [entry.header, entry.text] = ["none", `  ${entry.text}`];
  }
}
