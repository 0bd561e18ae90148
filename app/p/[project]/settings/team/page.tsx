import { type ProjectPageProps, requireProject } from "@/app/_lib/session";
import { InvitationList } from "@/components/settings/invitation-list";
import { MemberList } from "@/components/settings/member-list";
import { SettingsTabs } from "@/components/settings/settings-tabs";
import { ShownOnce } from "@/components/settings/shown-once";
import { Document, Section } from "@/components/ui/document";
import { Field } from "@/components/ui/field";
import { Form, Outcome, SubmitButton } from "@/components/ui/form";
import { SelectField } from "@/components/ui/select";
import { ROLE_DESCRIPTIONS, ROLES } from "@/lib/auth/scope";
import { LIMITS } from "@/lib/limits";
import { listInvitations, listMembers } from "@/lib/queries/members";
import {
  changeRoleAction,
  createOrganizationAction,
  inviteAction,
  removeMemberAction,
  renameOrganizationAction,
  revokeInvitationAction,
} from "./actions";

export const metadata = { title: "Team" };

export default async function TeamPage({ params }: ProjectPageProps) {
  const { project, scope, user } = await requireProject((await params).project);
  const { slug, organization } = project;
  const grantable = ROLES.filter((role) => scope.rights.includes(role === "owner" ? "own" : "admin"));
  return (
    <Document
      title="Settings"
      lead={`Who is in ${organization}. A role holds for all of its projects.`}
      tabs={<SettingsTabs project={project} current="Team" />}
    >
      <Section
        title="Members"
        lead={ROLES.toReversed().map((role) => (
          <span key={role} className="flex">
            <span className="w-16 shrink-0 text-ink">{role}</span> {ROLE_DESCRIPTIONS[role]}
          </span>
        ))}
      >
        <MemberList
          members={await listMembers(scope)}
          ownId={user.id}
          grantable={grantable}
          changeRole={changeRoleAction.bind(null, slug)}
          remove={removeMemberAction.bind(null, slug)}
        />
      </Section>
      {grantable.length > 0 && (
        <Section title="Invitations" lead={`A link lets one address in, once, within ${LIMITS.invitationDays} days.`}>
          <InvitationList invitations={await listInvitations(scope)} revoke={revokeInvitationAction.bind(null, slug)} />
          <Form action={inviteAction.bind(null, slug)} className="flex flex-wrap items-end gap-3">
            <Field label="Email" name="email" type="email" autoComplete="off" required />
            <SelectField
              label="Role"
              name="role"
              defaultValue="member"
              options={grantable.map((role) => [role, role])}
            />
            <SubmitButton>Invite</SubmitButton>
            <ShownOnce what="invitation link" />
          </Form>
        </Section>
      )}
      {scope.rights.includes("own") && (
        <Section title="Organizations" lead="Each has its own members and projects, and sees nothing of another's.">
          <Form action={renameOrganizationAction.bind(null, slug)} className="flex flex-wrap items-end gap-3">
            <Field label="Name of this one" name="name" defaultValue={organization} maxLength={60} required />
            <SubmitButton variant="secondary" className="h-9!">
              Rename
            </SubmitButton>
            <Outcome />
          </Form>
          <Form action={createOrganizationAction.bind(null, slug)} className="flex flex-wrap items-end gap-3">
            <span id="new-organization" className="absolute" />
            <Field label="Name of a new one" name="name" maxLength={60} required />
            <SubmitButton variant="secondary" className="h-9!">
              Create organization
            </SubmitButton>
          </Form>
        </Section>
      )}
    </Document>
  );
}
