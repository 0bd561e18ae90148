import { type ProjectPageProps, requireProject } from "@/app/_lib/session";
import { Arrivals } from "@/components/start/arrivals";
import { WebhookCommand } from "@/components/start/webhook-command";
import { CodeBlock } from "@/components/ui/code-block";
import { Document, Section } from "@/components/ui/document";
import { Form, SubmitButton } from "@/components/ui/form";
import { randomSecret, signatureOf } from "@/lib/auth/secrets";
import { getProjectKeys } from "@/lib/queries/get-project-keys";
import { runtime } from "@/lib/runtime/current";
import { createTokenAction, loadDemoAction } from "../actions";

export const metadata = { title: "Send errors" };

const sampleEvent = (id: string) => `{"event_id": "${id}", "platform": "python",
  "exception": {"values": [{
    "type": "CardDeclined", "value": "card declined for order 1042",
    "stacktrace": {"frames": [
      {"filename": "shop/views.py", "function": "checkout", "lineno": 31},
      {"filename": "shop/billing.py", "function": "charge", "lineno": 88}
  ]}}]}}`;

export default async function StartPage({ params }: ProjectPageProps) {
  const { project, scope } = await requireProject((await params).project);
  const { slug, name } = project;
  const { webhookUrl, webhookSecret } = await getProjectKeys(scope);
  const body = sampleEvent(randomSecret(6));
  return (
    <Document
      title={`Send errors to ${name}`}
      lead="Any of the three will do. Errors are grouped into issues as they arrive, and into clusters seconds later."
    >
      <Arrivals slug={slug} />
      <Section
        title="Try the demo"
        lead="Two weeks of errors and logs from a made-up shop, ending in an incident. If this project has real events, the demo gets a project of its own."
      >
        <Form action={loadDemoAction.bind(null, slug)} className="grid justify-items-start gap-3">
          <SubmitButton>Load demo data</SubmitButton>
        </Form>
      </Section>
      <Section
        title="Post an event"
        lead="The webhook takes one Sentry event, and answers with its issue and its cluster."
      >
        <Form action={createTokenAction.bind(null, slug)} className="grid grid-cols-1 gap-3">
          <WebhookCommand
            body={body}
            signedUrl={webhookUrl}
            signature={signatureOf(body, webhookSecret)}
            tokenUrl={`${runtime().settings.publicUrl}/webhooks/sentry`}
          />
        </Form>
      </Section>
      <Section
        title="Import files"
        lead="Sentry events, Eclipse AERI problems or flat error records: JSON, JSON lines, gzip or a folder. Run this in the SentryLens folder, while the server runs or not."
      >
        <CodeBlock what="import command" code={`npx sentrylens import errors.jsonl --project ${slug}`} />
      </Section>
    </Document>
  );
}
