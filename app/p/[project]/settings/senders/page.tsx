import { type ProjectPageProps, requireProject } from "@/app/_lib/session";
import { DsnKeys } from "@/components/settings/dsn-keys";
import { SettingsTabs } from "@/components/settings/settings-tabs";
import { NoAccess } from "@/components/shell/no-access";
import { WithToken } from "@/components/start/with-token";
import { CodeBlock } from "@/components/ui/code-block";
import { Document, Section } from "@/components/ui/document";
import { Field } from "@/components/ui/field";
import { Form, Outcome, SubmitButton } from "@/components/ui/form";
import { LIMITS } from "@/lib/limits";
import { getProjectKeys } from "@/lib/queries/get-project-keys";
import { runtime } from "@/lib/runtime/current";
import { TOKEN } from "@/lib/snippets";
import { createTokenAction } from "../../actions";
import { revokeKeyAction, saveKeyAction, setFloodRateAction, setSentrySecretAction } from "./actions";

export const metadata = { title: "Senders" };

export default async function SendersPage({ params }: ProjectPageProps) {
  const { project, scope } = await requireProject((await params).project);
  if (!scope.rights.includes("admin")) return <NoAccess role={project.role} needs="admin" />;
  const { slug } = project;
  const { keys, floodPerMinute, webhookUrl, hasSentrySecret } = await getProjectKeys(scope);
  const setSecret = setSentrySecretAction.bind(null, slug);
  return (
    <Document
      title="Settings"
      lead={`What may send to ${project.name}, and how much.`}
      tabs={<SettingsTabs project={project} current="Senders" />}
    >
      <Section
        title="DSN keys"
        lead="A key can only send events. Give each application its own, so that one can be limited or revoked alone."
      >
        <DsnKeys keys={keys} save={saveKeyAction.bind(null, slug)} revoke={revokeKeyAction.bind(null, slug)} />
      </Section>
      <Section
        title="Floods"
        lead={`Past this rate, an issue stores one event in ${LIMITS.floodSampleOneIn} for the rest of the minute. Every event is still counted, and other issues are stored whole. Empty stores everything; 1,000 suits most projects.`}
      >
        <Form action={setFloodRateAction.bind(null, slug)} className="flex flex-wrap items-end gap-3">
          <Field
            label="Events of one issue a minute"
            name="rate"
            defaultValue={floodPerMinute ?? ""}
            inputMode="numeric"
            placeholder="Off"
          />
          <SubmitButton>Save</SubmitButton>
          <Outcome />
        </Form>
      </Section>
      <Section
        title="Webhooks from Sentry"
        lead="To keep Sentry and send its events here too, make an internal integration there with this webhook URL. Tick issue, and error where your plan has it, or add it as an action to an alert rule."
      >
        <CodeBlock what="webhook address" code={webhookUrl} />
        <Form key={String(hasSentrySecret)} action={setSecret} className="flex flex-wrap items-end gap-3">
          {hasSentrySecret ? (
            <>
              <p className="flex-1 self-center text-[13px]">The integration&apos;s Client Secret is saved.</p>
              <SubmitButton variant="secondary">Remove it</SubmitButton>
            </>
          ) : (
            <>
              <Field
                label="The integration's Client Secret"
                name="secret"
                type="password"
                autoComplete="off"
                required
              />
              <SubmitButton>Save</SubmitButton>
            </>
          )}
        </Form>
        <Form action={createTokenAction.bind(null, slug)} className="grid grid-cols-1 gap-2 border-t pt-4">
          <p className="text-[13px] text-muted">
            The legacy WebHooks plugin signs nothing, so its address holds a token:
          </p>
          <WithToken
            what="legacy webhook address"
            code={`${runtime().settings.publicUrl}/webhooks/sentry?token=${TOKEN}`}
            tokenName="Sentry's legacy plugin"
            scopes={["ingest"]}
          />
        </Form>
      </Section>
    </Document>
  );
}
