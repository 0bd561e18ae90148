import { actingUser, allowedProject, type Scope } from "@/lib/auth/scope";
import { db } from "@/lib/db/client";
import { AppError } from "@/lib/errors";
import { shorten } from "@/lib/text";

export type Member = Awaited<ReturnType<typeof listMembers>>[number];

export const ofProject = (projectId: number) => ({ organization: { projects: { some: { id: projectId } } } });

async function membersOf(projectId: number) {
  const rows = await db().member.findMany({
    where: ofProject(projectId),
    select: { role: true, user: { select: { id: true, name: true, email: true } } },
    orderBy: { user: { email: "asc" } },
  });
  return rows.map(({ role, user }) => ({ ...user, role }));
}

/** Everyone in the project's organization. */
export function listMembers(scope: Scope) {
  return membersOf(allowedProject(scope, "read"));
}

/** By email address, by what stands before its @, by name, or as "me". */
export async function findMember(scope: Scope, who: string): Promise<Member> {
  const members = await membersOf(scope.projectId);
  const wanted = who.toLowerCase();
  const exact = members.find(({ id, email }) => (wanted === "me" ? id === actingUser(scope) : email === wanted));
  const [first, second] = exact
    ? [exact]
    : members.filter(({ email, name }) => email.split("@")[0] === wanted || name.toLowerCase() === wanted);
  if (first && !second) return first;
  const fault = first ? "Several members are" : "No member is";
  throw new AppError(
    "invalid_input",
    `${fault} called "${shorten(who, 60)}". Give a member's email address, me or none.`,
  );
}

export function listInvitations(scope: Scope) {
  return db().invitation.findMany({
    where: ofProject(allowedProject(scope, "admin")),
    select: { id: true, email: true, role: true, expiresAt: true },
    orderBy: { id: "desc" },
  });
}
