import { hash, randomUUID } from "node:crypto";
import type { TextLine } from "../line-splitter";
import type { EventReading } from "../reading";
import { type Clock, showsDayFirst } from "../time/clock";
import type { Entry } from "./entry";
import { Joiner } from "./join";
import { LineParser, type ParserOptions } from "./line-parser";
import { recordOf } from "./log-record";
import { TableRows } from "./tables/rows";
import { TwoLineHeaders } from "./two-line-headers";

/**
 * Lines are read in blocks, each the sample for its own headers. They are counted in lines, so chunks do not matter.
 * The first is large, to learn from; the rest are small enough to die young, which keeps memory low.
 */
const BLOCK = { firstLines: 4000, lines: 400, characters: 2_000_000 };
const ID_LENGTH = 32;

export interface LogOptions extends ParserOptions {
  /**
   * Names the log. A record's id is a hash of this and of every line up to its last, so it stays when the file grows
   * or is rotated, and equal lines get different ones. Without it, log records get no id.
   */
  source?: string;
  /** For a pipe, whose lines are known again only by their times. Those without any are then always new. */
  isPipe?: boolean;
}

/** Turns the lines of one log into records. */
export class LogReader {
  private readonly rows: TableRows;
  private readonly parser: LineParser;
  private readonly twoLineHeaders: TwoLineHeaders;
  private readonly joiner = new Joiner<Entry>();
  private block: Entry[] = [];
  private blockLines = BLOCK.firstLines;
  private characters = 0;
  private place: string;
  private dayFirst = false;
  private lastTime: Date | undefined;

  constructor(private readonly options: LogOptions) {
    const clock: Clock = { read: (value, dayFirst) => options.clock.read(value, dayFirst || this.dayFirst) };
    this.twoLineHeaders = new TwoLineHeaders(clock);
    this.rows = new TableRows(clock);
    this.parser = new LineParser({ ...options, clock });
    this.place = options.source ?? "";
  }

  /** The records that these lines complete. */
  push(lines: TextLine[]): EventReading[] {
    let readings: EventReading[] = [];
    for (const { number, text, cut = false, guessedEncoding = false } of lines) {
      this.place &&= hash("sha256", `${this.place}\n${this.options.mask?.(text) ?? text}`).slice(0, ID_LENGTH);
      this.block.push({
        number,
        text,
        raw: text,
        place: this.place,
        header: "none",
        stream: "",
        level: undefined,
        fields: undefined,
        error: undefined,
        cut,
        guessedEncoding,
      });
      this.characters += text.length;
      if (this.block.length >= this.blockLines || this.characters >= BLOCK.characters) {
        readings = readings.concat(this.readBlock(false));
      }
    }
    return readings;
  }

  /** What is held back. With `isLast`, because the input has ended or gone quiet, also the records still open. */
  flush(isLast = true): EventReading[] {
    if (!isLast) this.joiner.pause();
    return this.readBlock(isLast);
  }

  private readBlock(isLast: boolean): EventReading[] {
    const isFirst = this.blockLines === BLOCK.firstLines;
    if (isFirst) this.dayFirst = this.block.some(({ text }) => showsDayFirst(text.slice(0, 80)));
    const entries = this.parser.parse(this.rows.read(this.block, isLast), isLast);
    [this.block, this.characters, this.blockLines] = [[], 0, BLOCK.lines];
    for (const entry of this.twoLineHeaders.mend(entries, isLast)) this.joiner.push(entry);
    if (isLast) this.joiner.flush();
    const readings: EventReading[] = [];
    for (const lines of this.joiner.take()) {
      // A report is whole as it is.
      const report = lines[0]?.error ? lines.splice(0, 1) : undefined;
      if (report && isNotEmpty(report)) readings.push(this.readingOf(report));
      if (isNotEmpty(lines)) readings.push(this.readingOf(lines));
    }
    return readings;
  }

  private readingOf(lines: [Entry, ...Entry[]]): EventReading {
    const first = lines[0];
    const event = first.error ?? recordOf(lines);
    if (event.timestamp) this.lastTime = event.timestamp;
    else event.nearTime = this.lastTime;
    if (this.options.isPipe && !this.lastTime && !first.error) event.id = randomUUID().replaceAll("-", "");
    return {
      line: first.number,
      event,
      cut: lines.some(({ cut }) => cut),
      guessedEncoding: lines.some(({ guessedEncoding }) => guessedEncoding),
    };
  }
}

const isNotEmpty = <Item>(items: Item[]): items is [Item, ...Item[]] => items.length > 0;
