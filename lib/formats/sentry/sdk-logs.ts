import { hash, randomUUID } from "node:crypto";
import { z } from "zod";
import { parseInput } from "@/lib/errors";
import { LIMITS, pastLimit } from "@/lib/limits";
import type { Event } from "../event";
import { idField, isRecord, lenient, nameField, traceIdField } from "../fields";
import { parseBoundedJson } from "../json";
import { levelOf } from "../level";
import { logOf } from "../logs/sent-record";
import { timestampField } from "../time/field";
import { type Delivery, onOurClock } from "./sdk-event";

const recordSchema = z.object({
  timestamp: lenient(timestampField),
  level: lenient(nameField),
  body: z.unknown().optional(),
  trace_id: lenient(traceIdField),
  span_id: lenient(idField),
  attributes: z.record(z.string(), z.unknown()).catch({}),
});

/** The records in a `log` item. An entry that is no object is kept as the text of a record. */
export function readSdkLogs(payload: string, delivery: Delivery): Event[] {
  const { items } = parseInput(z.object({ items: z.array(z.unknown()) }), parseBoundedJson(payload));
  if (items.length > LIMITS.recordsPerRequest) throw pastLimit("recordsPerRequest");
  // Records have no ids. These are the same when the item is sent again.
  const digest = hash("sha256", payload);
  return items.map((item, index) => {
    const record = recordSchema.parse(isRecord(item) ? item : { body: item });
    const attributes = Object.fromEntries(
      Object.entries(record.attributes).map(([name, typed]) => [name, isRecord(typed) ? typed.value : typed]),
    );
    const event = logOf({
      format: "sentry-log",
      id: hash("sha256", record.timestamp ? `${digest} ${index}` : randomUUID()).slice(0, 32),
      timestamp: record.timestamp,
      level: levelOf(record.level ?? ""),
      body: record.body,
      traceId: record.trace_id,
      spanId: record.span_id,
      attributes,
    });
    return onOurClock(event, delivery);
  });
}
