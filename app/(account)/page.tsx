import { redirect } from "next/navigation";
import { AccountCard } from "@/components/account/account-card";
import { Button } from "@/components/ui/button";
import { memberScope } from "@/lib/auth/membership";
import { links } from "@/lib/links";
import { currentUser } from "../_lib/session";
import { signOutAction } from "./actions";

export default async function Home() {
  const user = (await currentUser()) ?? redirect(links.signIn());
  const member = await memberScope(user.id);
  if (member) redirect(links.project(member.project.slug));
  return (
    <AccountCard title="You are in no organization">
      <p className="leading-relaxed wrap-anywhere text-muted">
        Ask an admin to invite {user.email}, and open the link that they send.
      </p>
      <form action={signOutAction} className="grid">
        <Button type="submit">Sign out</Button>
      </form>
    </AccountCard>
  );
}
