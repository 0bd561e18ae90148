"use client";

import { CodeBlock } from "@/components/ui/code-block";
import { SubmitButton, useForm } from "@/components/ui/form";

const quoted = (text: string) => `'${text.replaceAll("'", "'\\''")}'`;

interface Props {
  body: string;
  signedUrl: string;
  signature: string;
  tokenUrl: string;
}

/** Signed, so that it works as it stands. It goes inside a form that creates a token, and then uses that. */
export function WebhookCommand({ body, signedUrl, signature, tokenUrl }: Props) {
  const token = useForm().value;
  const command = [
    `curl ${quoted(token ? tokenUrl : signedUrl)}`,
    `-H ${quoted(token ? `Authorization: Bearer ${token}` : `Sentry-Hook-Signature: ${signature}`)}`,
    `--data-binary ${quoted(body)}`,
  ];
  return (
    <>
      <CodeBlock what="webhook command" code={command.join(" \\\n  ")} />
      <input type="hidden" name="name" value="Webhook" />
      <input type="hidden" name="scopes" value="ingest" />
      <div className="flex min-h-8 flex-wrap items-center gap-3 text-[13px]">
        {!token && <SubmitButton variant="secondary">Use a token instead</SubmitButton>}
        <span className="text-muted">
          {token
            ? "This token can only send events, and is not shown again. Give each event its own event_id."
            : "The signature fits this one event; reload for another. A token lets you send your own."}
        </span>
      </div>
    </>
  );
}
