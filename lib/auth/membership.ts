import { db } from "@/lib/db/client";
import { RIGHTS, type Scope } from "./scope";

export interface ProjectLink {
  id: number;
  name: string;
  slug: string;
}

/** The projects that a user may open, oldest first. */
export function projectsOf(userId: string): Promise<ProjectLink[]> {
  return db().project.findMany({
    where: { organization: { members: { some: { userId } } } },
    select: { id: true, name: true, slug: true },
    orderBy: { id: "asc" },
  });
}

/** A user's scope in the named project, or in their first. Null when there is none, or it is another tenant's. */
export async function memberScope(
  userId: string,
  slug?: string,
): Promise<{ scope: Scope; project: ProjectLink } | null> {
  const project = (await projectsOf(userId)).find((candidate) => slug === undefined || candidate.slug === slug);
  return project ? { project, scope: { userId, projectId: project.id, rights: RIGHTS } } : null;
}
