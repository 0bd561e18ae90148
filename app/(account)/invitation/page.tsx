import { AccountCard } from "@/components/account/account-card";
import { NewPasswordField } from "@/components/account/new-password-field";
import { ProviderButton } from "@/components/account/provider-button";
import { Button, ButtonLink } from "@/components/ui/button";
import { Field } from "@/components/ui/field";
import { Form, SubmitButton } from "@/components/ui/form";
import { findInvitation } from "@/lib/actions/accounts/invitations";
import { links } from "@/lib/links";
import { runtime } from "@/lib/runtime/current";
import { currentUser } from "../../_lib/session";
import { acceptInvitationAction, signOutAction, singleSignOnAction } from "../actions";

export const metadata = { title: "Invitation" };

const LEAD = "leading-relaxed wrap-anywhere text-muted";

export default async function InvitationPage({
  searchParams,
}: {
  searchParams: Promise<{ token?: string | string[] }>;
}) {
  const token = String((await searchParams).token);
  const [invitation, user] = [await findInvitation(token), await currentUser()];
  if (!invitation) {
    return (
      <AccountCard title="This invitation is used, withdrawn or expired">
        <p className={LEAD}>If you have not joined yet, ask for a new one.</p>
        <ButtonLink href="/">{user ? "Go to your project" : "Sign in"}</ButtonLink>
      </AccountCard>
    );
  }
  const { email, role, organization, hasAccount } = invitation;
  const { oidc } = runtime().settings;
  const accepting = (
    <Form action={acceptInvitationAction} className="grid gap-4">
      <input type="hidden" name="token" value={token} />
      {!user && (
        <>
          <input hidden readOnly autoComplete="username" value={email} />
          <Field label="Your name" name="name" maxLength={60} autoComplete="name" required autoFocus />
          <NewPasswordField />
        </>
      )}
      <SubmitButton>Join</SubmitButton>
    </Form>
  );
  return (
    <AccountCard title={`Join ${organization.name}`}>
      <p className={LEAD}>
        <span className="text-ink">{email}</span> is invited as {role}.{" "}
        {user && user.email !== email && `You are signed in as ${user.email}: sign out, and open this link again.`}
      </p>
      {user?.email === email && accepting}
      {user && user.email !== email && (
        <form action={signOutAction} className="grid">
          <Button type="submit">Sign out</Button>
        </form>
      )}
      {!user && hasAccount && (
        <ButtonLink variant="primary" href={links.signIn(links.invitation(token))}>
          Sign in to join
        </ButtonLink>
      )}
      {!user && !hasAccount && oidc && <ProviderButton name={oidc.name} next="/" action={singleSignOnAction} />}
      {!user && !hasAccount && accepting}
    </AccountCard>
  );
}
