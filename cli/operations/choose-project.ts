import { createUnownedProject } from "@/lib/actions/projects";
import { operatorScope } from "@/lib/auth/scope";
import { db } from "@/lib/db/client";
import { AppError } from "@/lib/errors";
import type { Context } from "./operation";

/** The named project, or every one. Whoever runs a command holds the database, and so may choose any. */
export async function chooseProjects(name: string | undefined) {
  const rows = await db().project.findMany({
    where: { isDeleted: false },
    include: {
      organization: {
        include: { members: { where: { role: "owner" }, orderBy: { user: { createdAt: "asc" } }, take: 1 } },
      },
    },
    orderBy: { id: "asc" },
  });
  const projects = rows.map(({ id, name, slug, organization }) => ({
    name,
    slug,
    scope: operatorScope(id, organization.members[0]?.userId),
  }));
  if (name === undefined || projects.length === 0) return projects;

  const bySlug = projects.filter(({ slug }) => slug === name);
  const chosen =
    bySlug.length > 0 ? bySlug : projects.filter((project) => project.name.toLowerCase() === name.toLowerCase());
  if (chosen.length === 1) return chosen;
  const fault = chosen.length === 0 ? `There is no project "${name}"` : `Several projects are named "${name}"`;
  throw new AppError(
    "not_found",
    `${fault}. Pass one of these to --project: ${(chosen.length > 0 ? chosen : projects).map(({ slug }) => slug).join(", ")}. A new one is made on the Settings page.`,
  );
}

/** The named project, or the first. Before there is any, this makes one that the first owner will find waiting. */
export async function chooseProject(name: string | undefined, { notify }: Context) {
  const [first, ...others] = await chooseProjects(name);
  if (!first) {
    const { id, ...project } = await createUnownedProject(name);
    return { ...project, scope: operatorScope(id) };
  }
  if (others.length > 0)
    notify({ kind: "warning", text: `Using the project "${first.slug}". Choose another with --project.` });
  return first;
}
