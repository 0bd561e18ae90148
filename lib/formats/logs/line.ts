import type { Level } from "../event";
import type { Clock } from "../time/clock";

/** What a format makes of one line. */
export interface LineFields {
  /** Such as "syslog" or "pino". */
  format: string;
  /** The text after the header, with its indentation. */
  message: string;
  timestamp?: Date;
  level?: Level;
  service?: string;
  traceId?: string;
  /** Every other field, as text. */
  attributes?: Record<string, string>;
  /** A printed stack that came in a field of its own. */
  stack?: string;
  /** The line has a header, yet belongs to the record above it, as PostgreSQL's DETAIL does. */
  continues?: boolean;
  /** Set by a format that only carries another program's output, so that `message` may have a header of its own. */
  carrier?: Carrier;
}

export interface Carrier {
  /** Lines of one stream belong together, whatever lies between them: "stderr", or a host and process. */
  stream: string;
  /** Whether `message` is the program's line exactly as printed, as in a container's log. */
  verbatim: boolean;
  /** The line was cut, and goes on in the stream's next one. */
  partial?: boolean;
}

/** Reads a line, or answers undefined, quickly, when it is of another format. Never throws. */
export type LineFormat = (line: string, clock: Clock) => LineFields | undefined;
