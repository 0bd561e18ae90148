import { AccountCard } from "@/components/account/account-card";
import { NewPasswordField } from "@/components/account/new-password-field";
import { ButtonLink } from "@/components/ui/button";
import { Field } from "@/components/ui/field";
import { Form, Outcome, SubmitButton } from "@/components/ui/form";
import { Notice } from "@/components/ui/notice";
import { userOfResetToken } from "@/lib/actions/accounts/passwords";
import { links } from "@/lib/links";
import { canSendMail } from "@/lib/mail";
import { mailResetLinkAction, resetPasswordAction } from "../actions";

export const metadata = { title: "Reset your password" };

export default async function ResetPasswordPage({
  searchParams,
}: {
  searchParams: Promise<{ token?: string | string[] }>;
}) {
  const token = (await searchParams).token?.toString();
  const user = token && (await userOfResetToken(token));
  if (user) {
    return (
      <AccountCard title="Choose a new password">
        <Form action={resetPasswordAction} className="grid gap-4">
          <input type="hidden" name="token" value={token} />
          <Field label="Email" value={user.email} autoComplete="username" readOnly />
          <NewPasswordField label="New password" />
          <SubmitButton>Save and sign in</SubmitButton>
        </Form>
      </AccountCard>
    );
  }
  return (
    <AccountCard title="Reset your password">
      {token && <Notice tone="error">This link is used or expired.</Notice>}
      {canSendMail() ? (
        <Form action={mailResetLinkAction} className="grid gap-4">
          <Field label="Email" name="email" type="email" autoComplete="username" required autoFocus />
          <SubmitButton>Mail me a link</SubmitButton>
          <Outcome />
        </Form>
      ) : (
        <p className="leading-relaxed text-muted">
          This server sends no mail. Whoever runs it can make you a link with{" "}
          <code className="text-ink">sentrylens user reset-password EMAIL</code>.
        </p>
      )}
      <ButtonLink variant="quiet" href={links.signIn()}>
        Back to signing in
      </ButtonLink>
    </AccountCard>
  );
}
