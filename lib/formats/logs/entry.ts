import type { Event } from "../event";
import type { JoinableLine } from "./join";
import type { LineFields } from "./line";

/** Starts the name of a stream that a wrapper carries. */
export const CARRIED = ">";

/** A line on its way to a record. Where a container cut a line, or a table's cell has breaks, it is several. */
export interface Entry extends JoinableLine {
  number: number;
  raw: string;
  /** Stands for the last of its lines and all that came before. */
  place: string;
  /** What is known so far. Undefined while nothing understands the line. */
  fields: LineFields | undefined;
  /** Set where the line is a whole error report. */
  error: Event | undefined;
  cut: boolean;
  guessedEncoding: boolean;
}

/** A line's own fields within those of what carried it. The program knows best, but a collector has the full date. */
export function within(outer: LineFields, inner: LineFields): LineFields {
  return {
    format: inner.format,
    message: inner.message,
    timestamp:
      inner.format === "learned" || inner.format === "klog"
        ? (outer.timestamp ?? inner.timestamp)
        : (inner.timestamp ?? outer.timestamp),
    level: inner.level ?? outer.level,
    service: outer.service && inner.format === "learned" ? outer.service : (inner.service ?? outer.service),
    traceId: inner.traceId ?? outer.traceId,
    attributes:
      outer.attributes && inner.attributes
        ? { ...outer.attributes, ...inner.attributes }
        : (inner.attributes ?? outer.attributes),
    stack: inner.stack ?? outer.stack,
    continues: inner.continues,
  };
}
