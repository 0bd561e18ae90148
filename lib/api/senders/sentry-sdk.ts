import { type SenderKey, senderKey } from "@/lib/auth/dsn-key";
import { AppError, isAppError } from "@/lib/errors";
import { decodeText, isGzip } from "@/lib/formats/bytes";
import type { Event } from "@/lib/formats/event";
import { capped, inflated, isZlib } from "@/lib/formats/inflate";
import { EnvelopeReader } from "@/lib/formats/sentry/envelope";
import { READ_TYPES, readItems } from "@/lib/formats/sentry/items";
import { readSdkEvent } from "@/lib/formats/sentry/sdk-event";
import { recently } from "@/lib/ingest/flood";
import { receiveFromSdk } from "@/lib/ingest/receive-from-sdk";
import { secondsLeftInMinute } from "@/lib/clock";
import type { Count } from "@/lib/outcomes";
import { bodyChunks, collect, readBytes } from "../body";
import { intake, Sender } from "../intake";
import { hold } from "../load";
import { findRoute, segmentsOf } from "../routing";
import { withCors } from "./cors";
import { addressOf, keyOfRequest, pageOriginOf, projectIdOf, readDsn, soleKey } from "./sentry-auth";
import { sentryFailure } from "./sentry-failure";

/** Sentry's names for what is limited. */
const CATEGORIES = { error: "default;error", log: "log_item" };

function authorise(request: Request, { projectId }: Sender, key: string | undefined): Promise<SenderKey> {
  const origin = pageOriginOf(request);
  if (key && projectId !== undefined)
    return recently(projectId, JSON.stringify(["key", key, origin]), () => senderKey(projectId, key, origin));
  throw new AppError(
    "unknown_key",
    "This request lacks its key or its project. Send the key in X-Sentry-Auth or ?sentry_key=, or the DSN in the envelope's header.",
  );
}

async function store(key: SenderKey, events: Event[], dropped?: Count[]): Promise<Response> {
  const limited = await receiveFromSdk(key, events, dropped);
  const allowed = events.filter((event) => !limited.some(({ kind }) => kind === event.kind));
  const receipt = { id: allowed.find(({ kind }) => kind === "error")?.id };
  if (!limited[0]) return Response.json(receipt);
  const seconds = String(secondsLeftInMinute());
  // SDKs obey this on a success too, and go on sending the kinds that it does not name.
  const headers = {
    "x-sentry-rate-limits": limited.map(({ kind }) => `${seconds}:${CATEGORIES[kind]}:key`).join(", "),
  };
  if (allowed.length > 0) return Response.json(receipt, { headers });
  return sentryFailure(new AppError("rate_limited", limited[0].message), { ...headers, "retry-after": seconds });
}

async function takeEnvelope(request: Request, sender: Sender): Promise<Response> {
  const receivedAt = new Date();
  const named = keyOfRequest(request);
  // Before any of the body is read, where that can be done.
  const early = named && sender.projectId !== undefined ? await authorise(request, sender, named) : undefined;
  const envelope = new EnvelopeReader(bodyChunks(request, "envelopeBytes"), (bytes) => hold(request, bytes));
  try {
    const header = await envelope.header();
    const dsn = readDsn(header.dsn);
    sender.projectId ??= dsn.projectId;
    const publicKey = soleKey(named, dsn.key);
    const key = early ?? (await authorise(request, sender, publicKey));
    const delivery = { receivedAt, eventId: header.event_id, sentAt: header.sent_at, address: addressOf(request) };
    const { events, dropped } = readItems(await envelope.items(READ_TYPES), delivery);
    return await store(key, events, dropped);
  } finally {
    await envelope.close();
  }
}

/** The oldest SDKs send zlib in base64, and name neither. */
async function unwrap(request: Request, body: Buffer): Promise<Buffer> {
  const packed = /^\s*[\w+/]{4}/.test(body.toString("latin1", 0, 64)) ? Buffer.from(body.toString(), "base64") : body;
  if (!isGzip(packed) && !isZlib(packed)) return packed;
  return collect(request, capped(inflated([packed], isGzip(packed) ? "gzip" : "deflate"), "eventBytes"));
}

async function takeEvent(request: Request, sender: Sender): Promise<Response> {
  const key = await authorise(request, sender, keyOfRequest(request));
  const { text } = decodeText(await unwrap(request, await readBytes(request, "eventBytes")));
  let event: Event;
  try {
    event = readSdkEvent(text.trim(), { receivedAt: new Date(), address: addressOf(request) });
  } catch (error) {
    if (!isAppError(error) || error.code !== "invalid_input") throw error;
    throw new AppError("invalid_input", `The body is ${error.message}. An envelope goes to /envelope/.`);
  }
  return store(key, [event]);
}

const ROUTES = [
  { method: "POST", path: "/api/{project_id}/envelope", take: takeEnvelope },
  { method: "POST", path: "/api/{project_id}/store", take: takeEvent },
  { method: "POST", path: "/api/tunnel", take: takeEnvelope },
];

/** Sentry's ingest protocol. */
export function answerSdk(request: Request, path: string): Promise<Response> {
  return withCors(request, async () => {
    try {
      const noSuchRoute =
        "SentryLens takes envelopes at /api/PROJECT/envelope/, events at /api/PROJECT/store/, and OTLP at /v1/logs and /v1/traces.";
      const { route, parameters } = findRoute(ROUTES, request.method, segmentsOf(path), noSuchRoute);
      const sender = new Sender(projectIdOf(parameters.project_id));
      return await intake("sdk", request, () => route.take(request, sender), sender);
    } catch (error) {
      return sentryFailure(error);
    }
  });
}
