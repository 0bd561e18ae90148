import type { JoinableLine } from "../../logs/join";
import { namesAnException } from "../headed";
import { opensProperties } from "../javascript";
import { stackLineOf, type StackLine } from "../lines";
import { endsTraceback } from "../python";
import { Draft, type StackState } from "./draft";
import { opensCrash, ownsStack } from "./owner";
import * as rules from "./rules";

/** How many lines an exception's message may have between its heading and its frames. */
const MESSAGE_LINES = { none: 60, carried: 12, own: 0 };

/**
 * Joins the lines of one stream. Whether a line such as "TypeError: x" starts a stack shows only later, so it
 * becomes a draft of its own, and the drafts above it stay open until a frame merges them or a line rules that out.
 */
export class StreamJoiner<Line extends JoinableLine> {
  lastPosition = 0;
  /** A record, then the drafts that may yet turn out to be part of it. */
  private readonly open: Draft<Line>[] = [];
  private hasHeaders = false;
  /** Apart from those of a collector. */
  private hasOwnHeaders = false;

  constructor(private readonly output: Draft<Line>[]) {}

  get openSince(): number {
    return this.open[0]?.position ?? this.lastPosition;
  }

  push(line: Line, position: number): void {
    this.lastPosition = position;
    if (line.header !== "none") {
      this.hasHeaders = true;
      this.hasOwnHeaders ||= !line.fields?.carrier;
      if (this.open.length > 1 && !line.fields?.carrier) this.endPythonMessage();
    }
    if (line.header === "own") {
      this.close();
      this.begin(line, undefined);
      return;
    }
    this.settleLineAbove(line);
    const kind = stackLineOf(line.text);
    if (this.continuesStack(line, kind) || (kind && this.provesStack(line, kind))) return;

    const above = this.open.at(-1);
    // Python indents the heading of an exception group.
    const opens = kind?.role === "opener" || (kind?.role === "heading" && kind.platform === "python");
    if (above && line.header === "none" && !opens && rules.continuesByLayout(above, line, this.hasHeaders)) {
      this.append(line);
      return;
    }
    if (!kind && !this.mayBeMessage(line)) this.close();
    else this.closeFirst(this.open.length - MESSAGE_LINES[line.header]);
    this.begin(line, kind);
    if (kind && line.header === "none") this.settleLineAbove(line);
  }

  close(): void {
    if (this.open.length > 1) this.endPythonMessage();
    for (let draft = this.open.pop(); draft; draft = this.open.pop()) draft.closed = true;
  }

  private closeFirst(count: number): void {
    if (count > 0) for (const draft of this.open.splice(0, count)) draft.closed = true;
  }

  private begin(line: Line, kind: StackLine | undefined): Draft<Line> {
    const draft = new Draft(line, this.lastPosition, kind);
    this.open.push(draft);
    this.output.push(draft);
    return draft;
  }

  /** Adds a line to the last draft. A full one goes on as a new record. */
  private append(line: Line, stack = this.open.at(-1)?.stack): true {
    let draft = this.open.at(-1);
    if (draft?.hasRoomFor(1, line.text.length)) draft.add(line);
    else {
      this.close();
      draft = this.begin(line, undefined);
    }
    draft.stack = stack;
    return true;
  }

  /** Makes one record of the drafts from `start` on, and closes those above. */
  private merge(start: number, stack: StackState): void {
    this.closeFirst(start);
    const [first, ...rest] = this.open.splice(0);
    if (!first) return;
    let record = first;
    for (const draft of rest) {
      if (record.hasRoomFor(draft.lines.length, draft.characters)) {
        for (const line of draft.lines.splice(0)) record.add(line);
        draft.closed = true;
      } else {
        record.closed = true;
        record = draft;
      }
    }
    record.stack = stack;
    this.open.push(record);
  }

  /** Where the record begins whose stack opens with the draft at `heading`. */
  private recordStart(heading: number): number {
    const [record] = this.open;
    const above = this.open[heading - 1];
    const opening = this.open[heading];
    if (!record || !above || !opening) return heading;
    // A message of several lines, the log's or the exception's, may hold what looks like a heading.
    const inMessage =
      rules.beginsMessage(record) || (record.first.header !== "none" && this.open[1]?.kind?.role === "heading");
    if (inMessage && above.first.header === "none" && ownsStack(record, opening.first, opening.kind)) return 0;
    return ownsStack(above, opening.first, opening.kind) ? heading - 1 : heading;
  }

  /** Decides what had to wait for the next line. */
  private settleLineAbove(line: Line): void {
    const above = this.open.at(-1);
    if (!above || above.stack) return;
    if (above.first.header === "own" && above.lines.length === 1) above.kind = stackLineOf(above.first.text);
    // No collector puts a header on every line here, so the one above is the program's own.
    if (line.header === "none" && above.first.header !== "none") this.closeFirst(this.open.length - 1);
    if (above.kind?.role === "opener") {
      this.merge(this.recordStart(this.open.length - 1), { platform: above.kind.platform, phase: "announced" });
    }
  }

  /** Whether frames further down could still show a line that is nothing by itself to be part of a message. */
  private mayBeMessage(line: Line): boolean {
    const [record] = this.open;
    if (!record) return false;
    if (line.header === "carried" && line.level !== this.open.at(-1)?.last.level) return false;
    return (
      rules.mayResume(record, line.header) ||
      this.open.at(-1)?.kind?.role === "preamble" ||
      this.open.some(rules.isHeading) ||
      (line.header === "none" && rules.beginsMessage(record))
    );
  }

  /** Takes a line that is part of the stack directly above only because of where it stands. */
  private continuesStack(line: Line, kind: StackLine | undefined): boolean {
    const record = this.open.at(-1);
    const stack = record?.stack;
    if (!stack) return false;
    if (kind?.role === "detail" && kind.platform === stack.platform) return this.append(line);
    if (kind?.role === "frame" || kind?.role === "link" || kind?.role === "trailer") return false;
    if (stack.inProperties && (rules.isIndented(line) || rules.closesBracket(line))) {
      return this.append(line, { ...stack, inProperties: rules.isIndented(line) });
    }
    if (stack.platform === "python" && stack.phase === "frames") {
      if (endsTraceback(line.text)) return this.append(line, { ...stack, phase: "ended" });
      // A line of source, which a collector may have stripped of its indentation.
      const isSource = rules.isIndented(line) || kind?.role === "caret" || record.last.text.startsWith('File "');
      return isSource && this.append(line);
    }
    const mayOpenStack = kind?.role === "heading" || kind?.role === "opener" || kind?.role === "preamble";
    if (!mayOpenStack && this.inPythonMessage(record, line)) return this.append(line);
    // Ruby prints a cause just as it prints an uncaught exception.
    if (stack.platform === "ruby" && kind?.role === "opener" && kind.platform === "ruby") {
      return rules.isIndented(record.last) && this.append(line, { ...stack, phase: "announced" });
    }
    // Rust prints the message below the place of a panic.
    const { text } = record.last;
    return stack.platform === "rust" && text.endsWith(":") && stackLineOf(text)?.role === "opener" && this.append(line);
  }

  /** Python prints its message last, so only the next header shows where that ends. */
  private inPythonMessage({ stack, last }: Draft<Line>, line: Line): boolean {
    if (stack?.platform !== "python" || stack.phase !== "ended") return false;
    return line.header === "none" ? this.hasHeaders : this.hasOwnHeaders && rules.followsAtOnce(line, last);
  }

  /** Gives a Python message those of its lines that looked like the heading of a stack which never came. */
  private endPythonMessage(): void {
    const [record, ...rest] = this.open;
    if (!record?.stack) return;
    const isMessage = ({ first, kind, stack }: Draft<Line>) =>
      !stack && !opensCrash(first, kind) && this.inPythonMessage(record, first);
    if (rest.every(isMessage)) this.merge(0, record.stack);
  }

  /** Takes a line that shows the drafts above it to be a stack. */
  private provesStack(line: Line, kind: StackLine): boolean {
    const start = this.provenStart(line, kind);
    if (start === undefined) return false;
    const before = this.open[start]?.stack;
    const stack: StackState = {
      platform: before?.platform ?? kind.platform,
      phase: kind.role === "frame" ? "frames" : kind.role === "trailer" ? "ended" : "announced",
      inProperties: before?.inProperties || (kind.role === "frame" && opensProperties(line.text)),
    };
    this.merge(start, stack);
    return this.append(line, stack);
  }

  /** The first of the drafts that the line joins into one record. Undefined when it joins none. */
  private provenStart(line: Line, kind: StackLine): number | undefined {
    const { open } = this;
    const [record] = open;
    const stack = record?.stack;
    const ownStack = record && stack && rules.samePlatform(stack.platform, kind.platform);
    const resumes = ownStack && (open.length === 1 || rules.mayResume(record, line.header));
    if (kind.role === "trailer") return resumes ? 0 : undefined;
    if (kind.role === "caret") {
      const preamble = open.findLastIndex((draft) => !draft.stack && draft.kind?.role === "preamble");
      return preamble >= 0 && preamble >= open.length - 2 ? this.recordStart(preamble) : undefined;
    }
    if (kind.role !== "frame" && kind.role !== "link") return undefined;

    if (ownStack && stack.phase === "announced") return 0;
    // "Caused by: the weather" may be a wrapped message like any other, so it waits for frames.
    if (kind.role === "link" && !kind.platform && line.header === "carried" && !resumes) return undefined;
    const heading = rules.headingOf(open, kind);
    const last = open.at(-1);
    // A message with a header that names an exception is the nearer owner of these frames.
    const lastOwns = last?.first.header === "carried" && !last.kind && !last.stack && namesAnException(last.first.text);
    if (kind.role === "link" && kind.platform === "python" && resumes) return 0;
    if (heading >= 0 && !lastOwns) return this.recordStart(heading);
    if (kind.role === "link") {
      if (resumes) return 0;
      return line.header === "none" && last && ownsStack(last, line, kind) ? open.length - 1 : undefined;
    }
    return this.startOfHeadless(kind);
  }

  /** Where the record begins that a frame without a heading belongs to. */
  private startOfHeadless(frame: StackLine): number {
    const { open } = this;
    const [record] = open;
    const last = open.length - 1;
    if (frame.platform === "go") {
      if (record?.stack?.platform === "go" && record.stack.phase !== "ended") return 0;
      if (last > 0 && open[last]?.kind?.role === "call" && !open[last - 1]?.stack) return last - 1;
    }
    if (record && open[last]?.first.header === "none" && rules.beginsMessage(record)) return 0;
    // Python's groups go on after a rule that looked like their end.
    const ended = open[last]?.stack?.phase === "ended" && open[last].stack.platform !== "python";
    return ended ? open.length : Math.max(last, 0);
  }
}
