import { z } from "zod";
import { tokenScope } from "@/lib/auth/request-scope";
import type { Scope } from "@/lib/auth/scope";
import { webhookOf } from "@/lib/auth/webhook";
import { modelWithin } from "@/lib/embeddings/availability";
import { AppError } from "@/lib/errors";
import type { Event } from "@/lib/formats/event";
import { parseBoundedJson } from "@/lib/formats/json";
import { readWebhookEvent, webhookEventSchema } from "@/lib/formats/record";
import { isLegacyHook, readLegacyHook, readPlatformHook } from "@/lib/formats/sentry/webhook";
import { receiveFromSentry } from "@/lib/ingest/follow-sentry";
import { receive } from "@/lib/ingest/receive";
import { embedNow } from "@/lib/pipeline/embed";
import { getPlacement } from "@/lib/queries/get-placement";
import { collect, readBytes, sentChunks, textOf } from "../body";
import type { Endpoint } from "../endpoint";
import { intake } from "../intake";
import { requireScope } from "../respond";

/** Only a server that has just started makes a sender wait this long. */
const MODEL_PATIENCE_MS = 3000;

const receiptSchema = z.object({
  status: z.literal("received"),
  error_id: z.string(),
  issue_id: z.int(),
  cluster_id: z.int().describe("-1 when the event is like no other so far"),
  cluster_label: z.string(),
});

async function takeBareEvent(scope: Scope, event: Event): Promise<Response> {
  const fingerprint = (await receive(scope, "webhook", [event]))[0]?.fingerprint;
  if (!fingerprint)
    throw new AppError("conflict", `The event "${event.id}" is already stored. Give each event its own event_id.`);

  const model = fingerprint.embedded ? null : await modelWithin(scope, MODEL_PATIENCE_MS);
  // A sender never waits for a remote model.
  if (model && !model.alias) {
    // The event is committed and so is its job, so a failure here must not make the sender think it was lost.
    await embedNow(scope, model, fingerprint.id).catch((error: unknown) =>
      console.error("Embedding is left to its job:", error),
    );
  }
  const cluster = await getPlacement(scope, fingerprint.issueId);
  const receipt: z.infer<typeof receiptSchema> = {
    status: "received",
    error_id: event.id,
    issue_id: fingerprint.issueId,
    cluster_id: cluster.id,
    cluster_label: cluster.label,
  };
  return Response.json(receipt);
}

async function take(scope: Scope, request: Request, bytes: Buffer): Promise<Response> {
  const text = await textOf(request, bytes);
  const [resource, body] = [request.headers.get("sentry-hook-resource"), parseBoundedJson(text)];
  if (resource === null && !isLegacyHook(body)) return takeBareEvent(scope, readWebhookEvent(text, body));
  const hook = resource === null ? readLegacyHook(body, new Date()) : readPlatformHook(resource, body, new Date());
  // Sentry gives a hook one second, so this waits for no embedding. And a repeat is no failure, or it would switch off.
  await receiveFromSentry(scope, hook);
  return Response.json({ status: "received" });
}

const shared = {
  method: "POST",
  output: receiptSchema,
  failures: { 409: "An event with this event_id is already stored", 503: "The server cannot keep up; send it again" },
} as const;

export const tokenWebhook: Endpoint = {
  ...shared,
  path: "/webhooks/sentry",
  summary: "Send one Sentry event",
  description:
    "Answers once the event is committed. A wrong field other than event_id is blanked, and the event is kept. " +
    "Sentry's legacy plugin posts here too, with the token in `?token=`, and gets only the status.",
  access: "ingest",
  input: webhookEventSchema,
  handle: (request) =>
    intake("webhook", request, async (sender) => {
      // The legacy plugin can send no header.
      const token = new URL(request.url).searchParams.get("token");
      const scope = sender.admit(await (token ? tokenScope(token) : requireScope(request)));
      return take(scope, request, await readBytes(request));
    }),
};

export const signedWebhook: Endpoint = {
  ...shared,
  path: "/webhooks/sentry/{webhook_key}",
  summary: "Send one Sentry event, signed",
  description:
    "The same without a token. The address and the secret are in the project's settings. " +
    "Sentry's integration platform posts here too, and gets only the status.",
  access: "signature",
  input: webhookEventSchema.extend({ webhook_key: z.string() }),
  handle: (request, { webhook_key = "" }) =>
    intake("webhook", request, async (sender) => {
      const webhook = await webhookOf(webhook_key);
      sender.projectId = webhook.projectId;
      const body = await collect(request, sentChunks(request, "requestBytes"));
      return take(webhook.verify(request.headers.get("sentry-hook-signature"), body), request, body);
    }),
};
