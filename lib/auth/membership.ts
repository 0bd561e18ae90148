import { db } from "@/lib/db/client";
import { RIGHTS_OF_ROLE, type Role, type Scope } from "./scope";

export interface ProjectLink {
  id: number;
  name: string;
  slug: string;
}

export interface OwnProject extends ProjectLink {
  organizationId: number;
  organization: string;
  role: Role;
}

/** The projects that a user may open, oldest first. */
export function projectsOf(userId: string): Promise<OwnProject[]> {
  return db().$queryRaw`
    SELECT p.id, p.name, p.slug, o.id AS "organizationId", o.name AS organization, m.role::text
    FROM members m JOIN organizations o ON o.id = m.organization_id JOIN projects p ON p.organization_id = o.id
    WHERE m.user_id = ${userId} AND NOT p.is_deleted ORDER BY p.id`;
}

/** A user's scope in the named project, or in their first. Null when there is none, or it is another tenant's. */
export async function memberScope(
  userId: string,
  slug?: string,
): Promise<{ scope: Scope; project: OwnProject } | null> {
  const project = (await projectsOf(userId)).find((candidate) => slug === undefined || candidate.slug === slug);
  if (!project) return null;
  return {
    project,
    scope: { userId, projectId: project.id, rights: RIGHTS_OF_ROLE[project.role], role: project.role },
  };
}
