import { z } from "zod";
import { parseInput } from "@/lib/errors";

import { type Exception, type Frame, mapFrames, type Report, scriptOf } from "../event";
import { flattenTree } from "../exception-tree";
import { cleanName, idField, nameField, optional, traceIdField } from "../fields";
import { levelOf } from "../level";
import { bothEnds, cutList, MOST_EXCEPTIONS } from "../lists";
import { timestampField } from "../time/field";
import { anyMessage, logEntrySchema } from "./message";
import { lenientObject, listOf, note, withNotes } from "./notes";
import { stackSchema, THREAD_FIELDS } from "./stack";
import { namedValues, unlessNull } from "./values";

const MOST_THREADS = 2000;
const MOST_FINGERPRINT_PARTS = 100;

const exceptionSchema = lenientObject("exception", {
  type: nameField,
  value: anyMessage,
  thread_id: nameField,
  mechanism: lenientObject("mechanism", {
    type: nameField,
    handled: z.boolean(),
    synthetic: z.boolean(),
    exception_id: nameField,
    parent_id: nameField,
    is_exception_group: z.boolean(),
    source: nameField,
  }),
  stacktrace: stackSchema,
});

/** Scalars become text, and anything else is dropped. */
const fingerprintSchema = cutList(nameField.optional().catch(undefined), (values) =>
  values.slice(0, MOST_FINGERPRINT_PARTS),
).transform((values) => values.filter((value) => value !== undefined));

function tagText(value: unknown): string | undefined {
  if (typeof value !== "object") return cleanName(unlessNull(value) ?? "");
  if (value !== null) note("A tag whose value was a list or an object was left out.");
  return undefined;
}

const eventSchema = lenientObject("", {
  timestamp: timestampField,
  level: nameField.transform(levelOf).refine(Boolean),
  platform: nameField,
  release: nameField,
  dist: nameField,
  environment: nameField,
  server_name: nameField,
  transaction: nameField,
  culprit: nameField,
  logger: nameField,
  fingerprint: fingerprintSchema,
  tags: namedValues("tags", tagText),
  user: namedValues("fields of the user", unlessNull),
  contexts: lenientObject("contexts", { trace: lenientObject("contexts.trace", { trace_id: traceIdField }) }),
  message: logEntrySchema,
  logentry: logEntrySchema,
  exception: listOf("exception", exceptionSchema, (chain) => bothEnds(chain, MOST_EXCEPTIONS)),
  // A stack is read only for the one thread that counts.
  threads: listOf("threads", lenientObject("thread", { ...THREAD_FIELDS, stacktrace: z.unknown() }), (threads) =>
    threads.slice(0, MOST_THREADS),
  ),
  stacktrace: stackSchema,
  debug_meta: lenientObject("debug_meta", {
    images: listOf("debug_meta.images", z.unknown()),
  }),
}).extend({ event_id: optional(idField) });
type SentryEvent = z.output<typeof eventSchema>;

/** The stack of an event whose exception has none of its own. */
function borrowedStack({ threads = [], stacktrace = [] }: SentryEvent, threadId?: string): Frame[] {
  const thread =
    threads.find(({ id }) => id !== undefined && id === threadId) ??
    threads.find(({ crashed }) => crashed) ??
    threads.find(({ current }) => current);
  const frames = stackSchema.safeParse(thread?.stacktrace).data ?? [];
  return frames.length > 0 ? frames : stacktrace;
}

function exceptionsOf(event: SentryEvent, message: string): Exception[] {
  // Sentry lists the root cause first and the exception that was finally raised last.
  const chain = (event.exception ?? [])
    .filter(({ type, value, stacktrace }) => type ?? value ?? stacktrace?.length)
    .toReversed();
  if (chain.length === 0) {
    const frames = borrowedStack(event);
    return frames.length > 0 ? [{ type: "", message, frames }] : [];
  }
  return flattenTree(
    chain.map(({ type = "", value = "", thread_id, stacktrace = [], mechanism }, index) => ({
      exception: {
        type,
        message: value,
        frames: index === 0 && stacktrace.length === 0 ? borrowedStack(event, thread_id) : stacktrace,
        ...(mechanism?.synthetic && { isSynthetic: true }),
        ...(mechanism?.handled === false && { isUnhandled: true }),
      },
      id: mechanism?.exception_id,
      parentId: mechanism?.parent_id,
      source: mechanism?.source,
      isGroup: mechanism?.is_exception_group,
      isSuppressed: mechanism?.type === "suppressed",
    })),
  );
}

const scriptImageSchema = z.object({ type: z.literal("sourcemap"), code_file: nameField, debug_id: nameField });

function withDebugIds(exceptions: Exception[], images: unknown[] = []): Exception[] {
  const scripts = images.flatMap((image) => scriptImageSchema.safeParse(image).data ?? []);
  if (scripts.length === 0) return exceptions;
  const debugIds = new Map(scripts.map(({ code_file, debug_id }) => [code_file, debug_id.toLowerCase()]));
  return mapFrames(exceptions, (frame) => {
    const debugId = debugIds.get(scriptOf(frame));
    return debugId ? { ...frame, debugId } : frame;
  });
}

export function looksLikeSentryEvent(record: Record<string, unknown>): boolean {
  return ["event_id", "exception", "logentry", "message", "threads"].some((field) => field in record);
}

function reportOf(event: SentryEvent): Report {
  const { text: message = "", template } = event.logentry ?? event.message ?? {};
  const exceptions = withDebugIds(exceptionsOf(event, message), event.debug_meta?.images);
  const { server_name, transaction, logger, culprit, dist, user = {}, fingerprint = [] } = event;
  const { release, environment, ...tags } = event.tags ?? {};
  const traceId = event.contexts?.trace?.trace_id;
  return {
    id: event.event_id,
    format: "sentry",
    timestamp: event.timestamp,
    level: event.level ?? "error",
    service: tags.service || undefined,
    platform: event.platform,
    // Sentry's webhooks may have these only among the tags.
    release: event.release ?? (release || undefined),
    environment: event.environment ?? (environment || undefined),
    tags: {
      ...(server_name && { server_name }),
      ...(transaction ? { transaction } : culprit && { culprit }),
      ...(logger && { logger }),
      ...tags,
    },
    errorType: exceptions[0]?.type ?? "",
    message: exceptions[0]?.message || message,
    exceptions,
    ...(template && (exceptions[0]?.message || message) === message && { messageTemplate: template }),
    ...(fingerprint.length > 0 && { fingerprint }),
    ...(Object.keys(user).length > 0 && { user }),
    ...(traceId && { traceId }),
    ...(dist && { dist }),
  };
}

/** What is grouped, listed and searched. `readSurroundings` has the rest. */
export function readSentryEvent(record: unknown): Report {
  const [report, notes] = withNotes(() => reportOf(parseInput(eventSchema, record)));
  return notes.length > 0 ? { ...report, notes } : report;
}
