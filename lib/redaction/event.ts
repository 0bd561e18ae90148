import type { Event } from "@/lib/formats/event";
import { isDistinctive } from "./known";
import type { Redactor } from "./redactor";
import { HOLDS_PLACEHOLDER } from "./spans";

/** Each costs one more reading of the text. */
const MOST_KNOWN_VALUES = 200;

type Replacements = Map<string, string>;

/** In these, the sender chose the names, which may show that a value is secret. */
const NAMED_VALUES = new Set(["variables", "user"]);

/** Every string at any depth, so that a field added later is covered too. What does not change is not copied. */
function redactDeep<Value>(value: Value, redactor: Redactor): Value {
  if (typeof value === "string") return redactor.text(value) as Value;
  if (typeof value !== "object" || value === null || value instanceof Date) return value;
  if (Array.isArray(value)) {
    const items = value.map((item: unknown) => redactDeep(item, redactor));
    return items.every((item, index) => item === value[index]) ? value : (items as Value);
  }
  let copy: Value | undefined;
  for (const key in value) {
    const inner = value[key];
    if (!inner) continue;
    const redacted = NAMED_VALUES.has(key) ? redactTags(inner, redactor) : redactDeep(inner, redactor);
    if (redacted !== inner) copy = { ...(copy ?? value), [key]: redacted };
  }
  return copy ?? value;
}

function redactTags(tags: Event["tags"], redactor: Redactor): Event["tags"] {
  const entries = Object.entries(tags);
  const redacted = entries.map(([key, value]) => [redactor.text(key), redactor.field(key, value)] as const);
  const isSame = redacted.every(([key, value], index) => key === entries[index]?.[0] && value === entries[index][1]);
  return isSame ? tags : Object.fromEntries(redacted);
}

/** A CSV row does not hold the names of its columns, so the raw text cannot speak for the keys. */
function hasTellingKey(tags: Event["tags"], redactor: Redactor): boolean {
  for (const key in tags) if (redactor.isTellingKey(key)) return true;
  return false;
}

/** Most lines that hold a word such as "session" hold no secret, and need none of the bookkeeping below. */
function isCleanLine(event: Event, redactor: Redactor): boolean {
  const { raw, message, tags, exceptions, stackText, traceId, fingerprint, messageTemplate, user } = event;
  if (exceptions.length > 0 || stackText !== undefined || fingerprint || messageTemplate || user) return false;
  if (redactor.text(message) !== message) return false;
  if (traceId && redactor.text(traceId) !== traceId) return false;
  for (const key in tags) if (redactor.field(key, tags[key] ?? "") !== tags[key]) return false;
  return redactor.text(raw) === raw;
}

function knowing(redactor: Redactor, values: [string, string][]): Redactor {
  const sought = values.filter(([value]) => value !== "" && !HOLDS_PLACEHOLDER.test(value));
  return sought.length > 0 ? redactor.knowing(new Map(sought.slice(0, MOST_KNOWN_VALUES))) : redactor;
}

/**
 * The raw text may give no sign of a secret that the fields made plain: a cell of a CSV row, or a private key whose
 * lines each came wrapped in a record of their own.
 */
function redactRaw(raw: string, redactor: Redactor, inTags: Replacements, inText: Replacements) {
  const inRaw: Replacements = new Map();
  // JSON names its own fields, and a password such as "1" would take every other 1 with it.
  const cells = [...inTags].filter(([value]) => isDistinctive(value) || !raw.startsWith("{"));
  const redacted = knowing(redactor, cells).recording(inRaw).text(raw);
  const missed = [...inTags, ...inText]
    .filter(([value]) => !inRaw.has(value))
    .flatMap(([value, replacement]) => value.split("\n").map((line): [string, string] => [line.trim(), replacement]));
  // SDKs send a message's values a second time, bare, as the parameters of its template.
  const revealed = [...inText, ...inRaw].filter(([value]) => isDistinctive(value));
  const again = [...missed, ...revealed.filter(([value]) => redacted.includes(value))];
  return { raw: again.length > 0 ? knowing(redactor, again).text(redacted) : redacted, revealed };
}

/** The event with its secrets masked, or the very same object where it has none. Its id is never changed. */
export function redactEvent<E extends Event>(event: E, redactor: Redactor): E {
  // A user's address may come from the connection, and so be missing from the original.
  if (!event.user && redactor.isSurelyClean(event.raw, event.message) && !hasTellingKey(event.tags, redactor))
    return event;
  if (isCleanLine(event, redactor)) return event;

  const inTags: Replacements = new Map();
  const inText: Replacements = new Map();
  const named = redactTags(event.tags, redactor.recording(inTags));
  const distinctive = [...inTags].filter(([value]) => isDistinctive(value));
  const { message, errorType, exceptions, stackText, service, release, environment, traceId } = event;
  const { fingerprint, messageTemplate, user } = event;
  const texts = {
    message,
    errorType,
    exceptions,
    stackText,
    service,
    release,
    environment,
    traceId,
    fingerprint,
    messageTemplate,
    user,
  };
  const redacted = redactDeep(texts, knowing(redactor, distinctive).recording(inText));
  const { raw, revealed } = redactRaw(event.raw, redactor, inTags, inText);
  const tags = revealed.length > 0 ? redactTags(named, knowing(redactor, revealed)) : named;
  if (tags === event.tags && redacted === texts && raw === event.raw) return event;

  const present = Object.entries(redacted).filter(([, value]) => value !== undefined);
  return { ...event, ...Object.fromEntries(present), tags, raw };
}
