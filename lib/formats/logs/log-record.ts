import { LIMITS } from "@/lib/limits";
import { shorten } from "@/lib/text";
import type { Event } from "../event";
import { cutStack } from "../stacks/cut";
import { parseStack } from "../stacks/parse";
import type { Entry } from "./entry";

const TRACE_IN_TEXT = /\btrace[-_.]?id["']?[=:] ?["']?([\w-]{8,64})/i;
/** Says only that a stack follows. */
const STACK_LEAD = /^[\s+|]*(?:Exception Group )?Traceback \(/;
const NO_TAGS = Object.freeze({});

function withStack(event: Event, lines: Entry[], stackField: string | undefined): Event {
  const printed = lines.map(({ text }) => text).join("\n");
  const stackText = stackField ?? printed;
  const stack = parseStack(stackText);
  const [raised] = stack?.exceptions ?? [];
  if (!stack || !raised)
    return { ...event, message: shorten(printed.trim(), LIMITS.messageCharacters), stackText: stackField };

  const isBare =
    (lines[0]?.header === "none" && raised.type !== "") || STACK_LEAD.test(event.message) || !event.message;
  const heading = [raised.type, raised.message].filter(Boolean).join(": ");
  const { platform, exceptions } = stack;
  return {
    ...event,
    ...cutStack({ ...event, platform, exceptions, stackText, errorType: raised.type }),
    id: event.id,
    // Whatever prints a stack without a header has crashed.
    level: isBare ? (event.level ?? "error") : event.level,
    format: event.format ?? "stack",
    message: isBare ? heading : stackField ? event.message : (event.message.split("\n", 1)[0] ?? ""),
  };
}

/** The lines of one record as an event. */
export function recordOf(lines: [Entry, ...Entry[]]): Event {
  const { fields, text, raw, place } = lines[0];
  const message = shorten(text.trim(), LIMITS.messageCharacters);
  const single = lines.length === 1;
  const event: Event = {
    kind: "log",
    id: single ? place : (lines.at(-1)?.place ?? place),
    raw: single ? raw : lines.map((line) => line.raw).join("\n"),
    format: fields?.format,
    timestamp: fields?.timestamp,
    level: fields?.level,
    service: fields?.service ? shorten(fields.service, LIMITS.nameCharacters) : undefined,
    traceId: fields?.traceId ?? (message.includes("race") ? TRACE_IN_TEXT.exec(message)?.[1] : undefined),
    tags: fields?.attributes ?? NO_TAGS,
    errorType: "",
    message,
    exceptions: [],
    nearTime: undefined,
  };
  return single && !fields?.stack && !message.includes("\n") ? event : withStack(event, lines, fields?.stack);
}
