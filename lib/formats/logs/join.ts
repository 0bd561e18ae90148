import type { Level } from "../event";
import type { Draft } from "../stacks/joining/draft";
import { PrivateKeys } from "../stacks/joining/private-keys";
import { StreamJoiner } from "../stacks/joining/stream-joiner";
import type { LineFields } from "./line";

export interface JoinableLine {
  /** The line's message: what is left after any wrapper and header, indentation kept. Never blank. */
  text: string;
  /**
   * "none": no header or only a verbatim container wrapper (Docker, CRI). "carried": wrapped in a JSON, syslog or
   * journald record, or a text header, that a collector may have put on every line of a stack. "own": certainly
   * starts a record.
   */
  header: "none" | "carried" | "own";
  stream: string;
  level?: Level;
  /** With a `carrier`, the line has a wrapper but no header of the program's own. */
  fields?: Pick<LineFields, "format" | "carrier" | "timestamp">;
}

/** A stream is closed once this many lines of others have passed, which also bounds the number of open streams. */
const QUIET_LINES = 400;
/** An open record holds back all later ones, so one that grows slowly is closed after this many lines of input. */
const LONGEST_WAIT_LINES = 20_000;
const QUIET_PAUSES = 4;
const LINES_BETWEEN_SWEEPS = 100;

/** Joins the lines of a log into records. Every line lands in exactly one, whenever `take` is called. */
export class Joiner<Line extends JoinableLine> {
  /** In the order of their first lines. */
  private readonly drafts: Draft<Line>[] = [];
  private readonly streams = new Map<string, StreamJoiner<Line>>();
  private readonly keys = new PrivateKeys<Line>();
  private readonly pausedAt: number[] = [];
  private lineCount = 0;

  push(line: Line): void {
    let stream = this.streams.get(line.stream);
    if (!stream) this.streams.set(line.stream, (stream = new StreamJoiner(this.drafts)));
    if (this.keys.takes(line, ++this.lineCount)) stream.lastPosition = this.lineCount;
    else stream.push(line, this.lineCount);
    if (this.lineCount % LINES_BETWEEN_SWEEPS === 0) this.closeStale();
  }

  /** The records that are complete, in the order of their first lines. Called every thousand lines or so. */
  take(): Line[][] {
    const firstOpen = this.drafts.findIndex(({ closed, lines }) => !closed || this.keys.isOpenIn(lines));
    const complete = this.drafts.splice(0, firstOpen < 0 ? this.drafts.length : firstOpen);
    return complete.map(({ lines }) => this.keys.restore(lines)).filter((lines) => lines.length > 0);
  }

  /** Closes what is open: end of input, or a followed file gone quiet. Then take() gives the rest. */
  flush(): void {
    for (const stream of this.streams.values()) stream.close();
    this.streams.clear();
    this.keys.closeStale();
  }

  /** For a followed file, where a few hundred lines may take hours: closes the streams that have missed some pauses. */
  pause(): void {
    const since = this.pausedAt.push(this.lineCount) > QUIET_PAUSES ? this.pausedAt.shift() : undefined;
    if (since !== undefined) this.closeStale(this.lineCount - since - 1);
  }

  private closeStale(quietLines = QUIET_LINES): void {
    this.keys.closeStale(this.lineCount);
    for (const [name, stream] of this.streams) {
      if (this.lineCount - stream.lastPosition > quietLines || this.lineCount - stream.openSince > LONGEST_WAIT_LINES) {
        stream.close();
        this.streams.delete(name);
      }
    }
  }
}
