import { z } from "zod";
import { AppError, isAppError } from "@/lib/errors";
import { LIMITS, pastLimit } from "@/lib/limits";
import { categoryOf, type Count, sdkReasonOf } from "@/lib/outcomes";
import { decodeText } from "../bytes";
import type { Event } from "../event";
import { parseBoundedJson } from "../json";
import type { EnvelopeItem } from "./envelope";
import { type Delivery, readSdkEvent } from "./sdk-event";
import { readSdkLogs } from "./sdk-logs";

export const READ_TYPES: ReadonlySet<string> = new Set(["event", "log", "client_report"]);

const clientReportSchema = z.object({
  discarded_events: z
    .array(z.object({ reason: z.string(), category: z.string(), quantity: z.int().min(1).max(1e9) }))
    .max(LIMITS.itemsPerEnvelope),
});

/** What the SDK says that it threw away itself. Only errors and logs would have been stored. */
function readClientReport(payload: string): Count[] {
  try {
    return clientReportSchema
      .parse(parseBoundedJson(payload))
      .discarded_events.map(({ reason, category, quantity }) => ({
        category: categoryOf(category),
        reason: sdkReasonOf(reason),
        count: quantity,
      }))
      .filter(({ category }) => category === "error" || category === "log");
  } catch {
    return [];
  }
}

/** Its events, or why it cannot be read. */
function readItem(type: string, payload: string, delivery: Delivery): Event[] | string {
  try {
    return type === "event" ? [readSdkEvent(payload, delivery)] : readSdkLogs(payload, delivery);
  } catch (error) {
    if (!isAppError(error) || error.code !== "invalid_input") throw error;
    return `The ${type} item cannot be read: ${error.message}.`;
  }
}

/** The events in an envelope's items, and counts of what else there was. */
export function readItems(items: EnvelopeItem[], delivery: Delivery): { events: Event[]; dropped: Count[] } {
  let events: Event[] = [];
  const dropped: Count[] = [];
  for (const { type, count, payload } of items) {
    const text = payload && decodeText(payload).text;
    if (text === undefined) dropped.push({ category: categoryOf(type), reason: "not_kept", count });
    else if (type === "client_report") dropped.push(...readClientReport(text));
    else {
      const read = readItem(type, text, delivery);
      if (typeof read !== "string") events = events.concat(read);
      else dropped.push({ category: type === "log" ? type : "error", reason: "invalid_input", count, detail: read });
      if (events.length > LIMITS.recordsPerRequest) throw pastLimit("recordsPerRequest");
      // There should be only one event, and the envelope's id is that one's.
      if (type === "event") delivery = { ...delivery, eventId: undefined };
    }
  }
  // SDKs do not resend, so a bad item must not take good ones with it.
  const fault = dropped.find(({ reason }) => reason === "invalid_input")?.detail;
  if (fault && events.length === 0) throw new AppError("invalid_input", fault);
  return { events, dropped };
}
