import { Form, type FormAction, SubmitButton } from "@/components/ui/form";
import { Time } from "@/components/ui/time";
import type { listInvitations } from "@/lib/queries/members";

export function InvitationList({
  invitations,
  revoke,
}: {
  invitations: Awaited<ReturnType<typeof listInvitations>>;
  revoke: FormAction;
}) {
  return (
    <ul className="divide-y border-y text-[13px] empty:hidden">
      {invitations.map(({ id, email, role, expiresAt }) => (
        <li key={id}>
          <Form action={revoke} className="flex flex-wrap items-center gap-x-3 py-1.5">
            <input type="hidden" name="id" value={id} />
            <span className="min-w-40 flex-1 font-medium wrap-anywhere">{email}</span>
            <span className="text-muted">
              {role}, {expiresAt > new Date() ? "expires" : "expired"} <Time date={expiresAt} />
            </span>
            <SubmitButton variant="quiet" aria-label={`Withdraw the invitation of ${email}`}>
              Withdraw
            </SubmitButton>
          </Form>
        </li>
      ))}
    </ul>
  );
}
