import { levelOf } from "../level";
import type { Clock } from "../time/clock";
import { CARRIED, type Entry } from "./entry";
import type { LineFields } from "./line";

// Both are sought in the raw line, wrapper and all, since the learner may have taken any part for a header of its own.
const JUL =
  /(?:^|[ "])([A-Z][a-z]{2} \d\d?, \d{4} \d\d?:\d\d:\d\d [AP]M) ([\w.$]{1,300})(?: ([\w$<>]{1,200}))?(?:$|\\[rn]|")/m;
const ASP_NET = /(?:^|[ "])(trce|dbug|info|warn|fail|crit): ([\w.+`]{1,300})\[(-?\d{1,10})\](?:$|\\[rn]|")/m;
const JUL_LEVEL = /(?:^|[ "])(SEVERE|WARNING|INFO|CONFIG|FINE|FINER|FINEST): /;
const ASP_NET_INDENT = "      ";
const ASP_NET_SCOPES = `${ASP_NET_INDENT}=> `;
/** How many lines of other streams may lie between a header and its message. */
const LONGEST_GAP = 200;

type Header = Omit<LineFields, "message">;

/** Outside a wrapper, a stream is named by a learned service, which the two lines need not agree on. */
const channelOf = ({ stream }: Entry) => (stream.startsWith(CARRIED) ? stream : "");

function headerOf({ raw, text, level, fields, error }: Entry, clock: Clock): Header | undefined {
  if (error) return undefined;
  if (text === "" || text.endsWith("]")) {
    const [, name, logger = "", id = ""] = ASP_NET.exec(raw) ?? [];
    if (name) {
      const attributes = { logger, event_id: id };
      return { format: "aspnet", level: levelOf(name), timestamp: fields?.timestamp, attributes };
    }
  }
  if ((level && !fields?.carrier) || !raw.includes("M ")) return undefined;
  const [, time, logger = "", method] = JUL.exec(raw) ?? [];
  if (!time) return undefined;
  return { format: "jul", timestamp: clock.read(time), attributes: method ? { logger, method } : { logger } };
}

/** The fields of the whole record, if this line holds the header's message. */
function withMessage(header: Header, { raw, text, fields }: Entry): LineFields | undefined {
  const name = header.format === "jul" ? JUL_LEVEL.exec(raw)?.[1] : undefined;
  if (header.format === "jul" ? !name : !text.startsWith(ASP_NET_INDENT)) return undefined;
  return {
    format: header.format,
    message: (name && text.startsWith(`${name}: `) ? text.slice(name.length + 2) : text).trimStart(),
    timestamp: header.timestamp ?? fields?.timestamp,
    level: name ? levelOf(name) : header.level,
    service: fields?.service,
    traceId: fields?.traceId,
    attributes: { ...fields?.attributes, ...header.attributes },
  };
}

function absorb(head: Entry, line: Entry): void {
  head.raw += `\n${line.raw}`;
  head.stream = line.stream;
  head.place = line.place;
  head.cut ||= line.cut;
  head.guessedEncoding ||= line.guessedEncoding;
}

/** java.util.logging and the ASP.NET console print a header on one line and its message on the next. */
export class TwoLineHeaders {
  /** By stream, the headers whose message is still to come. */
  private readonly waiting = new Map<string, { head: Entry; header: Header }>();
  private held: Entry[] = [];

  constructor(private readonly clock: Clock) {}

  /** Makes one entry of each such pair. A header near the end is held, with all below it, until the next call. */
  mend(entries: Entry[], isLast: boolean): Entry[] {
    const mended = this.held;
    for (const entry of entries) {
      if (this.waiting.size > 0 && this.completes(entry)) continue;
      const header = headerOf(entry, this.clock);
      if (header) this.waiting.set(channelOf(entry), { head: entry, header });
      mended.push(entry);
    }
    const lastNumber = isLast ? Infinity : (mended.at(-1)?.number ?? 0);
    for (const [stream, { head }] of this.waiting)
      if (lastNumber - head.number > LONGEST_GAP) this.waiting.delete(stream);
    const start = this.waiting.size > 0 ? mended.findIndex((e) => this.waiting.get(channelOf(e))?.head === e) : -1;
    this.held = start < 0 ? [] : mended.splice(start);
    return mended;
  }

  private completes(line: Entry): boolean {
    const waiting = this.waiting.get(channelOf(line));
    if (!waiting) return false;
    const { head, header } = waiting;
    const fields = line.number - head.number > LONGEST_GAP ? undefined : withMessage(header, line);
    if (!fields || !line.text.startsWith(ASP_NET_SCOPES)) this.waiting.delete(channelOf(line));
    if (!fields) return false;
    absorb(head, line);
    [head.fields, head.text, head.level, head.header] = [fields, fields.message, fields.level, "own"];
    return true;
  }
}
