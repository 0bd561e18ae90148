import { redirect } from "next/navigation";
import { AccountCard } from "@/components/account/account-card";
import { Field } from "@/components/ui/field";
import { Form, SubmitButton } from "@/components/ui/form";
import { hasOwner } from "@/lib/actions/owners";
import { currentUser } from "../../_lib/session";
import { signInAction } from "../actions";

export const metadata = { title: "Sign in" };

export default async function SignInPage({ searchParams }: { searchParams: Promise<{ next?: string }> }) {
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
  return (
    <AccountCard title="Sign in">
      <Form action={signInAction} className="grid gap-4">
        <input type="hidden" name="next" value={(await searchParams).next ?? ""} />
        <Field label="Email" name="email" type="email" autoComplete="username" required autoFocus />
        <Field label="Password" name="password" type="password" autoComplete="current-password" required />
        <SubmitButton>Sign in</SubmitButton>
      </Form>
    </AccountCard>
  );
}
