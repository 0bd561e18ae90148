import { Avatar } from "@/components/ui/avatar";
import { ConfirmButton } from "@/components/ui/confirm-button";
import { Form, type FormAction, Outcome, SubmitButton } from "@/components/ui/form";
import { Select } from "@/components/ui/select";
import type { Role } from "@/lib/auth/scope";
import type { Member } from "@/lib/queries/members";

interface Props {
  members: Member[];
  ownId: string;
  /** The roles that the user may give, and take away. */
  grantable: Role[];
  changeRole: FormAction;
  remove: FormAction;
}

const INLINE = "flex flex-wrap items-center gap-1.5 has-[[role=alert]]:w-full";

export function MemberList({ members, ownId, grantable, changeRole, remove }: Props) {
  return (
    <ul className="divide-y border-y text-[13px]">
      {members.map(({ id, name, email, role }) => {
        const [isOwn, mayHandle] = [id === ownId, grantable.includes(role)];
        const question = isOwn
          ? "Leave this organization?"
          : `Remove ${email}? Their issues are unassigned, and their tokens no longer read or write.`;
        return (
          <li key={id} aria-label={email} className="flex min-h-12 flex-wrap items-center gap-2 py-1.5">
            <Avatar name={name} />
            <p className="min-w-40 flex-1 wrap-anywhere">
              <span className="font-medium">{name}</span>{" "}
              <span className="text-muted">
                {name !== email && email} {isOwn && "(you)"}
              </span>
            </p>
            {mayHandle ? (
              <Form action={changeRole} className={INLINE}>
                <input type="hidden" name="email" value={email} />
                <Outcome />
                <Select
                  label={`Role of ${email}`}
                  name="role"
                  defaultValue={role}
                  options={grantable.map((each) => [each, each])}
                />
                <SubmitButton variant="quiet" aria-label={`Save the role of ${email}`}>
                  Save
                </SubmitButton>
              </Form>
            ) : (
              <span className="px-2 text-muted">{role}</span>
            )}
            {(mayHandle || isOwn) && (
              <Form action={remove} className={INLINE}>
                <input type="hidden" name="email" value={email} />
                <ConfirmButton question={question} className="w-17">
                  {isOwn ? "Leave" : "Remove"}
                </ConfirmButton>
              </Form>
            )}
          </li>
        );
      })}
    </ul>
  );
}
