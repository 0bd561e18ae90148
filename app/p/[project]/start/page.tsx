import { Upload } from "lucide-react";
import { IfAllowed } from "@/components/shell/rights";
import { type ProjectPageProps, requireProject } from "@/app/_lib/session";
import { LogCommands } from "@/components/logs/log-commands";
import { NoAccess } from "@/components/shell/no-access";
import { Arrivals } from "@/components/start/arrivals";
import { Connect } from "@/components/start/connect";
import { StartTabs } from "@/components/start/start-tabs";
import { WebhookCommand } from "@/components/start/webhook-command";
import { ButtonLink } from "@/components/ui/button";
import { CodeBlock } from "@/components/ui/code-block";
import { Document, Section } from "@/components/ui/document";
import { Form, SubmitButton } from "@/components/ui/form";
import { randomSecret, signatureOf } from "@/lib/auth/secrets";
import { links } from "@/lib/links";
import { getProjectKeys } from "@/lib/queries/get-project-keys";
import { runtime } from "@/lib/runtime/current";
import { createTokenAction, loadDemoAction } from "../actions";

export const metadata = { title: "Send events" };

const sampleEvent = (id: string) => `{"event_id": "${id}", "platform": "python",
  "exception": {"values": [{
    "type": "CardDeclined", "value": "card declined for order 1042",
    "stacktrace": {"frames": [
      {"filename": "shop/views.py", "function": "checkout", "lineno": 31},
      {"filename": "shop/billing.py", "function": "charge", "lineno": 88}
  ]}}]}}`;

export default async function StartPage({ params, searchParams }: ProjectPageProps) {
  const { project, scope } = await requireProject((await params).project);
  if (!scope.rights.includes("ingest")) return <NoAccess role={project.role} needs="ingest" />;
  const { slug, name } = project;
  const { dsn, webhookUrl, webhookSecret } = await getProjectKeys(scope);
  const { publicUrl } = runtime().settings;
  const body = sampleEvent(randomSecret(6));
  return (
    <Document
      title="Send events"
      lead={`Any of these will do. Errors and logs sent to ${name} are grouped into issues as they arrive.`}
      tabs={<StartTabs slug={slug} current="Set up" />}
    >
      <Arrivals slug={slug} />
      <Section
        title="Connect your application"
        lead="If it has a Sentry SDK already, change its DSN to this one, and nothing else."
      >
        {dsn ? (
          <Connect
            slug={slug}
            dsn={dsn}
            publicUrl={publicUrl}
            asked={(await searchParams).for}
            createToken={createTokenAction.bind(null, slug)}
          />
        ) : (
          <ButtonLink href={links.senders(slug)} className="justify-self-start">
            Every key is revoked. Add one
          </ButtonLink>
        )}
      </Section>
      <IfAllowed to="admin">
        <Section
          title="Try the demo"
          lead="Two weeks of errors and logs from a made-up shop, ending in an incident. If this project has real events, the demo gets a project of its own."
        >
          <Form action={loadDemoAction.bind(null, slug)} className="grid justify-items-start gap-3">
            <SubmitButton>Load demo data</SubmitButton>
          </Form>
        </Section>
      </IfAllowed>
      <Section
        title="Send logs"
        lead="Any format, with no set-up: JSON lines, syslog, container and web server logs, or plain text."
      >
        <ButtonLink href={links.logs(slug)} className="justify-self-start">
          <Upload /> Upload files on the Logs page
        </ButtonLink>
        <LogCommands slug={slug} publicUrl={publicUrl} />
      </Section>
      <Section
        title="Post an error"
        lead="The webhook takes one Sentry event, and answers with its issue and its cluster."
      >
        <Form action={createTokenAction.bind(null, slug)} className="grid grid-cols-1 gap-3">
          <WebhookCommand
            body={body}
            signedUrl={webhookUrl}
            signature={signatureOf(body, webhookSecret)}
            tokenUrl={`${publicUrl}/webhooks/sentry`}
          />
        </Form>
      </Section>
      <Section
        title="Import errors"
        lead="Sentry events, Eclipse AERI problems or flat error records: JSON, JSON lines, gzip or a folder. Run this in the SentryLens folder, while the server runs or not."
      >
        <CodeBlock what="import command" code={`npx sentrylens import errors.jsonl --project ${slug}`} />
      </Section>
    </Document>
  );
}
