import { LIMITS } from "@/lib/limits";
import { shorten } from "@/lib/text";
import type { Event } from "../event";
import { cutStack } from "../stacks/cut";
import { stackLineOf } from "../stacks/lines";
import { parseStack } from "../stacks/parse";
import type { Entry } from "./entry";

const TRACE_IN_TEXT = /\btrace[-_.]?id["']?[=:] ?["']?([\w-]{8,64})/i;
/** Says only that a stack follows. The "Fatal" of PHP may have been read as a level. */
const STACK_LEAD = /^(?:[\s+|]*(?:Exception Group )?Traceback \(|(?:PHP )?(?:Fatal )?error: +Uncaught )/;
const NO_TAGS = Object.freeze({});

const OPENING_ROLES = new Set(["opener", "heading", "preamble", "link"]);

/** Whether a stack begins on a line that has only a collector's header, whose level is that of the whole stream. */
function opensInWrapper({ fields, text }: Entry): boolean {
  return fields?.carrier !== undefined && OPENING_ROLES.has(stackLineOf(text)?.role ?? "");
}

/** Ruby and Rust can die in a single line. */
function isOneLineCrash({ fields, text }: Entry): boolean {
  if (fields && !fields.carrier) return false;
  return (text.endsWith(")") || text.startsWith("thread '")) && stackLineOf(text)?.role === "opener";
}

function withStack(event: Event, lines: [Entry, ...Entry[]], stackField: string | undefined): Event {
  const printed = lines.map(({ text }) => text).join("\n");
  const stackText = stackField ?? printed;
  const stack = parseStack(stackText);
  const [raised] = stack?.exceptions ?? [];
  if (!stack || !raised)
    return { ...event, message: shorten(printed.trim(), LIMITS.messageCharacters), stackText: stackField };

  const isCrash = !stackField && opensInWrapper(lines[0]);
  const isBare =
    ((lines[0].header === "none" || isCrash) && raised.type !== "") || STACK_LEAD.test(event.message) || !event.message;
  const heading = [raised.type, raised.message].filter(Boolean).join(": ");
  const { platform, exceptions } = stack;
  return {
    ...event,
    ...cutStack({ ...event, platform, exceptions, stackText, errorType: raised.type }),
    id: event.id,
    level: isCrash && event.level !== "fatal" ? "error" : (event.level ?? "error"),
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
  const isPlain = single && !fields?.stack && !message.includes("\n") && !isOneLineCrash(lines[0]);
  return isPlain ? event : withStack(event, lines, fields?.stack);
}
