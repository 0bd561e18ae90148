import { LIMITS } from "@/lib/limits";
import type { Entry } from "./entry";

/** A line whose rest has not come within this many others is taken as it is. */
const LONGEST_WAIT = 200;

/** Puts together the lines that a container has cut, each in the place of its first part. */
export class CutLines {
  /** By stream. */
  private readonly unfinished = new Map<string, Entry>();
  private held: Entry[] = [];

  /** A line that may still go on is held until the next call, and so are those after it. */
  mend(entries: Entry[], isLast: boolean): Entry[] {
    const lines = this.held.concat(entries.filter((entry) => this.begins(entry)));
    const open = new Set(isLast ? [] : this.unfinished.values());
    const from =
      open.size > 0 ? lines.findIndex((line, index) => index >= lines.length - LONGEST_WAIT && open.has(line)) : -1;
    this.held = from < 0 ? [] : lines.splice(from);
    for (const [stream, line] of this.unfinished) if (!this.held.includes(line)) this.unfinished.delete(stream);
    return lines;
  }

  /** False for an entry that has been added to the line which it goes on with. */
  private begins(entry: Entry): boolean {
    const { fields } = entry;
    if (!fields?.carrier || (!fields.carrier.partial && this.unfinished.size === 0)) return true;
    const { stream, partial } = fields.carrier;
    const line = this.unfinished.get(stream) ?? entry;
    if (line !== entry && line.fields) {
      line.raw += `\n${entry.raw}`;
      line.place = entry.place;
      line.fields.message += fields.message;
    }
    line.cut ||= partial === true && line.raw.length > LIMITS.logRecordCharacters;
    if (partial && !line.cut) this.unfinished.set(stream, line);
    else this.unfinished.delete(stream);
    return line === entry;
  }
}
