import { LIMITS } from "@/lib/limits";
import { shorten } from "@/lib/text";
import type { Event } from "../event";
import { cleanName, cleanText, valueText } from "../fields";
import { originOf, rawOf, type SentRecord, tagsOf } from "../logs/sent-record";
import { cutStack } from "../stacks/cut";
import { parseStack } from "../stacks/parse";

const USER_FIELDS = { "enduser.id": "id", "user.id": "id", "user.email": "email", "user.name": "username" };

const textOf = (value: unknown) => (typeof value === "string" ? cleanText(value) : valueText(value ?? ""));

export function thrownIn(attributes: SentRecord["attributes"]) {
  const [type = "", message = "", stack = ""] = ["type", "message", "stacktrace"].map((part) =>
    textOf(attributes[`exception.${part}`]),
  );
  return type || message || stack ? { type, message, stack } : undefined;
}

/** A log record or span event that has the attributes of an exception, as an error. */
export function errorOf(record: SentRecord, thrown: NonNullable<ReturnType<typeof thrownIn>>): Event {
  const { id, format, timestamp, level = "error", body, traceId, attributes } = record;
  const stack = parseStack(thrown.stack);
  const [raised, ...causes] = stack?.exceptions ?? [];
  // JavaScript's SDK names an error by its code, such as 23505, where it has one. The stack has the real type.
  const printedType = stack?.platform === "javascript" ? raised?.type : undefined;
  const errorType = cleanName(printedType || thrown.type || (raised?.type ?? ""));
  const logged = textOf(body);
  const message = shorten(thrown.message || raised?.message || logged, LIMITS.messageCharacters);
  const { "exception.message": _, "exception.stacktrace": __, "exception.type": ___, ...others } = attributes;
  const user = Object.entries(USER_FIELDS).flatMap(([attribute, field]) =>
    attributes[attribute] ? [[field, valueText(attributes[attribute])] as const] : [],
  );
  const report = cutStack({
    ...originOf(attributes),
    format,
    timestamp,
    level,
    traceId,
    platform: stack?.platform,
    tags: tagsOf({
      ...(logged && logged !== message && { "log.message": logged }),
      ...(thrown.type && thrown.type !== errorType && { "exception.type": thrown.type }),
      ...others,
    }),
    errorType,
    message,
    exceptions: raised ? [{ ...raised, type: errorType, message }, ...causes] : [],
    stackText: thrown.stack || undefined,
    ...(user.length > 0 && { user: Object.fromEntries(user) }),
  });
  return { ...report, kind: "error", id, raw: rawOf(record) };
}
