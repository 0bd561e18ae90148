import { redirect } from "next/navigation";
import { type ProjectPageProps, requireProject } from "@/app/_lib/session";
import { links } from "@/lib/links";
import { getProjectStatus } from "@/lib/queries/get-project-status";

export default async function ProjectHome({ params }: ProjectPageProps) {
  const { project, scope } = await requireProject((await params).project);
  const { events } = await getProjectStatus(scope);
  redirect(events === 0 && scope.rights.includes("ingest") ? links.start(project.slug) : links.overview(project.slug));
}
