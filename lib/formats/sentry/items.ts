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

function readItem(type: string, payload: string, delivery: Delivery): Event[] {
  try {
    return type === "event" ? [readSdkEvent(payload, delivery)] : readSdkLogs(payload, delivery);
  } catch (error) {
    if (!isAppError(error) || error.code !== "invalid_input") throw error;
    throw new AppError("invalid_input", `The ${type} item cannot be read: ${error.message}.`);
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
      events = events.concat(readItem(type, text, delivery));
      if (events.length > LIMITS.recordsPerRequest) throw pastLimit("recordsPerRequest");
      // There should be only one event, and the envelope's id is that one's.
      if (type === "event") delivery = { ...delivery, eventId: undefined };
    }
  }
  return { events, dropped };
}
