import { LIMITS } from "@/lib/limits";
import type { JoinableLine } from "../../logs/join";
import type { StackLine } from "../lines";

export interface StackState {
  platform?: string;
  /** "announced": frames are still to come, perhaps after more lines of a message. */
  phase: "announced" | "frames" | "ended";
  /** Inside the braces in which Node prints an error's properties. */
  inProperties?: boolean;
}

/** A record that may still grow, or turn out to be part of the one above. */
export class Draft<Line extends JoinableLine = JoinableLine> {
  /** Empty once it has become part of another. */
  lines: Line[];
  last: Line;
  characters: number;
  closed = false;
  stack: StackState | undefined = undefined;

  constructor(
    readonly first: Line,
    /** The number of its first line in the input. */
    readonly position: number,
    /** What its first line would be in a stack. */
    public kind: StackLine | undefined,
  ) {
    this.lines = [first];
    this.last = first;
    this.characters = first.text.length;
  }

  hasRoomFor(lines: number, characters: number): boolean {
    return (
      this.lines.length + lines <= LIMITS.logRecordLines && this.characters + characters <= LIMITS.logRecordCharacters
    );
  }

  add(line: Line): void {
    this.lines.push(line);
    this.last = line;
    this.characters += line.text.length;
  }
}
