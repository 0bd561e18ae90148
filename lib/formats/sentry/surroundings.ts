import { z } from "zod";
import { LIMITS } from "@/lib/limits";
import { isRecord, nameField, valueText } from "../fields";
import { parseJson } from "../json";
import { levelOf } from "../level";
import { timestampField } from "../time/field";
import { logEntrySchema } from "./message";
import { atMost, lenientObject, listOf, withNotes } from "./notes";
import { stackSchema, THREAD_FIELDS } from "./stack";
import { namedValues, unlessNull } from "./values";

const text = z.unknown().transform((value) => valueText(value));
const body = z.unknown().transform((value) => valueText(value, LIMITS.messageCharacters, 2));
/** Text as it stood in the request, or what the SDK parsed it into. */
const textOrNamed = (name: string) =>
  z.union([z.string().transform((given) => valueText(given)), namedValues(name, unlessNull)]);

const breadcrumbSchema = lenientObject("breadcrumb", {
  timestamp: timestampField,
  type: nameField,
  category: nameField,
  level: nameField.transform(levelOf),
  message: text,
  data: namedValues("fields of a breadcrumb", unlessNull),
});

const contextFields = namedValues("fields of a context", unlessNull);
const contextsSchema = z.record(z.string(), z.unknown()).transform((contexts) =>
  atMost(
    "contexts",
    LIMITS.tagsPerEvent,
  )(Object.entries(contexts)).flatMap(([name, given]) => {
    const { type: _, ...fields } = contextFields.parse(isRecord(given) ? given : { value: given });
    return Object.keys(fields).length > 0 ? [{ name: valueText(name), fields }] : [];
  }),
);

const surroundingsSchema = lenientObject("", {
  breadcrumbs: listOf("breadcrumbs", breadcrumbSchema, atMost("breadcrumbs", LIMITS.breadcrumbsPerEvent, "last")),
  threads: listOf(
    "threads",
    lenientObject("thread", { ...THREAD_FIELDS, name: nameField, state: nameField, stacktrace: stackSchema }),
    atMost("threads", LIMITS.threadsPerEvent),
  ),
  request: lenientObject("request", {
    method: nameField,
    url: text,
    query_string: textOrNamed("query parameters"),
    headers: textOrNamed("headers"),
    cookies: textOrNamed("cookies"),
    env: namedValues("fields of the request's environment", unlessNull),
    data: body,
  }),
  contexts: contextsSchema,
  extra: namedValues("extra values"),
  modules: z
    .record(z.string(), z.unknown())
    .transform((modules) =>
      atMost(
        "packages",
        LIMITS.packagesPerEvent,
      )(Object.entries(modules)).map(([name, version]) => `${valueText(name)} ${valueText(version)}`),
    ),
  sdk: lenientObject("sdk", { name: nameField, version: nameField }),
  message: logEntrySchema,
  logentry: logEntrySchema,
});

export type Surroundings = NonNullable<ReturnType<typeof readSurroundings>>;

/**
 * What helps a person to debug a Sentry event, but plays no part in grouping or lists. It is most of an event's bytes,
 * so it is kept once, in the masked original, and read only when someone looks.
 */
export function readSurroundings(raw: string) {
  const [read, notes] = withNotes(() => {
    try {
      return surroundingsSchema.parse(parseJson(raw));
    } catch {
      // A project's own redaction rule can spoil the JSON.
      return undefined;
    }
  });
  if (!read) return undefined;
  const { message, logentry, ...rest } = read;
  return { ...rest, logged: (logentry ?? message)?.text, notes };
}
