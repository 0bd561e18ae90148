"use client";

import { CodeBlock } from "@/components/ui/code-block";
import { SubmitButton, useForm } from "@/components/ui/form";

const quoted = (text: string) => `'${text.replaceAll("'", "'\\''")}'`;

/** Goes inside a form that creates a token: tokens are stored hashed, so only a new one can be shown. */
export function WebhookCommand({ publicUrl, eventId }: { publicUrl: string; eventId: string }) {
  const token = useForm().value;
  const command = `curl ${quoted(`${publicUrl}/webhooks/sentry`)} \\
  -H "Authorization: Bearer ${token ?? "$SENTRYLENS_TOKEN"}" \\
  -H 'Content-Type: application/json' \\
  -d '{"event_id": "${eventId}", "platform": "python", "exception": {"values": [{
    "type": "CardDeclined", "value": "card declined for order 1042",
    "stacktrace": {"frames": [
      {"filename": "shop/views.py", "function": "checkout", "lineno": 31},
      {"filename": "shop/billing.py", "function": "charge_card", "lineno": 88}]}}]}}'`;
  return (
    <>
      <CodeBlock what="webhook command" code={command} />
      <input type="hidden" name="name" value="Webhook" />
      <input type="hidden" name="scopes" value="ingest" />
      <div className="flex min-h-8 flex-wrap items-center gap-3 text-[13px] text-muted">
        {!token && (
          <SubmitButton variant="secondary" className="text-ink">
            Fill in a new token
          </SubmitButton>
        )}
        {token
          ? "Ready to paste. The token can only send events, and is not shown again."
          : "It can only send events, and you can revoke it in Settings."}
      </div>
    </>
  );
}
