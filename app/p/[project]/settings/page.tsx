import { type ProjectPageProps, requireProject } from "@/app/_lib/session";
import { NewTokenFields } from "@/components/settings/new-token-fields";
import { SettingsTabs } from "@/components/settings/settings-tabs";
import { TokenList } from "@/components/settings/token-list";
import { CodeBlock } from "@/components/ui/code-block";
import { ConfirmButton } from "@/components/ui/confirm-button";
import { Document, Section } from "@/components/ui/document";
import { Field } from "@/components/ui/field";
import { Form, Outcome, SubmitButton } from "@/components/ui/form";
import { getProjectKeys } from "@/lib/queries/get-project-keys";
import { listTokens } from "@/lib/queries/list-tokens";
import { createProjectAction, createTokenAction, replaceWebhookSecretAction, revokeTokenAction } from "../actions";

export const metadata = { title: "Settings" };

export default async function SettingsPage({ params }: ProjectPageProps) {
  const { project, scope } = await requireProject((await params).project);
  const isAdmin = scope.rights.includes("admin");
  const keys = isAdmin && (await getProjectKeys(scope));
  return (
    <Document
      title="Settings"
      lead={`Who and what can reach ${project.name}.`}
      tabs={<SettingsTabs project={project} current="Access" />}
    >
      <Section
        title="API tokens"
        lead={`A token belongs to this project and is shown once. It reads and writes only while its maker may.${isAdmin ? "" : " These are your own."}`}
      >
        <TokenList tokens={await listTokens(scope)} revoke={revokeTokenAction.bind(null, project.slug)} />
        <Form action={createTokenAction.bind(null, project.slug)} className="grid grid-cols-1 gap-4">
          <NewTokenFields rights={scope.rights} />
        </Form>
      </Section>
      {keys && (
        <Section
          title="Signed webhook"
          lead={
            <>
              For a sender without a token. It puts the hex HMAC-SHA256 of the body, keyed by the secret, in{" "}
              <code>Sentry-Hook-Signature</code>.
            </>
          }
        >
          <div className="grid grid-cols-[auto_minmax(0,1fr)] items-center gap-x-4 gap-y-2 text-[13px] font-medium">
            Address <CodeBlock what="webhook address" code={keys.webhookUrl} />
            Secret <CodeBlock what="webhook secret" code={keys.webhookSecret} shown={"•".repeat(32)} />
          </div>
          <Form
            action={replaceWebhookSecretAction.bind(null, project.slug)}
            className="flex flex-wrap items-center gap-3"
          >
            <ConfirmButton
              variant="secondary"
              question="Replace the secret? What is signed with the old one is refused from now on."
            >
              Replace the secret
            </ConfirmButton>
            <Outcome />
          </Form>
        </Section>
      )}
      {isAdmin && (
        <Section
          title="New project"
          lead="Another system to watch, in the same organization, with its own events, rules and tokens."
        >
          <Form action={createProjectAction.bind(null, project.slug)} className="flex flex-wrap items-end gap-3">
            <span id="new-project" className="absolute" />
            <Field label="Project name" name="name" maxLength={60} required />
            <SubmitButton>Create project</SubmitButton>
          </Form>
        </Section>
      )}
    </Document>
  );
}
