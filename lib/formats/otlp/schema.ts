import { z } from "zod";
import { isRecord, lenient } from "../fields";
import { storableDate } from "../time/parts";

/** Any field may be missing or null, which stands for its empty value. */
const listOf = <Schema extends z.ZodType>(entry: Schema) =>
  z
    .array(entry)
    .nullish()
    .transform((entries) => entries ?? []);

const valuesIn = (holder: unknown): unknown[] =>
  isRecord(holder) && Array.isArray(holder.values) ? holder.values : [];

function objectOf(pairs: unknown[]): Record<string, unknown> {
  return Object.fromEntries(
    pairs.filter(isRecord).flatMap(({ key, value }) => {
      const plain = plainOf(value);
      return typeof key === "string" && key && plain !== undefined ? [[key, plain]] : [];
    }),
  );
}

/** An `AnyValue` as the value that it holds. By hand, since a request may have a million. */
function plainOf(any: unknown): unknown {
  if (!isRecord(any)) return any ?? undefined;
  if (any.arrayValue) return valuesIn(any.arrayValue).map(plainOf);
  if (any.kvlistValue) return objectOf(valuesIn(any.kvlistValue));
  const { stringValue, boolValue, intValue, doubleValue, bytesValue } = any;
  // An integer too large for a number keeps its digits as text.
  if (typeof intValue === "string" && /^-?\d{1,15}$/.test(intValue)) return Number(intValue);
  return stringValue ?? boolValue ?? intValue ?? doubleValue ?? bytesValue ?? undefined;
}

const attributes = listOf(z.unknown()).transform(objectOf);

/** Nanoseconds since 1970. Zero means that it is not known. */
const time = lenient(
  z
    .union([z.number(), z.string().regex(/^\d{1,20}$/)])
    .transform((nanos) => (typeof nanos === "number" ? nanos / 1e6 : Number(nanos.slice(0, -6))))
    .transform((millis) => (millis > 0 && storableDate(Math.floor(millis))) || undefined),
);

/** The specification says hex. Some exporters write base64 all the same, as protobuf's own JSON does. */
const idOf = (bytes: number) =>
  lenient(
    z.string().transform((given) => {
      const hex = given.length === 2 * bytes ? given.toLowerCase() : Buffer.from(given, "base64").toString("hex");
      return hex.length === 2 * bytes && /^[\da-f]+$/.test(hex) && /[^0]/.test(hex) ? hex : undefined;
    }),
  );

const text = lenient(z.string());

export const logRecordSchema = z.object({
  timeUnixNano: time,
  observedTimeUnixNano: time,
  // A number, or from a lax exporter the name, such as SEVERITY_NUMBER_WARN2.
  severityNumber: lenient(z.union([z.int(), z.string()])),
  severityText: text,
  body: z.unknown().optional().transform(plainOf),
  eventName: text,
  attributes,
  traceId: idOf(16),
  spanId: idOf(8),
});

export const spanSchema = z.object({
  name: text,
  traceId: idOf(16),
  spanId: idOf(8),
  parentSpanId: idOf(8),
  endTimeUnixNano: time,
  attributes,
  events: listOf(z.object({ name: text, timeUnixNano: time, attributes })),
});

const resource = z.object({ attributes }).nullish();
const scope = z.object({ name: text }).nullish();
/** Each is read by itself, so that a bad one does not spoil the rest. */
const records = listOf(z.unknown());

/** The records of one library in one process. */
export interface Group {
  resource: Record<string, unknown>;
  scope?: string;
  records: unknown[];
}

export const REQUEST_SCHEMAS = {
  logs: z
    .object({
      resourceLogs: listOf(z.object({ resource, scopeLogs: listOf(z.object({ scope, logRecords: records })) })),
    })
    .transform(({ resourceLogs }) =>
      resourceLogs.flatMap(({ resource, scopeLogs }) =>
        scopeLogs.map(({ scope, logRecords }): Group => ({
          resource: resource?.attributes ?? {},
          scope: scope?.name,
          records: logRecords,
        })),
      ),
    ),
  traces: z
    .object({ resourceSpans: listOf(z.object({ resource, scopeSpans: listOf(z.object({ scope, spans: records })) })) })
    .transform(({ resourceSpans }) =>
      resourceSpans.flatMap(({ resource, scopeSpans }) =>
        scopeSpans.map(({ scope, spans }): Group => ({
          resource: resource?.attributes ?? {},
          scope: scope?.name,
          records: spans,
        })),
      ),
    ),
};
