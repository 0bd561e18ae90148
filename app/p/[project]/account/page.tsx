import { type ProjectPageProps, requireProject } from "@/app/_lib/session";
import { NewPasswordField } from "@/components/account/new-password-field";
import { Document, Section } from "@/components/ui/document";
import { Field } from "@/components/ui/field";
import { Form, Outcome, SubmitButton } from "@/components/ui/form";
import { Notice } from "@/components/ui/notice";
import { describeFault } from "@/lib/actions/accounts/single-sign-on";
import { signInMethodsOf } from "@/lib/actions/accounts/users";
import { runtime } from "@/lib/runtime/current";
import { changePasswordAction, connectProviderAction, renameAction } from "./actions";

export const metadata = { title: "Account" };

export default async function AccountPage({ params, searchParams }: ProjectPageProps) {
  const { project, user } = await requireProject((await params).project);
  const { hasPassword, hasProvider } = await signInMethodsOf(user.id);
  const { oidc } = runtime().settings;
  const { error } = await searchParams;
  return (
    <Document title="Account" lead={`You are signed in as ${user.email}.`}>
      <Section title="Name" lead="What others see beside your issues and comments.">
        <Form action={renameAction} className="flex flex-wrap items-end gap-3">
          <Field label="Your name" name="name" defaultValue={user.name} maxLength={60} autoComplete="name" required />
          <SubmitButton>Save</SubmitButton>
          <Outcome />
        </Form>
      </Section>
      {hasPassword && (
        <Section title="Password" lead="Changing it ends your other sessions. Your API tokens go on working.">
          <Form action={changePasswordAction} className="grid grid-cols-1 gap-3">
            <input hidden readOnly autoComplete="username" value={user.email} />
            <div className="flex gap-3 max-sm:flex-col">
              <Field label="Current password" name="current" type="password" autoComplete="current-password" required />
              <NewPasswordField label="New password" />
            </div>
            <div className="flex flex-wrap items-center gap-x-3">
              <SubmitButton>Change password</SubmitButton>
              <Outcome />
            </div>
          </Form>
        </Section>
      )}
      {oidc && (
        <Section
          title="Single sign-on"
          lead={
            hasProvider
              ? `This account is connected to ${oidc.name}.`
              : `Connect this account to ${oidc.name}, and sign in there from now on.`
          }
        >
          {error && <Notice tone="error">{describeFault(String(error))}</Notice>}
          {!hasProvider && (
            <Form action={connectProviderAction.bind(null, project.slug)} className="grid justify-items-start gap-3">
              <SubmitButton>Connect</SubmitButton>
            </Form>
          )}
        </Section>
      )}
    </Document>
  );
}
