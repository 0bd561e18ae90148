import { type ProjectPageProps, requireProject } from "@/app/_lib/session";
import { Arrivals } from "@/components/start/arrivals";
import { WebhookCommand } from "@/components/start/webhook-command";
import { CodeBlock } from "@/components/ui/code-block";
import { Document, Section } from "@/components/ui/document";
import { Form, SubmitButton } from "@/components/ui/form";
import { randomSecret } from "@/lib/auth/secrets";
import { runtime } from "@/lib/runtime/current";
import { createTokenAction, loadDemoAction } from "../actions";

export const metadata = { title: "Send errors" };

export default async function StartPage({ params }: ProjectPageProps) {
  const { slug, name } = (await requireProject((await params).project)).project;
  return (
    <Document
      title={`Send errors to ${name}`}
      lead="Any of the three will do. Errors are grouped into issues as they arrive, and into clusters seconds later."
    >
      <Arrivals slug={slug} />
      <Section
        title="Try the demo"
        lead="Two weeks of errors from a made-up shop with six services, ending in an incident. If this project has real errors, the demo gets a project of its own."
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
          <WebhookCommand publicUrl={runtime().settings.publicUrl} eventId={randomSecret(6)} />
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
