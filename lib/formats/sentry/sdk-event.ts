import { randomUUID } from "node:crypto";
import { AppError } from "@/lib/errors";
import { formatCount } from "@/lib/text";
import type { Event } from "../event";
import { idField, isRecord, lenient } from "../fields";
import { parseBoundedJson } from "../json";
import { cutStack } from "../stacks/cut";
import { storableDate } from "../time/parts";
import { readSentryEvent } from "./event";

// The two thresholds are Sentry's own.
const LEAST_DRIFT_MS = 55 * 60_000;
const MOST_AHEAD_MS = 60_000;
const UUID = /^[\da-f]{8}(?:-?[\da-f]{4}){3}-?[\da-f]{12}$/i;

/** What is known of an event beside its payload. */
export interface Delivery {
  receivedAt: Date;
  /** The envelope's, which outweighs the payload's. */
  eventId?: string;
  /** By the sender's clock. */
  sentAt?: Date;
  /** The sender's IP address. */
  address?: string;
}

/** One spelling for each id, so that an event which is sent twice is known again. */
const sentryIdOf = (id: string) => (UUID.test(id) ? id.replaceAll("-", "").toLowerCase() : id);

/** A device with a wrong clock would file its events in another year, or keep an issue "just seen" until then. */
export function onOurClock(event: Event, { receivedAt, sentAt }: Delivery): Event {
  if (!event.timestamp) return event;
  const noted = (timestamp: Date, note: string) => ({ ...event, timestamp, notes: [...(event.notes ?? []), note] });
  const drift = sentAt ? receivedAt.getTime() - sentAt.getTime() : 0;
  const time = event.timestamp.getTime() + (Math.abs(drift) >= LEAST_DRIFT_MS ? drift : 0);
  if (time > receivedAt.getTime() + MOST_AHEAD_MS)
    return noted(receivedAt, "Its time lay in the future, and was set to the time of arrival.");
  if (time === event.timestamp.getTime()) return event;
  const off = `${formatCount(Math.round(Math.abs(drift) / 60_000))} minutes ${drift > 0 ? "behind" : "ahead"}`;
  return noted(storableDate(time) || receivedAt, `The sender's clock was ${off}, so its time was corrected.`);
}

/** An SDK cannot know its public address, so it may ask the server to fill that in. */
function withAddress(event: Event, { sdk }: Record<string, unknown>, address?: string): Event {
  const { ip_address: given, ...user } = event.user ?? {};
  const asks = isRecord(sdk) && isRecord(sdk.settings) && sdk.settings.infer_ip === "auto";
  if (given !== "{{auto}}" && (given || !asks)) return event;
  return { ...event, user: { ...user, ...(address && { ip_address: address }) } };
}

/** An event that comes from an SDK, at first hand or through Sentry. Nothing in the object can get it refused. */
export function readSdkEvent(raw: string, delivery: Delivery): Event {
  const record = parseBoundedJson(raw);
  if (!isRecord(record)) throw new AppError("invalid_input", "not a JSON object");
  const given = delivery.eventId ?? lenient(idField).parse(record.event_id);
  const report = cutStack(readSentryEvent({ ...record, event_id: undefined }));
  const event: Event = {
    ...report,
    kind: "error",
    id: sentryIdOf(given || randomUUID()),
    environment: report.environment ?? "production",
    raw,
  };
  if (!given && record.event_id)
    event.notes = [...(event.notes ?? []), "event_id could not be read, and was replaced."];
  return onOurClock(withAddress(event, record, delivery.address), delivery);
}
