import Link from "next/link";
import { redirect } from "next/navigation";
import { AccountCard } from "@/components/account/account-card";
import { ProviderButton } from "@/components/account/provider-button";
import { Notice } from "@/components/ui/notice";
import { Field } from "@/components/ui/field";
import { Form, SubmitButton } from "@/components/ui/form";
import { hasOwner } from "@/lib/actions/accounts/owners";
import { describeFault } from "@/lib/actions/accounts/single-sign-on";
import { links } from "@/lib/links";
import { runtime } from "@/lib/runtime/current";
import { currentUser } from "../../_lib/session";
import { signInAction, singleSignOnAction } from "../actions";

export const metadata = { title: "Sign in" };

export default async function SignInPage({
  searchParams,
}: {
  searchParams: Promise<{ next?: string; error?: string }>;
}) {
  if (await currentUser()) redirect("/");
  if (!(await hasOwner())) {
    return (
      <AccountCard title="There is no account yet">
        <p className="leading-relaxed text-muted">
          Open the one-time link that the server printed when it started, or run{" "}
          <code className="text-ink">sentrylens init</code> on its machine.
        </p>
      </AccountCard>
    );
  }
  const { next = "", error } = await searchParams;
  const { oidc } = runtime().settings;
  return (
    <AccountCard title="Sign in">
      {error && <Notice tone="error">{describeFault(String(error))}</Notice>}
      {oidc && <ProviderButton name={oidc.name} next={next} action={singleSignOnAction} />}
      <Form action={signInAction} className="grid gap-4">
        <input type="hidden" name="next" value={next} />
        <Field label="Email" name="email" type="email" autoComplete="username" required autoFocus />
        <Field label="Password" name="password" type="password" autoComplete="current-password" required />
        <SubmitButton>Sign in</SubmitButton>
      </Form>
      <Link href={links.resetPassword()} prefetch={false} className="justify-self-center text-[13px] link">
        Forgot it?
      </Link>
    </AccountCard>
  );
}
