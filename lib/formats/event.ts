import { z } from "zod";

export const LEVELS = ["debug", "info", "warn", "error", "fatal"] as const;
export type Level = (typeof LEVELS)[number];

export const FRAME_MARKS = ["app", "library", "ignore"] as const;

const frameSchema = z.object({
  function: z.string().optional(),
  /** The class, package or module that holds the function. */
  module: z.string().optional(),
  file: z.string().optional(),
  /** Where it says more than `file`. */
  absolutePath: z.string().optional(),
  /** The binary, assembly or jar. */
  package: z.string().optional(),
  line: z.number().optional(),
  column: z.number().optional(),
  /** Of a native frame that has no symbol. It is only shown: it differs from run to run. */
  address: z.string().optional(),
  /** Only what the sender said. `judgeFrames` decides the rest. */
  inApp: z.boolean().optional(),
  /** What a project's rule says of it. This outweighs the sender. */
  mark: z.enum(FRAME_MARKS).optional(),
  source: z.object({ before: z.array(z.string()), line: z.string(), after: z.array(z.string()) }).optional(),
  variables: z.record(z.string(), z.string()).optional(),
  /** Names the build of its script, and so its source map. */
  debugId: z.string().optional(),
  /** Where it was in the built script. Set once a source map has put it back in its original file. */
  built: z
    .object({ function: z.string().optional(), url: z.string(), line: z.number(), column: z.number() })
    .optional(),
});
export type Frame = z.infer<typeof frameSchema>;

/** The fullest name of a frame's file. */
export const scriptOf = ({ absolutePath, file }: Frame) => absolutePath ?? file ?? "";

const thrownSchema = z.object({
  /** Empty when the sender did not say. */
  type: z.string(),
  message: z.string(),
  /** Innermost first: `frames[0]` threw. */
  frames: z.array(frameSchema),
});

const exceptionSchema = thrownSchema.extend({
  /** An SDK made it up for a signal or a thrown value, so its type may mean nothing. */
  isSynthetic: z.boolean().optional(),
  /** Nothing caught it. */
  isUnhandled: z.boolean().optional(),
  /** It only holds other exceptions. */
  isGroup: z.boolean().optional(),
  /** It belongs to a group above it, and is no cause of the exception before it. */
  isMember: z.boolean().optional(),
  /** The JVM's suppressed exceptions, each followed by its own causes. They count in no fingerprint. */
  suppressed: z.array(thrownSchema).optional(),
});
export type Exception = z.infer<typeof exceptionSchema>;

/** The same exceptions with each frame changed, those of suppressed ones too. */
export function mapFrames(
  exceptions: Exception[],
  change: (frame: Frame, depth: number, frames: Frame[]) => Frame,
): Exception[] {
  return exceptions.map((exception) => ({
    ...exception,
    frames: exception.frames.map(change),
    ...(exception.suppressed && { suppressed: mapFrames(exception.suppressed, change) }),
  }));
}

/** The part of an event that is stored as JSON. */
export const eventDetailsSchema = z.object({
  /** Only a log record can be without one. */
  level: z.enum(LEVELS).optional(),
  /** What understood it, such as "syslog" or "sentry". A raw log record has none. */
  format: z.string().optional(),
  traceId: z.string().optional(),
  platform: z.string().optional(),
  release: z.string().optional(),
  /** Tells apart builds of one release. */
  dist: z.string().optional(),
  environment: z.string().optional(),
  /** `id`, `email`, `username`, `ip_address`, and whatever else the sender said of its user. */
  user: z.record(z.string(), z.string()).optional(),
  /** What was wrong with it as it came, and what was done about that. */
  notes: z.array(z.string()).optional(),
  /** For a log record, its attributes. */
  tags: z.record(z.string(), z.string()),
  /** The exception that was finally raised, then its causes down to the root, then each member of a group with its causes. */
  exceptions: z.array(exceptionSchema),
  /** The stack as it was printed, where it arrived as text or had to be cut. */
  stackText: z.string().optional(),
  stackCut: z.boolean().optional(),
  /** The message before its values were put in, such as "No order %s". */
  messageTemplate: z.string().optional(),
  /** A key of the sender's or of a rule's own making, in which "{{ default }}" stands for the computed one. */
  fingerprint: z.array(z.string()).optional(),
  /** The rule that set `fingerprint`, in words. */
  fingerprintRule: z.string().optional(),
});
export type EventDetails = z.infer<typeof eventDetailsSchema>;

/** What a format makes of one record. */
export interface Report extends EventDetails {
  id?: string;
  timestamp?: Date;
  service?: string;
  errorType: string;
  message: string;
}

export type EventKind = "error" | "log";

/** One error report or log record in the normal form, with its original. */
export interface Event extends Report {
  kind: EventKind;
  id: string;
  raw: string;
  /** For a log record without a time, that of the last one above it. */
  nearTime?: Date;
}

/** Whether it counts towards coverage. */
export const isParsed = ({ kind, format }: Event) => kind === "error" || format !== undefined;

export const timeOf = ({ timestamp, nearTime }: Event) => timestamp ?? nearTime;
