import { z } from "zod";
import { invite } from "@/lib/actions/accounts/invitations";
import { addMemberAsOperator, changeRole, removeMember } from "@/lib/actions/accounts/members";
import { resetAsOperator } from "@/lib/actions/accounts/passwords";
import { listMembers } from "@/lib/queries/members";
import { chooseProject } from "./choose-project";
import { defineOperation } from "./operation";

const project = z.string().optional();
const [email, role, password] = [z.string(), z.string(), z.string().optional()];

export const userList = defineOperation({ project }, async (input, context) => {
  const members = await listMembers((await chooseProject(input.project, context)).scope);
  return { users: members.map((member) => ({ email: member.email, name: member.name, role: member.role })) };
});

export const userAdd = defineOperation({ project, email, role, password }, async (input, context) => {
  const { scope } = await chooseProject(input.project, context);
  if (input.password === undefined)
    return { email: input.email, role: input.role, invitation_url: (await invite(scope, input)).url };
  const { isNew } = await addMemberAsOperator(scope, input);
  if (!isNew)
    context.notify({ kind: "warning", text: `${input.email} had an account already, and keeps its password.` });
  return { email: input.email, role: input.role, invitation_url: null };
});

export const userRole = defineOperation({ project, email, role }, async (input, context) => {
  await changeRole((await chooseProject(input.project, context)).scope, input);
  return { email: input.email, role: input.role };
});

export const userRemove = defineOperation({ project, email }, async (input, context) => {
  await removeMember((await chooseProject(input.project, context)).scope, input);
  return { removed: input.email };
});

export const userPassword = defineOperation({ email, password }, async (input) => ({
  email: input.email,
  reset_url: (await resetAsOperator(input)) ?? null,
}));
