import { z } from "zod";
import { parseInput } from "@/lib/errors";
import { LIMITS } from "@/lib/limits";
import { shorten, storable } from "@/lib/text";
import type { Exception, Frame, Report } from "./event";
import { flattenTree } from "./exception-tree";
import { idField, isRecord, lenient, levelField, lineField, messageField, nameField, optional } from "./fields";
import { bothEnds, cutList, MOST_EXCEPTIONS, MOST_FRAMES } from "./lists";
import { timestampField } from "./time/field";

// As lenient as Sentry itself: a field that is wrong is blanked, and the event is kept.

const name = lenient(nameField);
const SOURCE_LINES = 5;
const MOST_THREADS = 2000;
const MOST_PARAMETERS = 100;
const sourceLine = z
  .string()
  .catch("")
  .transform((line) => shorten(storable(line), LIMITS.nameCharacters));

/** `{values: [...]}`, a bare list, or one bare object. Entries that are not objects are dropped. */
function listOf<Schema extends z.ZodType>(entry: Schema, cut: (entries: unknown[]) => unknown[]) {
  const entries = (value: unknown) =>
    [isRecord(value) && "values" in value ? value.values : value].flat().filter(isRecord);
  return z.preprocess(entries, cutList(entry, cut)).default([]);
}

const frameSchema = z
  .object({
    function: name,
    module: name,
    filename: name,
    abs_path: name,
    package: name,
    lineno: lineField,
    colno: lineField,
    in_app: lenient(z.boolean()),
    context_line: optional(sourceLine),
    pre_context: cutList(sourceLine, (lines) => lines.slice(-SOURCE_LINES)).catch([]),
    post_context: cutList(sourceLine, (lines) => lines.slice(0, SOURCE_LINES)).catch([]),
  })
  .transform((frame): Frame => ({
    function: frame.function,
    module: frame.module,
    file: frame.filename ?? frame.abs_path,
    absolutePath: frame.filename && frame.abs_path !== frame.filename ? frame.abs_path : undefined,
    package: frame.package,
    line: frame.lineno,
    column: frame.colno,
    inApp: frame.in_app,
    source: frame.context_line
      ? {
          before: frame.pre_context,
          line: frame.context_line,
          after: frame.post_context,
        }
      : undefined,
  }));

/** Sentry lists the caller first and the frame that threw last; the normal form has it the other way round. */
const stackSchema = z
  .object({ frames: listOf(frameSchema, (frames) => frames.slice(-MOST_FRAMES)) })
  .transform(({ frames }) => frames.toReversed())
  .catch([]);

const mechanismSchema = z.object({
  type: name,
  synthetic: lenient(z.boolean()),
  exception_id: name,
  parent_id: name,
  is_exception_group: lenient(z.boolean()),
  source: name,
});
const exceptionSchema = z.object({
  type: name,
  value: lenient(messageField),
  thread_id: name,
  mechanism: lenient(mechanismSchema),
  stacktrace: stackSchema,
});
const threadSchema = z.object({
  id: name,
  crashed: lenient(z.boolean()),
  current: lenient(z.boolean()),
  // Read only for the one thread that counts.
  stacktrace: z.unknown().optional(),
});

const logEntrySchema = z
  .object({
    formatted: lenient(messageField),
    message: lenient(messageField),
    params: cutList(nameField.catch("?"), (params) => params.slice(0, MOST_PARAMETERS)).catch([]),
  })
  .transform(({ formatted, message, params }) => {
    const filled = message?.replace(/%[sdfr]/g, (slot) => params.shift() ?? slot);
    const text = formatted ?? (filled && shorten(filled, LIMITS.messageCharacters));
    return text === undefined ? undefined : { text, template: message === text ? undefined : message };
  });
const logMessage = lenient(
  z.union([messageField.transform((text) => ({ text, template: undefined })), logEntrySchema]),
);

/** Scalars become text, and anything else is dropped. */
const fingerprintSchema = cutList(nameField.optional().catch(undefined), (values) => values.slice(0, MOST_PARAMETERS))
  .transform((values) => values.filter((value) => value !== undefined))
  .catch([]);

const tagsSchema = z
  .preprocess(
    (tags) => (isRecord(tags) ? Object.entries(tags) : tags),
    cutList(lenient(z.tuple([nameField, nameField])), (pairs) => pairs.slice(0, LIMITS.tagsPerEvent)),
  )
  .transform((pairs) => Object.fromEntries(pairs.filter((pair) => pair !== undefined)))
  .catch({});

const eventSchema = z.object({
  event_id: optional(idField),
  timestamp: lenient(timestampField),
  level: levelField,
  platform: name,
  release: name,
  environment: name,
  server_name: name,
  transaction: name,
  culprit: name,
  logger: name,
  fingerprint: fingerprintSchema,
  tags: tagsSchema,
  message: logMessage,
  logentry: logMessage,
  exception: listOf(exceptionSchema, (chain) => bothEnds(chain, MOST_EXCEPTIONS)),
  threads: listOf(threadSchema, (threads) => threads.slice(0, MOST_THREADS)),
  stacktrace: stackSchema,
});
type SentryEvent = z.output<typeof eventSchema>;

/** The stack of an event whose exception has none of its own. */
function borrowedStack({ threads, stacktrace }: SentryEvent, threadId?: string): Frame[] {
  const thread =
    threads.find(({ id }) => id !== undefined && id === threadId) ??
    threads.find(({ crashed }) => crashed) ??
    threads.find(({ current }) => current);
  const frames = stackSchema.parse(thread?.stacktrace);
  return frames.length > 0 ? frames : stacktrace;
}

function exceptionsOf(event: SentryEvent, message: string): Exception[] {
  // Sentry lists the root cause first and the exception that was finally raised last.
  const chain = event.exception
    .filter(({ type, value, stacktrace }) => type ?? value ?? stacktrace.length)
    .toReversed();
  if (chain.length === 0) {
    const frames = borrowedStack(event);
    return frames.length > 0 ? [{ type: "", message, frames }] : [];
  }
  return flattenTree(
    chain.map(({ type = "", value = "", thread_id, stacktrace, mechanism }, index) => ({
      exception: {
        type,
        message: value,
        frames: index === 0 && stacktrace.length === 0 ? borrowedStack(event, thread_id) : stacktrace,
        ...(mechanism?.synthetic && { isSynthetic: true }),
      },
      id: mechanism?.exception_id,
      parentId: mechanism?.parent_id,
      source: mechanism?.source,
      isGroup: mechanism?.is_exception_group,
      isSuppressed: mechanism?.type === "suppressed",
    })),
  );
}

export function looksLikeSentryEvent(record: Record<string, unknown>): boolean {
  return ["event_id", "exception", "logentry", "message", "threads"].some((field) => field in record);
}

export function readSentryEvent(record: unknown): Report {
  const event = parseInput(eventSchema, record);
  const { text: message = "", template } = event.logentry ?? event.message ?? {};
  const exceptions = exceptionsOf(event, message);
  const { server_name, transaction, logger, culprit, fingerprint } = event;
  return {
    id: event.event_id,
    timestamp: event.timestamp,
    level: event.level,
    service: event.tags.service || undefined,
    platform: event.platform,
    release: event.release,
    environment: event.environment,
    tags: {
      ...(server_name && { server_name }),
      ...(transaction ? { transaction } : culprit && { culprit }),
      ...(logger && { logger }),
      ...event.tags,
    },
    errorType: exceptions[0]?.type ?? "",
    message: exceptions[0]?.message || message,
    exceptions,
    ...(template && (exceptions[0]?.message || message) === message && { messageTemplate: template }),
    ...(fingerprint.length > 0 && { fingerprint }),
  };
}
