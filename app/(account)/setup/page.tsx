import { AccountCard } from "@/components/account/account-card";
import { NewPasswordField } from "@/components/account/new-password-field";
import { ButtonLink } from "@/components/ui/button";
import { Field } from "@/components/ui/field";
import { Form, SubmitButton } from "@/components/ui/form";
import { isSetupToken } from "@/lib/actions/accounts/owners";
import { links } from "@/lib/links";
import { setUpAction } from "../actions";

export const metadata = { title: "Set up" };

export default async function SetupPage({ searchParams }: { searchParams: Promise<{ token?: string | string[] }> }) {
  const token = String((await searchParams).token);
  if (!(await isSetupToken(token))) {
    return (
      <AccountCard title="This link is used or expired">
        <p className="leading-relaxed text-muted">
          It makes the first account, once. If there is none yet, restart the server for a new link.
        </p>
        <ButtonLink href={links.signIn()}>Sign in</ButtonLink>
      </AccountCard>
    );
  }
  return (
    <AccountCard title="Make the first account">
      <Form action={setUpAction} className="grid gap-4">
        <input type="hidden" name="token" value={token} />
        <Field label="Email" name="email" type="email" autoComplete="username" required autoFocus />
        <NewPasswordField />
        <Field
          label="Project name"
          name="project"
          maxLength={60}
          placeholder="default"
          hint="The system that you want to watch."
        />
        <SubmitButton>Create account</SubmitButton>
      </Form>
    </AccountCard>
  );
}
