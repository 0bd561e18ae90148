import { z } from "zod";
import { signedScope } from "@/lib/auth/request-scope";
import { allowedProject, type Scope } from "@/lib/auth/scope";
import { canEmbedWithin } from "@/lib/embeddings/availability";
import { AppError } from "@/lib/errors";
import { readWebhookEvent, webhookEventSchema } from "@/lib/formats/record";
import { ingest } from "@/lib/ingest/ingest";
import { embedNow } from "@/lib/pipeline/embed";
import { getPlacement } from "@/lib/queries/get-placement";
import { readBytes, textOf } from "../body";
import type { Endpoint } from "../endpoint";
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

async function receive(scope: Scope, body: Buffer): Promise<Response> {
  const event = readWebhookEvent(await textOf(body));
  const [fingerprint] = (await ingest(scope, [event])).stored;
  if (!fingerprint)
    throw new AppError("conflict", `The event "${event.id}" is already stored. Give each event its own event_id.`);

  if (!fingerprint.embedded && (await canEmbedWithin(MODEL_PATIENCE_MS))) {
    // The event is committed and so is its job, so a failure here must not make the sender think it was lost.
    await embedNow(scope, fingerprint.id).catch((error: unknown) =>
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

const shared = {
  method: "POST",
  output: receiptSchema,
  failures: { 409: "An event with this event_id is already stored" },
} as const;

export const tokenWebhook: Endpoint = {
  ...shared,
  path: "/webhooks/sentry",
  summary: "Send one Sentry event",
  description:
    "Answers once the event is committed. A wrong field other than event_id is blanked, and the event is kept.",
  access: "ingest",
  input: webhookEventSchema,
  async handle(request) {
    const scope = await requireScope(request);
    allowedProject(scope, "ingest");
    return receive(scope, await readBytes(request));
  },
};

export const signedWebhook: Endpoint = {
  ...shared,
  path: "/webhooks/sentry/{public_key}",
  summary: "Send one Sentry event, signed",
  description: "The same without a token. The address and the secret are in the project's settings.",
  access: "signature",
  input: webhookEventSchema.extend({ public_key: z.string() }),
  async handle(request, { public_key = "" }) {
    const body = await readBytes(request);
    return receive(await signedScope(public_key, request.headers.get("sentry-hook-signature"), body), body);
  },
};
